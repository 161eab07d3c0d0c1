"""A text file as grids of cells: one for each separator that it might use."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path

from zfxl.common.problem import Problem
from zfxl.formulas import number_text
from zfxl.importing.grid import MOST_NOTES, TOP_ROWS, Grid, Row, lower_part
from zfxl.importing.opening import code_pages
from zfxl.importing.questions import Options

#: What parts the columns where any space does, and where names have spaces of their own.
BY_SPACES = {" ": re.compile(r"[ \t]+"), "  ": re.compile(r"[ \t]{2,}|\t")}
_MAX_COLUMNS = 1_000
_SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces", "  ": "spaces"}
#: A table has the same width in more than this proportion of its lower rows. Notes and totals make up the rest.
_MOST_ROWS = 0.7


class TextFile:
    def __init__(self, path: Path, data: bytes) -> None:
        self.path, self.data = path, data
        #: A text file has none, and is no zfxl workbook.
        self.sheets: list[str] = []
        self.template = ""
        self._text, self._whole = cache(self._decode), lru_cache(2)(self._parse_all)

    def tops(self, options: Options) -> dict[str, Grid]:
        """The first rows, by separator."""
        text, declared = self._text(options.encoding)
        most = TOP_ROWS + min(options.heading_row or 0, MOST_NOTES)
        lines = re.match(rf"(?:\n*.+){{0,{most}}}", text.text[:500_000])
        top = text._replace(text=lines[0] if lines else "")
        grids = {separator: self._parse(top, separator, most, strict=False) for separator in declared or _SEPARATORS}
        return {separator: grid for separator, grid in grids.items() if separator not in BY_SPACES or _lines_up(grid)}

    def whole(self, separator: str, options: Options, most_rows: int) -> Grid:
        return self._whole(separator, options.encoding, most_rows)

    def _parse_all(self, separator: str, encoding: str | None, most_rows: int) -> Grid:
        return self._parse(self._text(encoding)[0], separator, most_rows, strict=True)

    def _decode(self, encoding: str | None) -> tuple[code_pages.Text, str]:
        """With the separator that a first line declares, if any."""
        decoded = code_pages.decode(self.path, self.data, encoding)
        text = re.sub("\r+\n?", "\n", decoded.text.lstrip("\ufeff").rstrip("\x1a"))
        if declared := re.match(r'"?sep=(.)"?[,;\t ]*\n', text, re.IGNORECASE):
            return decoded._replace(text="\n" + text[declared.end() :]), declared[1]
        return decoded._replace(text=text), ""

    def _parse(self, decoded: code_pages.Text, separator: str, most_rows: int, *, strict: bool) -> Grid:
        lines: Iterable[str] = io.StringIO(decoded.text)
        delimiter = "\t" if separator == "  " else separator
        if gap := BY_SPACES.get(separator):
            lines = (gap.sub(delimiter, line.strip()) for line in lines)
        # pandas.read_csv pads short rows and hides line numbers; a misplaced separator shows only in those.
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
        rows: dict[int, Row] = {}
        line = 1
        try:
            for row in reader:
                if strict and any("\n" in cell and _looks_like_rows(cell, separator, len(row)) for cell in row):
                    raise Problem(
                        f"{self.path}, line {line}: a quotation mark is not closed. Close it, or remove it.",
                        id="unclosed_quote",
                    )
                if any(cell.strip() for cell in row):
                    rows[line] = row[:_MAX_COLUMNS]
                if len(rows) > most_rows:
                    break
                line = reader.line_num + 1
        except csv.Error as error:
            if strict:
                raise Problem(
                    f"{self.path}, line {line}: {error}. Save the table again as CSV.", id="bad_csv"
                ) from None
        if separator.isspace():
            _align_headings(rows)
        return Grid(f"{decoded.encoding}, {_SEPARATORS.get(separator, separator)}", rows, separator, decoded.doubt)


def _looks_like_rows(cell: str, separator: str, width: int) -> bool:
    """Whether a quoted cell has swallowed the rows below it."""
    return any(line.count(separator) >= max(width - 1, 2) for line in cell.split("\n")[1:])


def _align_headings(rows: dict[int, Row]) -> None:
    """R writes no heading over its row numbers, and gnuplot puts a # before the first."""
    if len(rows) < 3:
        return
    first, (top, *below) = min(rows), rows.values()
    if top[0] == "#" and all(len(row) == len(top) - 1 for row in below):
        rows[first] = top[1:]
    elif all(len(row) == len(top) + 1 and row[-1] and row[0] == str(n) for n, row in enumerate(below, 1)):
        rows[first] = ["", *top]


def _lines_up(grid: Grid) -> bool:
    """Whether spaces make columns, and are not just those of "1 500" or of names."""
    lower = lower_part(list(grid.rows.values()))
    if not lower:
        return False
    ((width, rows),) = Counter(map(len, lower)).most_common(1)
    lines = [" ".join(map(str, row)) for row in lower]
    other_separator = all(re.search("[;|]|[^0-9],|,[^0-9]", line) for line in lines)
    return (
        width > 1
        and rows > _MOST_ROWS * len(lower)
        and not other_separator
        and not all(map(number_text.readings, lines))
    )
