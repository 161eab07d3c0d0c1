"""The cells for an analysis's inputs that are lists, such as a customer's plan or a mission profile."""

from collections.abc import Sequence

from zfxl.templates.kit.data_sheet import NAME_ROW, NO_COMPLETION
from zfxl.templates.kit.frame import Frame
from zfxl.templates.kit.page import Page


def add(book: Frame, page: Page, counted: str, numbers: Sequence[int], headings: Sequence[str] = ()) -> None:
    """The columns lie between locked rows, which no cut can move. The rows are numbered as the Data sheet's are."""
    lists = {name: declared.label for name, declared in book.analysis.own_inputs.items() if declared.is_list}
    row = page.advance(38)
    for column, heading in enumerate((counted, *(headings or lists.values())), 1):
        page.put(row, column, NO_COMPLETION + heading, "heading")
    row = page.advance(2)
    for column, name in enumerate(("", *lists), 1):
        page.put(row, column, name and NO_COMPLETION + name, "unseen")
    assert row == NAME_ROW
    for number in numbers:
        row = page.advance()
        page.put(row, 1, number, "result")
        for column in range(2, 2 + len(lists)):
            page.put(row, column, None, "entry yellow")
    page.workbook.define_name("_lists", f"={page.reference(NAME_ROW, 2, page.row, 1 + len(lists))}")
    page.watched_areas.append(page.reference(NAME_ROW, 2, page.row, 1 + len(lists)))
    book.absent.remove("_lists")
    page.sheet.set_selection(NAME_ROW, 1, NAME_ROW, 1)
