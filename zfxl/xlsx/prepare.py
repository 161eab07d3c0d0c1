"""The copy of a workbook that the engine calculates: every formula restated, and no saved result left in it."""

import copy
import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

from zfxl.xlsx.book import Book, store
from zfxl.xlsx.package import remove
from zfxl.xlsx.references import Area, Place, address, parse_area
from zfxl.xlsx.rewrite import Rewritten, Unsupported, rewrite
from zfxl.xlsx.sheet import FORMULA, Sheet, position
from zfxl.xlsx.trees import Element

_ROW_RELATIVE = re.compile(r"(?<![:\w])(\$[A-Z]{1,3})([0-9]+)(?![:\w])")


@dataclass
class FormulaCell:
    place: Place
    #: The cells that the formula fills in the file.
    area: Area
    spills: bool
    calls_zfxl: bool = False
    #: Why it cannot be calculated, if it cannot.
    obstacle: str = ""


def prepare(book: Book) -> tuple[bytes, dict[Place, FormulaCell]]:
    formulas: dict[Place, FormulaCell] = {}
    with ExitStack() as swaps:
        for sheet in book.sheets.values():
            swaps.enter_context(_swapped(_restated_cells(book, sheet, formulas)))
        return book.package.to_bytes(compress=False), formulas


@contextmanager
def _swapped(twins: dict[Element, Element]) -> Iterator[None]:
    """Each twin stands in for its cell. A copy of the whole sheet would double the memory that a long table takes."""
    rows = {cell: row for cell in twins if (row := cell.getparent()) is not None}
    for cell, row in rows.items():
        row.replace(cell, twins[cell])
    try:
        yield
    finally:
        for cell, row in rows.items():
            row.replace(twins[cell], cell)


def _restated_cells(book: Book, sheet: Sheet, formulas: dict[Place, FormulaCell]) -> dict[Element, Element]:
    twins = {cell: copy.deepcopy(cell) for cell in sheet.formula_cells()}
    shared = {f.get("si"): f for f in sheet.data.iter(FORMULA) if f.get("t") == "shared" and f.text}
    patterns: dict[str, str] = {}
    for cell, twin in list(twins.items()):
        row, column = position(cell)
        saved, restated = cell.find(FORMULA), twin.find(FORMULA)
        assert saved is not None and restated is not None
        kind = saved.get("t")
        if not saved.text and kind not in ("shared", "dataTable"):
            remove(restated)
            continue
        place = Place(sheet.name, row, column)
        block = parse_area(saved.get("ref", "")) if kind in ("array", "dataTable") else None
        entry = formulas[place] = FormulaCell(place, block or Area(row, column, row, column), "cm" in cell.attrib)
        # Saved array results would block the fresh ones, or be summed beside them.
        for filled in entry.area.cells():
            if (old := sheet.cells.get(filled)) is not None:
                store(twins[old] if old in twins else twins.setdefault(old, copy.deepcopy(old)), None)
        restated.attrib.clear()
        twin.attrib.pop("cm", "")
        try:
            if kind == "dataTable":
                raise Unsupported("is a What-If data table. Calculate this workbook in a spreadsheet program.")
            text = saved.text or _shared_formula(shared.get(saved.get("si")), row, column)
            if block or entry.spills:
                array = None if entry.spills else block
                restated.text, entry.calls_zfxl = rewrite(book, place, text, array=array, spills=entry.spills)
            else:
                restated.text, entry.calls_zfxl = _rewrite_filled_down(book, place, text, patterns)
        except Unsupported as obstacle:
            restated.text, entry.obstacle = "NA()", str(obstacle)
    return twins


def _rewrite_filled_down(book: Book, place: Place, formula: str, patterns: dict[str, str]) -> Rewritten:
    """Most formulas differ from the one above only in references to their own row, and are rewritten once."""
    row = str(place.row)

    def without_row(text: str) -> str:
        return _ROW_RELATIVE.sub(lambda found: found[1] + "\0" if found[2] == row else found[0], text)

    pattern = without_row(formula)
    if pattern in patterns:
        return Rewritten(patterns[pattern].replace("\0", row), calls_zfxl=False)
    rewritten = rewrite(book, place, formula)
    # A zfxl call and a table's [#This Row] depend on the row in other ways.
    if not rewritten.calls_zfxl and not book.tables:
        patterns[pattern] = without_row(rewritten.formula)
    return rewritten


def _shared_formula(master: Element | None, row: int, column: int) -> str:
    # Imported late: only workbooks that Excel has saved need it.
    from openpyxl.formula.tokenizer import TokenizerError
    from openpyxl.formula.translate import Translator, TranslatorError

    origin = None if master is None else master.getparent()
    if master is None or origin is None:
        raise Unsupported("is missing from the file. Enter it again.")
    try:
        return str(Translator(f"={master.text}", origin.get("r")).translate_formula(address(row, column)))
    except (TokenizerError, TranslatorError, ValueError):
        raise Unsupported("cannot be read. Enter it again.") from None
