"""A workbook as grids of cells, one for each sheet: .xlsx and .ods through calamine, and .xls through xlrd."""

import contextlib
import io
import warnings
from collections.abc import Iterator
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any

from zfxl.common.problem import Problem
from zfxl.formulas import number_text
from zfxl.importing.grid import Grid, rows_to_search
from zfxl.importing.opening import sheet_scans
from zfxl.importing.opening.sheet_scans import Scan
from zfxl.importing.questions import Answer, Choice, Options, Question
from zfxl.xlsx.book import RELATIONSHIP_ID
from zfxl.xlsx.package import COMPOUND_FILE, Package
from zfxl.xlsx.references import address

#: From A1 to the last entry, blanks included.
MAX_CELLS = 5_000_000
_LONGEST_MERGE = 1_000
# Of a Data sheet of format 3: out of sight, beneath the headings.
_NAME_ROW = 4


class WorkbookFile:
    is_a_workbook = True

    def __init__(self, path: Path, data: bytes) -> None:
        self.path, self.data = path, data
        self._grid = cache(self._read)
        #: For a zfxl workbook, whose working sheets repeat its table: the sheet that holds it.
        self._own: str | None = None
        self._has_name_row = False
        #: The template from which a zfxl workbook was made.
        self.template = ""
        with self._or_damaged():
            if data.startswith(COMPOUND_FILE):
                quietly = {"formatting_info": True, "ragged_rows": False, "logfile": io.StringIO()}
                self._file = _opened(data, engine="xlrd", engine_kwargs=quietly)
                self._scans = {sheet.name: _scan_of_xls(sheet) for sheet in self._file.book.sheets()}
                return
            package = Package(data, str(path))
            if "content.xml" in package.parts:
                self._scans = sheet_scans.of_ods(package.parts["content.xml"])
                # calamine loads every sheet of an .ods at once.
                self._check_size(*self._scans)
            else:
                self._scans = self._scans_of_xlsx(package)
            self._file = _opened(data, engine="calamine")

    @property
    def sheets(self) -> list[str]:
        """Those that have entries."""
        return [name for name, scan in self._scans.items() if scan.last_row and self._own in (None, name)]

    def tops(self, options: Options) -> dict[str, Grid]:
        """The first rows, by sheet."""
        wanted = options.sheet or self._own
        sheets = [name for name in self._scans if wanted is None or name.lower() == wanted.lower()]
        if not sheets:
            raise Question(
                f"{self.path} has no sheet {options.sheet}.", sheet_choices(list(self._scans)), id="unknown_sheet"
            )
        sheets = [name for name in sheets if _cells(self._scans[name]) <= MAX_CELLS] or sheets
        whole = {name: self._grid(name) for name in sheets}
        most = rows_to_search(options)
        return {name: Grid(grid.description, dict(islice(grid.rows.items(), most))) for name, grid in whole.items()}

    def whole(self, sheet: str, options: Options, most_rows: int) -> Grid:
        return self._grid(sheet)

    def _scans_of_xlsx(self, package: Package) -> dict[str, Scan]:
        part = package.related("", "officeDocument")[0].part
        book, links = package.xml(part), package.relationships(part)
        sheets = {sheet.get("name", ""): links[sheet.get(RELATIONSHIP_ID, "")] for sheet in book.iter("{*}sheet")}
        names = {name.get("name") for name in book.iter("{*}definedName")}
        # Format 1 keeps its table on the Report.
        own = "Data" if "_first_row" in names else "Report"
        self._has_name_row = "_table" in names
        self._own = own if "verdict" in names and own in sheets else None
        self.template = package.properties().get("zfxl template", "")
        return {
            name: sheet_scans.of_xlsx(package.parts[link.part])
            for name, link in sheets.items()
            if link.kind == "worksheet"
        }

    def _check_size(self, *sheets: str) -> None:
        if sum(_cells(self._scans[sheet]) for sheet in sheets) > MAX_CELLS:
            name = max(sheets, key=lambda sheet: _cells(self._scans[sheet]))
            corner = address(self._scans[name].last_row, self._scans[name].last_column)
            raise Problem(
                f"{self.path}: sheet {name} has entries as far as {corner}, past the limit of {MAX_CELLS:,} cells. "
                "Copy the table alone into a new workbook.",
                id="too_many_cells",
            )

    def _read(self, sheet: str) -> Grid:
        self._check_size(sheet)
        with self._or_damaged():
            frame = self._file.parse(sheet, header=None, dtype=object, na_filter=False)
        # Only an error value of an .xls arrives as NaN.
        listed = enumerate(frame.where(frame.notna(), "#VALUE!").to_numpy().tolist(), 1)
        rows = {number: row for number, row in listed if any(str(cell).strip() for cell in row)}
        scan = self._scans[sheet]
        for (number, column), text in [*scan.unread.items(), *_merged_names(scan, rows)]:
            row = rows.setdefault(number, [])
            row += [""] * (column - len(row))
            row[column - 1] = text
        if sheet == self._own and self._has_name_row:
            rows.pop(_NAME_ROW, None)
        return Grid(f"sheet {sheet}", dict(sorted(rows.items())), is_ours=sheet == self._own)

    @contextlib.contextmanager
    def _or_damaged(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings(action="ignore"):
                yield
        except Problem:
            raise
        except Exception:
            fix = "Open it, and save it as .xlsx with no password."
            raise Problem(
                f"{self.path} is damaged, has a password, or is not a workbook. {fix}", id="damaged_workbook"
            ) from None


def sheet_choices(sheets: list[str]) -> list[Choice]:
    return [Choice(f'Read the sheet "{name}"', Answer("sheet", name)) for name in sheets]


def _cells(scan: Scan) -> int:
    return scan.last_row * scan.last_column


def _scan_of_xls(sheet: Any) -> Scan:
    merged = [(top + 1, left + 1, bottom) for top, bottom, left, right in sheet.merged_cells if right == left + 1]
    return Scan(sheet.nrows, sheet.ncols, merged=merged)


def _merged_names(scan: Scan, rows: dict[int, list[object]]) -> Iterator[tuple[tuple[int, int], str]]:
    """A name merged down several rows belongs to each. A number does not: it may be their total."""
    for top, column, bottom in scan.merged:
        for name in rows.get(top, [])[column - 1 : column]:
            if isinstance(name, str) and name and number_text.parse(name, ".") is None:
                below = range(top + 1, min(bottom, top + _LONGEST_MERGE) + 1)
                yield from (((row, column), name) for row in below if row in rows)


def _opened(data: bytes, **options: Any) -> Any:
    # Imported late: a text file does not need it, and it takes time and memory.
    import pandas as pd

    return pd.ExcelFile(io.BytesIO(data), **options)
