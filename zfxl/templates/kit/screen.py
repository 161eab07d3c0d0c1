"""A sheet that fits a laptop's screen: inputs and results on the left, and charts or answers on the right."""

from collections.abc import Iterable

from zfxl.analyses.core import fields
from zfxl.formulas.families.sheets import ZF_SHEET_DATES
from zfxl.formulas.findings import submitting
from zfxl.formulas.findings.records import SHORT_TABLE
from zfxl.templates.kit import answer, diagram, inputs, styles
from zfxl.templates.kit.calls import call
from zfxl.templates.kit.expressions import Formula
from zfxl.templates.kit.frame import Frame
from zfxl.templates.kit.page import ROW, Page
from zfxl.templates.kit.workings import Given
from zfxl.xlsx.references import address, as_defined, on_sheet

#: Excel with its ribbon shows about 1,290 by 465 pixels of a sheet on a screen of 1366 by 768.
WIDTHS = (224, 98, 94, 94, 94, 94, 8, 530)
LABEL, ENTRY, HINT, LAST_TEXT, CHART = 1, 2, 3, 6, 8
_CHART_HEIGHT, _BETWEEN_CHARTS = 310, 8


class Screen:
    def __init__(self, book: Frame, page: Page) -> None:
        self._book, self.page = book, page
        self._chart_row, self._chart_top = 0, 4

    def section(self, title: str) -> int:
        row = self.page.section(title, to=LAST_TEXT)
        self._chart_row = self._chart_row or row
        return row

    def note(self, text: str, lines: int = 0) -> None:
        self.page.paragraph(text, "note", lines=lines, to=LAST_TEXT)

    def told(self, key: str, lines: int) -> None:
        """One of the findings' notes."""
        self.note(self.page.result(self._book.pieces.text(f"note.{key}")), lines)

    def value(self, label: str, formula: Formula) -> None:
        page, row = self.page, self.page.advance()
        page.put(row, LABEL, label, "label")
        page.put(row, ENTRY, page.result(formula), "result left bold", to=LAST_TEXT)

    def link(self, label: str, value: str, sheet: str, text: str) -> None:
        page, row = self.page, self.page.advance()
        page.put(row, LABEL, label, "label")
        page.put(row, ENTRY, value, "result")
        page.put(row, HINT, None, "label", to=LAST_TEXT)
        page.sheet.write_url(row - 1, HINT - 1, f"internal:{sheet}", page.formats("label link clear"), text)

    def ask(self, names: Iterable[str], *, fractions: Iterable[str] = (), wide: Iterable[str] = ()) -> None:
        """Input cells. `fractions` may hold percentages, though they need not. `wide` ones leave no room for a hint."""
        page, top, names = self.page, self.page.row, list(names)
        # A long text has its hint in a row of its own.
        rows = len(names) + sum(self._book.analysis.every_input[name].is_long for name in names)
        area = page.reference(top, ENTRY, top + rows - 1)
        dated = self._book.pieces.cell("Row with a date", f"IFERROR(0+{call(ZF_SHEET_DATES, area=area)},0)")
        for name in names:
            is_dated = f"{dated}={page.row - top + 1}"
            self._field(name, is_dated, "fraction" if name in fractions else "", is_wide=name in wide)

    def _field(self, name: str, is_dated: str, style: str, *, is_wide: bool) -> None:
        book, page, declared = self._book, self.page, self._book.analysis.every_input[name]
        lines = 8 if name == "notes" else 4 if declared.is_long else 2 if name in fields.OF_THE_TEST else 1
        row = page.advance(lines * ROW)
        label = page.put(row, LABEL, inputs.label(declared, book.unit_suffix), "label shrink")
        look, example = f"entry yellow {style or inputs.style(declared)}", book.contents.example_inputs
        value, cell = example.get(name, declared.default), as_defined(name)
        if declared.is_long:
            page.put(row, ENTRY, value, f"{look} left wrap top", to=LAST_TEXT, name=cell)
            page.put(page.advance(), LABEL, None, "label")
            page.put(row + 1, ENTRY, declared.hint, "label quiet small shrink", to=LAST_TEXT)
        elif is_wide or name in fields.of(fields.Identification):
            page.put(row, ENTRY, value, f"{look} left wrap", to=LAST_TEXT, name=cell)
        else:
            page.put(row, ENTRY, value, f"{look} shrink", name=cell)
            self._hint(row, inputs.hint(name, declared))
        page.watched_cells.append(page.reference(row, ENTRY))
        page.validate(page.reference(row, ENTRY), inputs.validation(declared))
        # The label is locked, and so are both ends of this range, so no cut can move them.
        across = page.reference(row, LABEL, right=LAST_TEXT + 1)
        elsewhere = f"ROW({cell})<>ROW({label}),COLUMN({cell})<>COLUMN({label})+1"
        moved = f'IFERROR(OR({elsewhere},IFERROR({cell}&""<>INDEX({across},1,{ENTRY})&"",FALSE)),TRUE)'
        state = f'IF(ISERROR({cell}),"{submitting.ERROR}",IF({is_dated},"{submitting.DATE}",""))'
        book.workings.given.append(
            Given(
                name,
                on_sheet(page.name, address(row, ENTRY)),
                Formula(f'IFERROR(IF({cell}="","",{cell}),"")'),
                Formula(f'IF({moved},"{submitting.MOVED}",{state})'),
                example.get(name),
            )
        )

    def calculator(self, key: str, *, is_alone: bool = False) -> None:
        """Its inputs, those that it borrows from the Report, and its answer. Beside charts it `is_alone`."""
        analysis, page = self._book.analysis, self.page
        calculator = analysis.calculators[key]
        top, declared = self.section(calculator.title), fields.of(calculator.inputs)
        self.ask(name for name in declared if name not in analysis.own_inputs)
        for name in (name for name in declared if name in analysis.own_inputs and not is_alone):
            row = page.advance()
            page.put(row, LABEL, inputs.label(declared[name], self._book.unit_suffix), "label shrink")
            page.put(row, ENTRY, Formula(f'IFERROR(IF({name}="","",{name}),"")'), "result")
            self._hint(row, "From the Report sheet. Change it there.")
        said = self._book.pieces.cell(key, answer.first_field("_answer", f"note.{key}"), f"_said_{key}")
        if is_alone:
            cell = page.paragraph(page.result(said), "statement regular", lines=3, to=LAST_TEXT)
        else:
            cell = page.put(top + 1, CHART, page.result(said), "statement regular", down_to=page.row - 1)
        page.highlight(cell, f'LEFT({said},5)="Next:"', styles.TO_DO)
        page.highlight(cell, f'OR(LEFT({said},6)="Check ",ISNUMBER(FIND("Caution:",{said})))', styles.ATTENTION)

    def _hint(self, row: int, text: str) -> None:
        self.page.put(row, HINT, text, "label quiet small clear shrink", to=LAST_TEXT)

    def summary(self, lines: int) -> None:
        """In two columns, the headline first."""
        page, rows = self.page, (lines + 1) // 2
        self.section("Results")
        top = page.row
        for number in range(1, 2 * rows + 1):
            row, line = top + (number - 1) // 2, self._book.pieces.line(f"summary.{number}")
            bold = " bold" if number == 1 else ""
            if number % 2:
                page.advance()
                page.put(row, LABEL, answer.field(line), "label shrink" + bold)
            else:
                page.put(row, HINT, answer.field(line), "label shrink clear", to=LAST_TEXT - 1)
            page.put(
                row, ENTRY if number % 2 else LAST_TEXT, page.result(answer.field(line, 1)), "result shrink" + bold
            )

    def table(self, key: str, title: str = "") -> None:
        """One of the findings' short tables. Its first column takes the room that the others leave."""
        page, pieces, specimen = self.page, self._book.pieces, self._book.template.specimen.tables[key]
        assert len(specimen.rows) <= SHORT_TABLE
        first_value = LAST_TEXT + 2 - len(specimen.rows[0])
        self.section(title or specimen.title)
        chosen = pieces.cell("Chosen row", answer.field(pieces.line(f"{key}.size"), 1), f"_chosen_{key}")
        for number in range(0 if specimen.headings else 1, len(specimen.rows) + 1):
            row, line = page.advance(ROW if number else 2 * ROW), pieces.line(f"{key}.{number}")
            page.put(row, LABEL, answer.field(line), "label" if number else "heading left", to=first_value - 1)
            for position, column in enumerate(range(first_value, LAST_TEXT + 1), 1):
                cell = page.result(answer.field(line, position))
                page.put(row, column, cell, "result shrink" if number else "heading small")
            if number:
                page.highlight(page.reference(row, LABEL, right=LAST_TEXT), f'{chosen}="{number}"', styles.CHOSEN)
            else:
                page.highlight(page.reference(row, LABEL, right=LAST_TEXT), f'$A${row}=""', styles.UNSEEN)

    def diagram(self, if_cut: str) -> None:
        """It stands among the charts."""
        diagram.draw(self._book, "diagram", self.page, self._chart_row, CHART, self._chart_top, if_cut)
        self._chart_top += diagram.size("diagram")[1] + _BETWEEN_CHARTS

    def chart(self, key: str) -> None:
        """Below any earlier one, from the top of the first section."""
        self._book.plotted(key).draw(self.page, self._chart_row, CHART, WIDTHS[-1] - 4, _CHART_HEIGHT, self._chart_top)
        self._chart_top += _CHART_HEIGHT + _BETWEEN_CHARTS
