"""A long table of the findings, with one line for each component, element, subsystem or lot."""

from collections.abc import Collection

from zfxl.analyses.core.analysis import MOST_LISTED
from zfxl.templates.kit import answer, styles
from zfxl.templates.kit.expressions import Formula, either
from zfxl.templates.kit.frame import Frame
from zfxl.templates.kit.page import GridColumn, Page
from zfxl.xlsx.references import column_letters

#: A spreadsheet prints a formula that shows nothing, so unless the table is known to be longer, one page is printed.
_ON_ONE_PAGE = 30


def lines(book: Frame, key: str) -> tuple[Formula, Formula, Formula]:
    """Cells on the hidden sheet: the table's text, its number of rows, and a range with a record for each."""
    pieces = book.pieces
    text = pieces.cell(key, f'IF(_sound,{book.workings.ask(key)},"")')
    count = pieces.cell("Its rows", f"IFERROR(VALUE({answer.first_field(text, f'{key}.size')}),0)")
    line = f'IF(@n>{count},"",{answer.numbered_record(text, key, "@n")})'
    columns = [GridColumn("n", "Row", range(1, MOST_LISTED + 1)), GridColumn("line", key, line)]
    return text, count, pieces.page.grid(columns, MOST_LISTED, style="")["line"]


def add(book: Frame, page: Page, key: str, numeric: Collection[int] = (), length: int | None = None) -> None:
    """The `numeric` columns hold numbers, for the user's own formulas. The others hold rounded text.

    `length` is the number of rows to expect, if that is not the number on the Data sheet.
    """
    text, count, records = lines(book, key)
    width = len(book.template.specimen.tables[key].headings)
    printed = min(max(_ON_ONE_PAGE, len(book.contents.rows) if length is None else length), MOST_LISTED)
    partly = f" Only the first {printed} rows print automatically. To print more, select them and print the selection."
    said = f"{answer.first_field(text, f'{key}.cut')}&{either(f'{count}>{printed}', partly)}"
    page.paragraph(Formula(f"TRIM({said})"), "note small", lines=1, to=width + 1)
    headings = book.pieces.cell("Headings", answer.record(text, f"{key}.0"))
    k = f"ROW()-ROW({page.reference(page.row, 1)})"
    columns = [GridColumn("k", either(f"{count}>0", "No."), page.result(Formula(f'IF({k}<={count},{k},"")')), "quiet")]
    for position in range(width):
        cell = answer.field(f"INDEX({records},@k)", position)
        cell = Formula(f'IFERROR(VALUE({cell}),"")') if position in numeric else cell
        look = "shrink" if position else "left shrink"
        columns.append(GridColumn(f"c{position}", answer.field(headings, position), f'IF(@k="","",{cell})', look))
    grid = page.grid(columns, MOST_LISTED, heading_lines=3, style="result plain")
    if book.template.specimen.tables[key].states:
        verdicts = page.reference(grid.top, width + 1, page.row - 1)
        page.highlight(verdicts, f'{column_letters(width + 1)}{grid.top}="FAIL"', styles.FAILED | styles.RULED)
    page.highlight(page.reference(grid.top, 1, page.row - 1, width + 1), f'$A{grid.top}<>""', styles.RULED)
    page.highlight(page.reference(grid.top - 1, 1, right=width + 1), f'$A${grid.top}=""', styles.UNSEEN)
    page.sheet.print_area(0, 0, grid.top + printed - 2, page.last_column - 1)
    page.sheet.fit_to_pages(1, int(printed == _ON_ONE_PAGE))
