"""The Workings sheet, for an auditor: the cross-checks, every unrounded value, and what the analysis got."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from zfxl.analyses.core.findings import NO_RESULT
from zfxl.formulas.families.sheets import ZF_SHEET_FINDINGS
from zfxl.templates.kit import answer, styles
from zfxl.templates.kit.answer import Pieces
from zfxl.templates.kit.calls import call
from zfxl.templates.kit.expressions import Formula, either, pick, quoted
from zfxl.templates.kit.page import Grid, GridColumn, Page

WIDTHS = (310, *[125] * 6)
_LABEL, _VALUE, _SECOND_VALUE, _REMARK = 1, 2, 3, 4
_NO_ADD_IN = (
    "The zfxl functions did not respond, so nothing was calculated. Without the add-in, fill in and save this "
    'workbook, then open it in the page zfxl.html. Or install the newest zfxl add-in, or use "Calculate with zfxl" or '
    "zfxl calc."
)
_DAMAGED = (
    "A result is missing or differs from its cross-check on the Workings sheet, so a formula may have been changed. "
    "Copy the inputs into a new workbook."
)


class Given(NamedTuple):
    """A row of the block that the analysis is given."""

    name: str
    place: str
    value: object
    state: object = None
    example: object = None


class Outcome(NamedTuple):
    """A formula for each cell that states the verdict."""

    verdict: str
    statement: str
    check: str
    headline: str
    caption: str
    state: str
    cautions: str
    title: str


class Workings:
    """A name that starts with an underscore is the template's own."""

    def __init__(self, page: Page, pieces: Pieces, kind: str, results: Mapping[str, str]) -> None:
        self.page, self._pieces, self._kind, self._results = page, pieces, kind, dict(results)
        self.given: list[Given] = []
        self._agreements: list[str] = []
        page.title("Workings")
        page.paragraph(
            "The unrounded results and their cross-checks, for auditors. Nothing here needs editing.", "note"
        )
        page.highlight("B3:G999", "ISNA(B3)", styles.FADED)
        page.section("The result, and its cross-checks")
        row = page.advance()
        for column, heading in enumerate(("Quantity", "By this formula", "Compared with", "Outcome"), 1):
            page.put(row, column, heading, "heading", to=page.last_column if column == _REMARK else 0)

    def ask(self, part: str) -> Formula:
        """A part of the findings; empty if zfxl does not answer."""
        ranges = {name: f"_{name}" for name in ("inputs", "table", "lists", "example")}
        asked = call(ZF_SHEET_FINDINGS, kind=quoted(self._kind), part=quoted(part), **ranges)
        return self._pieces.cell(f"From zfxl: {part}", f'IFERROR({asked},"")', "_answer" if part == "main" else "")

    def told(self, key: str) -> Formula:
        """A text of the findings, whether or not it may be shown."""
        return self._pieces.cell(key, answer.first_field("_answer", key))

    def array(self, key: str) -> Formula:
        """One of the findings' workings, for `answer.element`."""
        return self._pieces.cell(key, answer.first_field(self.ask("workings"), key))

    def line(self, label: str, formula: str, name: str = "") -> Formula:
        return self.page.put(self._labelled(label), _VALUE, Formula(formula), "label left", name=name)

    def step(self, label: str, when: str, formula: str) -> Formula:
        """Of a cross-check, calculated only once there is the result `when`."""
        return self.line(label, f"IF(ISNUMBER({when}),{formula},NA())")

    def headline(
        self, name: str, formulas: str | Mapping[str, str], chosen: str = "", unless: tuple[str, str] | None = None
    ) -> Formula:
        """Names a result that a public formula gives, and that must agree with the analysis.

        Of several `formulas`, the cell `chosen` picks one. Returns a cell that has that formula as text.
        `unless` is a condition under which no single formula gives the result, and what to say instead.
        """
        options = {"": formulas} if isinstance(formulas, str) else formulas
        ours, row = self._number(name), self._labelled(self._results.pop(name))
        # 0+ turns a refusal that arrives as text, as it does through plain xlwings, into an error.
        given = f"0+{pick(chosen, options)}"
        given = f"IF({unless[0]},{_at(row, _SECOND_VALUE)},{given})" if unless else given
        value = Formula(f"IF(ISNUMBER({_at(row, _SECOND_VALUE)}),{given},NA())")
        self.page.put(row, _VALUE, value, "label left", name=name)
        self._compare(row, ours, "the analysis", must_exist=True, unless=unless[0] if unless else "")
        as_text = pick(chosen, {option: quoted(f"={formula}") for option, formula in options.items()})
        as_text = either(f"IFERROR({unless[0]},FALSE)", unless[1], Formula(as_text)) if unless else as_text
        row = self.page.advance(32)
        return self.page.put(row, _VALUE, as_text, "label quiet small wrap", to=self.page.last_column)

    def cross_check(self, label: str, ours: str, plain: str) -> None:
        """Repeats a result in plain spreadsheet functions, if they can. A difference withholds the verdict."""
        row = self._labelled(label)
        repeated = f'IF(ISNUMBER({_at(row, _SECOND_VALUE)}),IFERROR({plain},"not available"),NA())'
        self.page.put(row, _VALUE, Formula(repeated), "label left")
        self._compare(row, ours, "zfxl", must_exist=False)

    def _compare(self, row: int, ours: str, whose: str, *, must_exist: bool, unless: str = "") -> None:
        first, second = _at(row, _VALUE), _at(row, _SECOND_VALUE)
        self.page.put(row, _SECOND_VALUE, Formula(ours), "label left")
        close = f'IF(ABS({first}-{second})<=1E-6*ABS({second})+1E-12,"agrees with {whose}","DIFFERS")'
        if_missing = "DIFFERS" if must_exist else ""
        outcome = f'IF(ISNUMBER({second}),IF(ISNUMBER({first}),{close},"{if_missing}"),"")'
        outcome = f'IF(IFERROR({unless},FALSE),"",{outcome})' if unless else outcome
        self._agreements.append(self.page.put(row, _REMARK, Formula(outcome), "label left"))

    def long_table(self, title: str, columns: Sequence[GridColumn], rows: int) -> Grid:
        """Steps of a cross-check that take a row for each component. They stand on the hidden sheet."""
        self._pieces.page.section(title)
        return self._pieces.page.grid(columns, rows, style="")

    def finish(self, words: Sequence[str]) -> Outcome:
        """`words` are the results that are not numbers."""
        self.page.section("Unrounded results")
        for name, label in self._results.items():
            told = self.told(f"result.{name}")
            self.line(label, f'IF({told}="",NA(),{told})' if name in words else self._number(name), name)
        self._list_what_is_given()
        self.ask("main")
        answered = self._pieces.cell("zfxl answered", f'{self.told("verdict")}<>""', "_answered")
        differs = ",".join(f'IFERROR({cell}="DIFFERS",TRUE)' for cell in self._agreements) or "FALSE"
        sound = self._pieces.cell("Every cross-check agrees", f"AND({answered},NOT(OR({differs})))", "_sound")
        self._pieces.cell("What may be shown", f'IF({sound},_answer,"")', "_shown")
        withheld = {
            "verdict": "CHECK INPUT",
            "statement": NO_RESULT,
            "check": either(answered, _DAMAGED, _NO_ADD_IN),
            "headline": "CHECK INPUT",
            "caption": "not for signing",
            "state": "stop",
            "cautions": "",
            "title": "",
        }
        return Outcome(**{key: either(sound, self._pieces.text(key), text) for key, text in withheld.items()})

    def record(self, outcome: Outcome) -> None:
        page = self.page
        page.section("The verdict")
        self.line("Verdict", outcome.verdict, "verdict")
        self.line("Fingerprint of the inputs and the table", self.told("fingerprint"), "fingerprint")
        version = self.told("version")
        self.line("zfxl version", either(f'{version}=""', "not loaded", version), "version")
        row = page.advance(240)
        page.put(row, _LABEL, "The Check line in full", "label top")
        page.put(row, _VALUE, Formula("check"), "label small wrap top", to=page.last_column)
        for key in ("headline", "caption", "state"):
            self._pieces.cell(key, getattr(outcome, key), f"_{key}")

    def _list_what_is_given(self) -> None:
        page = self.page
        page.section("Inputs of the analysis")
        headings = ("Name", "Cell", "Value", "Problem", "Example value")
        columns = zip(Given._fields, headings, zip(*self.given, strict=True), strict=True)
        grid = page.grid([GridColumn(*column, "left shrink") for column in columns], len(self.given))
        page.workbook.define_name("_inputs", f"={page.reference(grid.top, 1, page.row - 1, len(headings))}")

    def _number(self, name: str) -> Formula:
        told = self.told(f"result.{name}")
        return Formula(f'IF({told}="",NA(),VALUE({told}))')

    def _labelled(self, label: str) -> int:
        row = self.page.advance()
        for column in range(_LABEL, self.page.last_column + 1):
            self.page.put(row, column, label if column == _LABEL else None, "label")
        return row


def _at(row: int, column: int) -> str:
    return f"${'ABCD'[column - 1]}${row}"
