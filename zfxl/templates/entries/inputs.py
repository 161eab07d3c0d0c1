"""The named input cells."""

from zfxl.analyses.core.analysis import Analysis
from zfxl.formulas.findings.submitting import DATE, ERROR, MOVED, InputRow
from zfxl.templates.entries import cells
from zfxl.xlsx import Book, ErrorValue
from zfxl.xlsx.references import Place

SIGNING = ("author", "report_date")


def names(book: Book, analysis: Analysis) -> list[str]:
    """Those that this workbook was made with. One that a later version added takes its default."""
    listed = book.locate("_inputs")
    made_with = {row[0] for row in cells.grid(book, *listed)} if listed else set()
    single = (name for name, declared in analysis.every_input.items() if not declared.is_list)
    return [name for name in single if name in made_with or book.definition(name)]


def read(book: Book, name: str, version: int) -> InputRow:
    place = book.locate_cell(name)
    if place is None:
        return InputRow(name, name, None, MOVED)
    value, cell = book.value(place), book.sheets[place.sheet].cells.get((place.row, place.column))
    state = ERROR if isinstance(value, ErrorValue) else DATE if cell is not None and cells.is_date(book, cell) else None
    is_in_place = name in SIGNING or (version, name) == (1, "product") or _is_beside_a_label(book, place, version)
    return InputRow(name, str(place), value, state if is_in_place else MOVED)


def _is_beside_a_label(book: Book, place: Place, version: int) -> bool:
    first = place._replace(column=1)
    has_label = isinstance(book.value(first), str) or bool(cells.formula_at(book, first))
    return place.column == (3 if version == 1 else 2) and has_label and place.sheet != "Data"
