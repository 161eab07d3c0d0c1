"""A workbook's sheets, cells and names, read and changed in place in its XML."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from zfxl.common import files
from zfxl.common.problem import Problem
from zfxl.xlsx.formats import Formats
from zfxl.xlsx.package import Package, remove
from zfxl.xlsx.references import Area, Place, as_defined, parse_area, split_sheet
from zfxl.xlsx.sheet import FORMULA, MAIN, Sheet, position
from zfxl.xlsx.trees import Element, children, etree

RELATIONSHIP_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_VALUE, _INLINE = f"{MAIN}v", f"{MAIN}is"
_PRESERVE_SPACE = {"{http://www.w3.org/XML/1998/namespace}space": "preserve"}
# Newer errors need a metadata part; Excel itself stores them as #VALUE! beside it.
_STORABLE_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")
_ESCAPED = re.compile("_x([0-9A-Fa-f]{4})_")
_NEEDS_ESCAPE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


@dataclass(frozen=True)
class ErrorValue:
    code: str

    def __str__(self) -> str:
        return self.code


Value = float | str | bool | ErrorValue | None


class Book:
    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self.package = package = Package(data, name)
        documents = package.related("", "officeDocument")
        if b"opendocument" in package.parts.get("mimetype", b""):
            raise Problem(f"{name} is an OpenDocument file. Open it and save it as .xlsx.", id="damaged_workbook")
        if not documents:
            raise package.damaged()
        self.part = documents[0].part
        self.xml = package.xml(self.part)
        if self.xml.tag != f"{MAIN}workbook":
            raise package.damaged("it may be in the Strict Open XML format")
        links = package.relationships(self.part)
        listed = self.xml.findall(f"{MAIN}sheets/{MAIN}sheet")
        try:
            parts = {entry.get("name", ""): links[entry.get(RELATIONSHIP_ID, "")] for entry in listed}
            self.sheets = {n: Sheet(package, n, link.part) for n, link in parts.items() if link.kind == "worksheet"}
            self.defined_names = {
                (
                    list(parts)[int(scope)] if (scope := entry.get("localSheetId")) else None,
                    entry.get("name", ""),
                ): entry
                for entry in self.xml.iterfind(f"{MAIN}definedNames/{MAIN}definedName")
            }
        except (KeyError, IndexError, ValueError):
            raise package.damaged("its list of sheets, rows or names is broken") from None
        self._definitions = {
            (scope and scope.lower(), name.lower()): entry.text or ""
            for (scope, name), entry in self.defined_names.items()
        }
        self._sheets_by_lower_name = {name.lower(): sheet for name, sheet in self.sheets.items()}

    @classmethod
    def open(cls, path: Path) -> "Book":
        return cls(files.read(path), str(path))

    def to_bytes(self) -> bytes:
        return self.package.to_bytes()

    @cached_property
    def extent(self) -> Area:
        """An area that holds the used part of every sheet, and is never a single row or column."""
        used = [position(cell) for sheet in self.sheets.values() for cell in sheet.cells.read_all() if len(cell)]
        return Area(1, 1, max([2, *(row for row, _ in used)]), max([2, *(column for _, column in used)]))

    @cached_property
    def tables(self) -> dict[str, tuple[str, Element]]:
        """Each Excel table's sheet and definition, by its name in lower case."""
        links = [(name, link) for name, s in self.sheets.items() for link in self.package.related(s.part, "table")]
        tables = [(sheet, self.package.xml(link.part)) for sheet, link in links]
        return {table.get("displayName", "").lower(): (sheet, table) for sheet, table in tables}

    @property
    def is_template(self) -> bool:
        return all(map(self.definition, ("verdict", "statement", "check")))

    def definition(self, name: str, sheet: str | None = None) -> str | None:
        """What a name stands for, as seen from `sheet`."""
        local = self._definitions.get((sheet and sheet.lower(), name.lower()))
        return local or self._definitions.get((None, name.lower()))

    def locate(self, reference: str) -> tuple[Sheet, Area] | None:
        """Where `Sheet!A1:B2`, or a name for it, lies."""
        sheet_name, rest = split_sheet(reference.removeprefix("[0]!"))
        if definition := self.definition(rest if sheet_name else as_defined(rest), sheet_name):
            sheet_name, rest = split_sheet(definition)
        sheet, area = self._sheets_by_lower_name.get((sheet_name or "").lower()), parse_area(rest)
        return (sheet, area) if sheet and area else None

    def locate_cell(self, reference: str) -> Place | None:
        """As `locate`, for a single cell only."""
        found = self.locate(reference)
        return Place(found[0].name, found[1].top, found[1].left) if found and found[1].is_cell else None

    def named_cells(self) -> dict[str, Place]:
        """The visible names of single cells, in reading order. A sheet's own name has the sheet in front.

        Names that start with an underscore are Excel's own, or a template's inner workings.
        """
        places = {}
        for (scope, name), entry in self.defined_names.items():
            place = self.locate_cell(entry.text or "")
            if place and entry.get("hidden") not in ("1", "true") and not name.startswith("_"):
                known = name[:-1] if self.is_template and as_defined(name[:-1]) == name else name
                places[f"{scope}!{known}" if scope else known] = place
        order = list(self.sheets)
        return dict(sorted(places.items(), key=lambda item: (order.index(item[1].sheet), item[1])))

    def value(self, place: Place) -> Value:
        cell = self.sheets[place.sheet].cells.get((place.row, place.column))
        return None if cell is None else self.value_of(cell)

    def named_value(self, name: str) -> Value:
        place = self.locate_cell(name)
        return self.value(place) if place else None

    def value_of(self, cell: Element) -> Value:
        kind, stored = cell.get("t"), cell.findtext(_VALUE)
        if kind == "inlineStr":
            return _text_in(cell.find(_INLINE))
        if kind == "str":
            return _unescaped(stored or "")
        if not stored:
            return None
        try:
            if kind == "s":
                return self._shared_strings[int(stored)]
            if kind == "b":
                return stored in ("1", "true")
            return ErrorValue(stored) if kind == "e" else stored if kind == "d" else float(stored)
        except (ValueError, IndexError):
            raise self.package.damaged(f"cell {cell.get('r')} cannot be read") from None

    @cached_property
    def formats(self) -> Formats:
        return Formats(self.package, self.part)

    @cached_property
    def dates(self) -> dict[str, list[tuple[int, int]]]:
        """For each sheet's name in lower case, its filled cells that are formatted as dates or clock times."""
        styles = self.formats.dates
        return {
            name: [position(cell) for cell in sheet.cells.read_all() if cell.get("s") in styles and len(cell)]
            for name, sheet in self._sheets_by_lower_name.items()
        }

    @cached_property
    def has_hidden_rows(self) -> bool:
        return any(row.get("hidden") in ("1", "true") for sheet in self.sheets.values() for row in sheet.data)

    @cached_property
    def _shared_strings(self) -> list[str]:
        tables = self.package.related(self.part, "sharedStrings")
        return [_text_in(item) for link in tables for item in children(self.package.xml(link.part), f"{MAIN}si")]


