"""Chooses what a report says, and in which order."""

from collections.abc import Iterator

from zfxl.analyses.core import display, fields, running
from zfxl.analyses.core.analysis import Advice
from zfxl.analyses.core.findings import Findings, Table
from zfxl.common import wording
from zfxl.report import listing, record
from zfxl.report.parts import PROSE, Block, Content, Grid, Heading, Line, Words
from zfxl.report.record import Record

_IDENTIFYING = {declared.label: name for name, declared in fields.of(fields.Identification).items()}
_WORDED_FREELY = ("Method", "Assumptions", "Structure")
#: Longer notes would crowd the page that is signed.
_SHORT_NOTES = 300
_LONGEST_NAME = 120
_CHECKING = (
    "The inputs, the data and the results are attached to this PDF as the file zfxl-report.json. To check the report, "
    'drag it onto "Verify a zfxl report", or run the command zfxl verify. zfxl then calculates the results again from '
    "the attached data, and compares them with these pages. This shows that the report is consistent. It does not "
    "show who wrote the report, or that the data are genuine."
)


def of(made: Record, found: Findings) -> Content:
    identified = {_IDENTIFYING[label]: text for label, text in found.identification.items()}
    company = identified.pop("company", "")
    notes = Words(identified.pop("notes", ""), "entered.notes")
    mark, has_long_notes = record.mark(found), len(notes.text) > _SHORT_NOTES
    described = [
        Line(label, Words(text, PROSE if label in _WORDED_FREELY else f"about.{label.lower().replace(' ', '_')}"))
        for label, text in found.description.items()
    ]
    if notes.text and not has_long_notes:
        described.append(Line("Notes", notes))
    labels = {name: label for label, name in _IDENTIFYING.items()}
    return Content(
        title=found.title,
        company=Words(company, "entered.company") if company else Words(_short(made.issuer), "entered.issuer"),
        number=Words(display.shortened(identified.get("report_number", ""), 40), "number"),
        fingerprint=Words(found.fingerprint, "fingerprint"),
        mark=Words(mark, "mark"),
        footer=f"Calculated with zfxl {made.version} on {made.created}",
        state=found.state,
        headline=Words(found.banner.headline, "verdict"),
        caption=Words(found.banner.caption),
        statement=Words(found.statement if found.has_result else "There is no result yet.", "statement"),
        identification=[Line(labels[name], Words(text, f"entered.{name}")) for name, text in identified.items()],
        description=described,
        summary=[Line(label, Words(text, "summary")) for label, text in found.summary.items()],
        chart=found.charts.get(made.analysis.printed.chart) if found.has_result else None,
        cautions=[Words(wording.capitalised(caution.text), "caution") for caution in found.cautions],
        unfinished=found.problem,
        author=Words(_short(made.author), "entered.author"),
        date=Words(_short(made.date), "entered.date"),
        blocks=list(_blocks(made, found, notes if has_long_notes else None)),
    )


def _blocks(made: Record, found: Findings, notes: Words | None) -> Iterator[Block]:
    analysis = made.analysis
    if notes:
        yield Heading("Notes")
        yield notes
    if details := list(_details(made, found)):
        yield Heading("Detailed results")
        yield from details
    for_the_customer = (
        (heading, [text for text in paragraphs if not isinstance(text, Advice)])
        for heading, paragraphs in analysis.explanation.items()
    )
    if explained := {heading: paragraphs for heading, paragraphs in for_the_customer if paragraphs}:
        yield Heading("Method")
    for heading, paragraphs in explained.items():
        yield Heading(heading, 2)
        yield from map(Words, paragraphs)
    if analysis.kind != "selftest":
        yield Heading("Inputs and data" if analysis.table else "Inputs")
        yield from listing.blocks(running.case_of(analysis, made.given))
    yield Heading("Checking this report")
    yield Words(_CHECKING)


def _details(made: Record, found: Findings) -> Iterator[Block]:
    for part in made.analysis.printed.details:
        sort, _, key = part.partition(".")
        if sort == "chart" and key in found.charts:
            yield found.charts[key]
        elif sort == "table" and key in found.tables and found.tables[key].rows:
            yield _grid(found.tables[key], part)
        elif sort == "note" and (note := found.notes.get(key)) and key not in found.unanswered:
            yield Words(note, part)


def _grid(table: Table, part: str) -> Grid:
    rows = [[Words(cell, f"{part}.{number}") for cell in row] for number, row in enumerate(table.rows, 1)]
    cut = f"This list shows the first {len(rows)} of {table.length} rows. The results use all of them."
    chosen = "The verdict is based on the highlighted row." if table.chosen is not None else ""
    return Grid(
        table.title, table.headings, rows, table.chosen, cut if table.length > len(rows) else chosen, folds=True
    )


def _short(text: str) -> str:
    return display.shortened(text, _LONGEST_NAME)
