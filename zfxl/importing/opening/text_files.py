"""A text file as grids of cells: one for each separator that it might use."""

import csv
import io
import re
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path

from zfxl.common.problem import Problem
from zfxl.importing.grid import Grid, Row, rows_to_search
from zfxl.importing.opening import code_pages
from zfxl.importing.questions import SEPARATORS, Options

#: What parts the columns where any space does, and where names have spaces of their own.
BY_SPACES = {" ": re.compile(r"[ \t]+"), "  ": re.compile(r"[ \t]{2,}|\t")}
_MAX_COLUMNS, _LONGEST_LINE = 1_000, 5_000


class TextFile:
    is_a_workbook = False

    def __init__(self, path: Path, data: bytes) -> None:
        self.path, self.data = path, data
        #: A text file has none, and is no zfxl workbook.
        self.sheets: list[str] = []
        self.template = ""
        self._text, self._whole = cache(self._decode), lru_cache(2)(self._parse_all)

    def tops(self, options: Options) -> dict[str, Grid]:
        """The first rows, by separator."""
        text, declared = self._text(options.encoding)
        most = rows_to_search(options)
        lines = re.match(rf"(?:\n*.+){{0,{most}}}", text.text[: _LONGEST_LINE * most])
        top = text._replace(text=lines[0] if lines else "")
        stated = options.separator or declared
        return {each: self._parse(top, each, most, strict=False) for each in ([stated] if stated else SEPARATORS)}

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
        cut = f", only the first {_MAX_COLUMNS:,} columns" if _MAX_COLUMNS in map(len, rows.values()) else ""
        return Grid(f"{decoded.encoding}, {SEPARATORS.get(separator, separator)}{cut}", rows, separator, decoded.doubt)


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
