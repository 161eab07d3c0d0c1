"""Chooses what a report says, and in which order."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from zfxl.analyses.core import conditions, display, fields, running
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.registry import ANALYSES
from zfxl.common import wording
from zfxl.kinds import KINDS
from zfxl.report import listing, record
from zfxl.report.parts import PROSE, Block, Content, Diagram, Grid, Heading, Line, Words
from zfxl.report.record import Record

METHOD = Heading("Method")
_LABELS = {name: declared.label for name, declared in fields.of(fields.Identification).items()}
_WORDED_FREELY = ("Method", "Assumptions", "Structure")
_OF_THE_APPROVAL = ("Plan fingerprint", "Approved plan")
#: Longer notes would crowd the page that is signed.
_SHORT_NOTES = 300
_LONGEST_NAME = 120
_CHECKING = (
    "The inputs, the data and the results are attached to this PDF as the file zfxl-report.json. To check the "
    "report, open the page zfxl.html in a web browser, and choose this PDF. The page needs no installation; get it "
    'from a source that you trust. Where zfxl is installed, you can also use "Verify a zfxl report" or the command '
    "zfxl verify. zfxl calculates and draws the report again from the attached data, and compares it with these pages. "
    "This shows that the report is consistent. It does not show who wrote the report, or that the data are genuine."
)


def of(made: Record, found: Findings, *, in_full: bool = False) -> Content:
    """`in_full` adds the tables that are no longer printed, or only sometimes, for checking an earlier report."""
    own = _of_one_analysis(made, found, in_full)
    closing = (Heading("Checking this report"), Words(_CHECKING))
    return replace(own, closing=closing, appendices=list(_appendices(made, own, in_full)))


def _appendices(made: Record, programme: Content, in_full: bool) -> Iterator[Content]:
    """The evidence is signed with its programme, and has that one's identification."""
    for number, (name, (given, found)) in enumerate(made.given.evidence.items(), 1):
        if found.state != "stop":
            of_it = replace(made, analysis=ANALYSES[found.kind], given=given)
            is_not_run = found.state == "to do" and not (found.plan or any(map(any, given.table.values())))
            own = _not_run(of_it, found) if is_not_run else _of_one_analysis(of_it, found, in_full)
            yield replace(
                own,
                section=f"{number}:",
                company=Words(f"Evidence {number}: {_short(name)}", "entered.file"),
                mark=Words("", "mark") if programme.mark.text else own.mark,
                signers=(),
            )


def _not_run(made: Record, found: Findings) -> Content:
    """Evidence with no data yet takes one page, with the inputs that the customer approves."""
    inputs = next(listing.blocks(running.case_of(made.analysis, made.given)))
    return replace(
        _of_one_analysis(made, found, in_full=False),
        title=f"Planned analysis: {KINDS[found.kind]}",
        mark=Words("", "mark"),
        headline=Words("NOT RUN", "verdict"),
        caption=Words("no test results yet"),
        statement=Words("The test is to be analysed with the inputs below.", "statement"),
        description=_described({"Assumptions": made.analysis.assumptions}),
        table=inputs if inputs.rows else None,
        unfinished="",
        blocks=(),
    )


