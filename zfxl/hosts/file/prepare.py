"""The copy of a workbook that the engine calculates: every formula restated, and no saved result left in it."""

import copy
import re
from dataclasses import dataclass, field

from zfxl.hosts.file.book import FORMULA, MAIN, Book, Sheet, store
from zfxl.hosts.file.references import Area, Place, address, parse_area
from zfxl.hosts.file.rewrite import Rewritten, Unsupported, rewrite
from zfxl.hosts.package import Element, remove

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


@dataclass
class Prepared:
    data: bytes = b""
    formulas: dict[Place, FormulaCell] = field(default_factory=dict)


def prepare(book: Book) -> Prepared:
    prepared = Prepared()
    copies = {sheet.part: _prepare_sheet(book, sheet, prepared.formulas) for sheet in book.sheets.values()}
    prepared.data = book.package.to_bytes(copies, compress=False)
    return prepared


def _prepare_sheet(book: Book, sheet: Sheet, formulas: dict[Place, FormulaCell]) -> Element:
    duplicate = copy.deepcopy(sheet.xml)
    twins = {cell.get("r"): cell for cell in duplicate.iter(f"{MAIN}c")}
    shared = {f.get("si"): f for f in sheet.data.iter(FORMULA) if f.get("t") == "shared" and f.text}
    patterns: dict[str, str] = {}
    for (row, column), cell in sheet.cells.items():
        saved = cell.find(FORMULA)
        if saved is None:
            continue
        twin, kind = twins[cell.get("r")], saved.get("t")
        restated = twin.find(FORMULA)
        assert restated is not None
        if not saved.text and kind not in ("shared", "dataTable"):
            remove(restated)
            continue
        place = Place(sheet.name, row, column)
        block = parse_area(saved.get("ref", "")) if kind in ("array", "dataTable") else None
        entry = formulas[place] = FormulaCell(place, block or Area(row, column, row, column), "cm" in cell.attrib)
        # Saved array results would block the fresh ones, or be summed beside them.
        for filled in entry.area.cells():
            if (old := twins.get(address(*filled))) is not None:
                store(old, None)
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
    return duplicate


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