def store(cell: Element, value: Value) -> None:
    """Put a value in a cell, beside its formula if it has one. Text is stored as text, whatever it looks like."""
    index = 0
    for child in list(cell):
        if child.tag == FORMULA:
            index = 1
        elif child.tag in (_VALUE, _INLINE):
            remove(child)
    cell.attrib.pop("t", "")
    cell.attrib.pop("vm", "")
    if value is None:
        return
    holder = etree.Element(_VALUE)
    if isinstance(value, str):
        escaped = _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", value)
        cell.set("t", "str" if index else "inlineStr")
        if index:
            holder.text = escaped
            if escaped != escaped.strip():
                # Excel would trim it, and formulas that cut it up by position would then read other digits.
                holder.attrib.update(_PRESERVE_SPACE)
        else:
            holder = etree.Element(_INLINE)
            etree.SubElement(holder, f"{MAIN}t", _PRESERVE_SPACE).text = escaped
    elif isinstance(value, ErrorValue):
        cell.set("t", "e")
        holder.text = value.code if value.code in _STORABLE_ERRORS else "#VALUE!"
    elif isinstance(value, bool):
        cell.set("t", "b")
        holder.text = str(int(value))
    else:
        holder.text = number_as_text(value)
    cell.insert(index, holder)


def number_as_text(number: float) -> str:
    return repr(float(number)).removesuffix(".0")


def _text_in(item: Element | None) -> str:
    runs = [] if item is None else [*item.iterfind(f"{MAIN}t"), *item.iterfind(f"{MAIN}r/{MAIN}t")]
    return _unescaped("".join(run.text or "" for run in runs))


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text)