def _of_one_analysis(made: Record, found: Findings, in_full: bool) -> Content:
    analysis, plan = made.analysis, found.plan
    identified = {name: found.identification[label] for name, label in _LABELS.items() if label in found.identification}
    company = identified.pop("company", "")
    notes = Words(identified.pop("notes", ""), "entered.notes")
    lines = {name: Line(_LABELS[name], Words(text, f"entered.{name}")) for name, text in identified.items()}
    has_long_notes = len(notes.text) > _SHORT_NOTES
    described = _described(found.description)
    if plan:
        described = _described(
            {**plan.description, "Assumptions": plan.description.get("Assumptions", analysis.assumptions)}
        )
    if notes.text and not has_long_notes:
        described.append(Line("Notes", notes))
    banner, statement = record.outcome(found)
    table = plan.table if plan else found.tables.get(analysis.printed.table)
    chart = plan.chart if plan else analysis.printed.chart if found.has_result else ""
    summary = plan.summary if plan else found.summary
    return Content(
        title=plan.title if plan else found.title,
        company=Words(company, "entered.company") if company else Words(_short(made.issuer), "entered.issuer"),
        number=Words(display.shortened(identified.get("report_number", ""), 40), "number"),
        fingerprint=Words(found.fingerprint, "fingerprint"),
        mark=Words(record.mark(found), "mark"),
        footer=Words(f"Calculated with zfxl {_short(made.version)} on {_short(made.created)}", "footer"),
        state=record.state(found),
        headline=Words(banner.headline, "verdict"),
        caption=Words(banner.caption),
        statement=Words(statement or "There is no result yet.", "statement"),
        identification=[line for name, line in lines.items() if name not in fields.OF_THE_TEST],
        test=[line for name, line in lines.items() if name in fields.OF_THE_TEST],
        description=described,
        summary=[Line(label, Words(text, "summary")) for label, text in summary.items()],
        table=_grid(table, "outcome") if table else None,
        chart=found.charts.get(chart),
        cautions=[
            Words(wording.capitalised(each.text), "approval.caution" if each.id == "plan_changed" else "caution")
            for each in found.cautions
        ],
        unfinished="" if plan else found.problem,
        signers=analysis.printed.signers,
        author=Words(_short(made.author), "entered.author"),
        date=Words(_short(made.date), "entered.date"),
        blocks=list(_blocks(made, found, notes if has_long_notes else None, in_full)),
    )


def _described(description: Mapping[str, str]) -> list[Line]:
    def part(label: str) -> str:
        sort = "approval" if label in _OF_THE_APPROVAL else "about"
        return PROSE if label in _WORDED_FREELY else f"{sort}.{label.lower().replace(' ', '_')}"

    return [Line(label, Words(text, part(label))) for label, text in description.items()]


def _blocks(made: Record, found: Findings, notes: Words | None, in_full: bool) -> Iterator[Block]:
    analysis = made.analysis
    # The self-test's table is not its analysis's own.
    case = running.case_of(analysis, replace(made.given, table={}) if analysis.kind == "selftest" else made.given)
    if notes:
        yield Heading("Notes")
        yield notes
    if details := list(_details(case, found, in_full)):
        yield Heading("Details of the plan" if found.plan else "Detailed results")
        yield from details
    applying = (
        (heading, [text for text in paragraphs if conditions.applies(text, case, found)])
        for heading, paragraphs in analysis.explanation.items()
    )
    if explained := {heading: paragraphs for heading, paragraphs in applying if paragraphs}:
        yield METHOD
    for heading, paragraphs in explained.items():
        yield Heading(heading, 2)
        yield from map(Words, paragraphs)
    if analysis.kind != "selftest" and analysis.printed.lists_the_entries:
        yield Heading("Inputs and data" if case.rows.numbers else "Inputs")
        yield from listing.blocks(case)


def _details(case: Case[Any, Any], found: Findings, in_full: bool) -> Iterator[Block]:
    parts = [part for part in case.analysis.printed.details if in_full or conditions.applies(part, case, found)]
    if in_full:
        parts += [f"table.{key}" for key in found.tables]
    for part in dict.fromkeys(map(str, parts)):
        sort, _, key = part.partition(".")
        if sort == "chart" and key in found.charts:
            yield found.charts[key]
        elif sort == "diagram" and found.structure:
            yield Diagram(found.structure)
        elif sort == "panels" and found.panels:
            yield found.panels
        elif sort == "table" and key in found.tables and found.tables[key].rows:
            yield _grid(found.tables[key], part)
        elif sort == "note" and (note := found.notes.get(key)) and key not in found.unanswered:
            yield Words(note, part)


def _grid(table: Table, part: str) -> Grid:
    rows = [[Words(cell, f"{part}.{number}") for cell in row] for number, row in enumerate(table.rows, 1)]
    cut = f"This list shows the first {len(rows)} of {table.length} rows. The results use all of them."
    chosen = "The verdict is based on the highlighted row." if table.chosen is not None else ""
    note = cut if table.length > len(rows) else chosen
    return Grid(table.title, table.headings, rows, table.chosen, note, folds=True, states=table.states)


def _short(text: str) -> str:
    return display.shortened(text, _LONGEST_NAME)
