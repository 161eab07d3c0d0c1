"""The user's table: input rows with spares, and a mirror of it on the Rows sheet for formulas to work on.

The mirror reads the table by position, so that sorting, deleting and inserting rows break no formula.
"""

from collections.abc import Sequence
from typing import NamedTuple

from zfxl.formulas.cells import STATUS_WORDS
from zfxl.methods.checks import Domain
from zfxl.tables.columns import Column
from zfxl.tables.values import Entry
from zfxl.templates.kit import inputs, styles
from zfxl.templates.kit.expressions import is_among, position, quoted, sentence
from zfxl.templates.kit.gate import Check
from zfxl.templates.kit.page import Formula, Grid, GridColumn, Page
from zfxl.templates.kit.report import Report

SPARE_ROWS = 50
#: Entries this far below the table are taken for rows that did not fit.
_WATCHED_BELOW = 2000
_ERROR = "an error value"


class Shown(NamedTuple):
    """A column of the mirror, shown beside the inputs."""

    key: str
    heading: str | Formula
    style: str = ""
    span: int = 1


class InputTable:
    def __init__(
        self,
        report: Report,
        title: str,
        columns: Sequence[Column],
        entries: Sequence[Sequence[Entry]],
        derived: Sequence[GridColumn] = (),
        shown: Sequence[Shown] = (),
    ) -> None:
        """Draws the table on the Report sheet. `derived` are further columns of its mirror, `rows`."""
        self.page, self.columns, self._entries, self._workings = report.front, columns, entries, report.workings
        self.capacity = len(entries) + max(SPARE_ROWS, len(entries) // 10)
        purpose, width = "The table, row by row. Nothing here needs editing.", max(len(columns) + len(derived) + 5, 10)
        self.rows = self._mirror(report.page("Rows", "Rows", purpose, columns=width), derived)
        report.front.section(title)
        self._draw(shown)

    def _mirror(self, rows_page: Page, derived: Sequence[GridColumn]) -> Grid:
        """Each input under its own name, blank as empty text; `used` is 1 on a row with any entry."""
        rows_page.gap()
        names = [column.name for column in self.columns]
        beyond = f"@k>ROWS({names[0]})"
        copies = [
            GridColumn(
                c.name, c.heading, f'IF({beyond},"",IFERROR(IF(TRIM({cell})="","",{cell}),"{_ERROR}"))', "shrink"
            )
            for c in self.columns
            for cell in [f"INDEX({c.name},@k)"]
        ]
        first_bad = "0"
        for number, column in reversed(list(enumerate(self.columns, 1))):
            first_bad = f"IF({_acceptable(column)},{first_bad},{number})"
        rows = rows_page.grid(
            [
                GridColumn("k", "Row", range(1, self.capacity + 1), "quiet"),
                *copies,
                GridColumn("entries", "Entries", f"IF({beyond},0,COUNTA({','.join(f'INDEX({n},@k)' for n in names)}))"),
                GridColumn("used", "Used", f'IF({"&".join(f"@{name}" for name in names)}="",0,1)'),
                GridColumn("bad", "First bad column", f"IF(@used=0,0,{first_bad})"),
                GridColumn("is_bad", "Has a bad entry", "MIN(1,@bad)"),
                *derived,
            ],
            self.capacity,
        )
        rows_page.sheet.freeze_panes(rows.top - 1, 0)
        rows_page.sheet.repeat_rows(rows.top - 2)
        return rows

    def _draw(self, shown: Sequence[Shown]) -> None:
        page, entries = self.page, self._entries
        heading = page.reference(page.row, 1)
        blanks = [None] * (self.capacity - len(entries))
        grid = page.grid(
            [
                GridColumn("number", "Row", f"ROW()-ROW({heading})", "quiet small"),
                *(
                    GridColumn(c.name, c.heading, [*(row[at] for row in entries), *blanks], _style(c))
                    for at, c in enumerate(self.columns)
                ),
                *(
                    GridColumn(
                        f"shown_{s.key}", s.heading, f'IFERROR(INDEX({self.rows[s.key]},@number),"")', s.style, s.span
                    )
                    for s in shown
                ),
            ],
            self.capacity,
        )
        bottom, right = grid.top + self.capacity - 1, 1 + len(self.columns)
        for at, column in enumerate(self.columns, 1):
            page.workbook.define_name(column.name, f"={grid[column.name]}")
            if column.holds != "label":
                page.sheet.data_validation(grid.top - 1, at, bottom - 1, at, inputs.validation(column.holds))
        page.put(page.row, 1, "End", "note small")
        page.row += 1
        self._headings = page.reference(grid.top - 1, 2, right=right)
        self._watched = page.reference(grid.top - 1, 2, bottom + _WATCHED_BELOW, right)
        page.highlight(page.reference(grid.top, 1, bottom, right), f"$A{grid.top}=_marked_row", styles.ATTENTION)

    def row_name(self, k: str) -> str:
        """A formula for "Row 3 (Seal)"."""
        if self.columns[0].holds != "label":
            return f'"Row "&{k}'
        label = f"INDEX({self.rows[self.columns[0].name]},{k})"
        return f'"Row "&{k}&IF({label}="",""," ("&LEFT({label},40)&")")'

    def checks(self, also_marked: str = "0") -> list[Check]:
        """`also_marked` is a row to highlight when none has a bad entry."""
        rows, workings = self.rows, self._workings
        workings.section("The table")
        bad_row = workings.line("First row with a bad entry", f"IFERROR(MATCH(1,{rows['is_bad']},0),0)")
        workings.line("Row marked in the table", f"IF({bad_row}>0,{bad_row},{also_marked})", name="_marked_row")
        complaints = []
        for column in self.columns:
            cell = f"INDEX({rows[column.name]},{bad_row})"
            if isinstance(column.holds, Domain):
                why = inputs.complaint(cell, column.holds)
            elif isinstance(column.holds, tuple):
                why = quoted(f"is not a choice. Type {' or '.join(column.holds)}.")
            else:
                why = quoted("is not F or S. Type F for failed, or S for survived.")
            why = f'IF({cell}="{_ERROR}","holds {_ERROR}. Type the value itself.",{why})'
            complaints.append(f"{quoted(column.heading + ' ')}&{why}")
        which = f"CHOOSE(INDEX({rows['bad']},{bad_row}),{','.join(complaints)})"
        outside = sentence(
            "There are entries above the table's first row or past its {n} rows, and they would be left out. Move them "
            "into free rows, or make a longer table with zfxl new --from.",
            n=str(self.capacity),
        )
        stray = f"COUNTA({self._watched})-COUNTA({self._headings})+COUNT({self._headings})<>SUM({rows['entries']})"
        return [
            ("Every entry is inside the table", f'IF({stray},{outside},"")'),
            ("The table has a row", f'IF(SUM({rows["used"]})=0,"The table is empty. Fill in at least one row.","")'),
            ("Every used row is complete", f'IF({bad_row}=0,"",{self.row_name(bad_row)}&": "&{which})'),
        ]

    def copy(self, key: str) -> str:
        """For a grid with a line for each row of the table: that row's value in the mirror."""
        return f"INDEX({self.rows[key]},@k)"


def _style(column: Column) -> str:
    return inputs.style(column.holds) + (" left" if column.holds == "label" else "")


def _acceptable(column: Column) -> str:
    cell = f"@{column.name}"
    if isinstance(column.holds, Domain):
        good = inputs.fits(cell, column.holds)
    elif isinstance(column.holds, tuple):
        good = f"{position(cell, column.holds)}>0"
    elif column.holds == "status":
        good = f"IF(ISLOGICAL({cell}),TRUE,{is_among(cell, STATUS_WORDS)})"
    else:
        good = f'{cell}<>"{_ERROR}"'
    return f'OR({cell}="",{good})' if column.may_be_blank else good
