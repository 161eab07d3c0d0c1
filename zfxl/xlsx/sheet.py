"""One worksheet's XML, with its cells by row and column."""

from collections.abc import Iterable, Iterator, Mapping
from string import digits

from zfxl.xlsx import packed_rows
from zfxl.xlsx.package import Package
from zfxl.xlsx.references import Area, address, column_number, parse_area
from zfxl.xlsx.trees import Element, children, etree, grandchildren_with, strip_attribute

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
FORMULA, CELL, _ROW = f"{MAIN}f", f"{MAIN}c", f"{MAIN}row"


class Cells(Mapping[tuple[int, int], Element]):
    """Found on demand: an index of every cell of a long table would take a third as much memory as the XML."""

    def __init__(self, rows: Mapping[int, Element], has_packed_rows: bool) -> None:
        self._rows, self._has_packed_rows = rows, has_packed_rows

    def __getitem__(self, at: tuple[int, int]) -> Element:
        row, wanted = self._rows[at[0]], address(*at)
        if self._is_packed(row):
            packed_rows.unpack(row)
        for cell in row:
            if cell.get("r") == wanted:
                return cell
        raise KeyError(at)

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return map(position, self.read_all())

    def __len__(self) -> int:
        return sum(1 for _ in self.read_all())

    def read_all(self) -> Iterator[Element]:
        return (cell for row in self._rows.values() for cell in self.read(row))

    def read(self, row: Element) -> Iterable[Element]:
        """The row's cells, which may be copies. To change one, look it up by its position."""
        return packed_rows.copies_of_cells(row) if self._is_packed(row) else children(row, CELL)

    def _is_packed(self, row: Element) -> bool:
        return self._has_packed_rows and packed_rows.is_packed(row)


class Sheet:
    def __init__(self, package: Package, name: str, part: str) -> None:
        self.name, self.part = name, part
        has_packed_rows = packed_rows.pack(package, part)
        self.xml = package.xml(part)
        data = self.xml.find(f"{MAIN}sheetData")
        if data is None:
            raise package.damaged(f"sheet {name} has no cells")
        self.data = data
        # An optional hint, which an added cell would make false.
        strip_attribute(data, "spans")
        self.rows: dict[int, Element] = {}
        number = 0
        for row in children(data, _ROW):
            number = int(row.get("r", number + 1))
            self.rows[number] = row
            _spell_out_positions(row, number)
        self.cells = Cells(self.rows, has_packed_rows)

    def cell(self, row: int, column: int) -> Element:
        """The cell's element, made in its proper place if the file has none."""
        if (found := self.cells.get((row, column))) is not None:
            return found
        if row not in self.rows:
            self.rows[row] = etree.Element(_ROW, r=str(row))
            above = next((self.rows[r] for r in range(row - 1, 0, -1) if r in self.rows), None)
            _insert(self.data, above, self.rows[row])
        made = etree.Element(CELL, r=address(row, column))
        from_the_right = self.rows[row].iterchildren(CELL, reversed=True)
        _insert(self.rows[row], next((cell for cell in from_the_right if position(cell)[1] < column), None), made)
        return made

    def formula_cells(self) -> list[Element]:
        return grandchildren_with(self.data, FORMULA)

    @property
    def is_protected(self) -> bool:
        return any(entry.get("sheet") in ("1", "true") for entry in self.xml.iterfind(f"{MAIN}sheetProtection"))

    def column_style(self, column: int) -> str | None:
        """The style that a new cell in this column takes."""
        spans = self.xml.iterfind(f"{MAIN}cols/{MAIN}col")
        return next((s.get("style") for s in spans if int(s.get("min", 0)) <= column <= int(s.get("max", 0))), None)

    def array_areas(self) -> list[Area]:
        """The areas that array formulas and data tables fill."""
        blocks = (f.get("ref", "") for f in self.data.iter(FORMULA) if f.get("t") in ("array", "dataTable"))
        return [area for area in map(parse_area, blocks) if area]


def position(cell: Element) -> tuple[int, int]:
    area = parse_area(cell.get("r", ""))
    assert area is not None
    return area.top, area.left


def column_of(cell: Element) -> int:
    """Several times as fast as `position`, which matters in a long table."""
    return column_number(cell.get("r", "").rstrip(digits))


def _spell_out_positions(row: Element, number: int) -> None:
    """Some writers leave them implicit."""
    if row.get("r") != str(number):
        row.set("r", str(number))
    column = 0
    for cell in children(row, CELL):
        column += 1
        if (saved := cell.get("r", "")) != address(number, column):
            column = area.left if (area := parse_area(saved)) else column
            if saved != address(number, column):
                cell.set("r", address(number, column))


def _insert(parent: Element, before: Element | None, element: Element) -> None:
    if before is None:
        parent.insert(0, element)
    else:
        before.addnext(element)
