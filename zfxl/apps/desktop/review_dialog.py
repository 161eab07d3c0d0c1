"""The review screen as a Windows dialog. The table is read in another thread, so the window stays alive."""

import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor

import win32con as con
import win32gui

from zfxl.apps.desktop import controls, review_layout
from zfxl.apps.desktop.controls import Combo, Listing
from zfxl.apps.desktop.dialog import answering
from zfxl.apps.desktop.review_layout import (
    ANALYSIS,
    COLUMNS,
    DETAIL,
    GRID,
    HEADING_ROW,
    RANGE,
    SEPARATOR,
    SHEET,
    SUMMARY,
    USE,
)
from zfxl.apps.desktop.windows import Windows
from zfxl.apps.shared import reviewing
from zfxl.apps.shared.person import Cancelled
from zfxl.common import progress
from zfxl.importing import IMPORTERS
from zfxl.importing.questions import SEPARATORS, Answer, Choice
from zfxl.importing.review_screen.review import Review
from zfxl.importing.review_screen.screen import Line, Screen
from zfxl.kinds import PURPOSES
from zfxl.xlsx.references import column_letters

_SHARES = {"Column": 0.18, "First values": 0.24, "Use as": 0.24, "Remark": 0.34}
_KINDS, _SEPARATORS = list(IMPORTERS), list(SEPARATORS)
_HOW = "Select a row of the columns to see more about it, and to change how it is used."
_TICK, _SETTLING, _MOST_COLUMNS = 100, 0.4, 60


class ReviewDialog:
    def __init__(self, person: Windows, review: Review, screen: Screen) -> None:
        self._person, self._review, self._screen = person, review, screen
        self._pool, self._window, self._row = ThreadPoolExecutor(1), 0, -1
        self._reading: Future[Screen] | None = None
        #: The latest change of each control, and when the last was made. They wait until the keys have come to rest.
        self._changes: dict[int, Callable[[], None]] = {}
        self._since = 0.0
        self._failure: BaseException | None = None
        self._part = SEPARATOR if screen.separator else SHEET

    def confirm(self) -> Screen:
        handlers: dict[int, Callable[..., object]] = {
            con.WM_INITDIALOG: self._on_opening,
            con.WM_COMMAND: self._on_command,
            con.WM_TIMER: self._on_tick,
        }
        win32gui.InitCommonControls()
        title = f"{self._person.title}: {self._screen.file_name}"
        template = review_layout.template(title, has_sheets=self._part == SHEET)
        answer = win32gui.DialogBoxIndirect(0, template, 0, answering(handlers))
        if self._failure:
            raise self._failure
        if answer != con.IDOK:
            raise Cancelled
        return self._screen

    def _item(self, number: int) -> int:
        return int(win32gui.GetDlgItem(self._window, number))

    def _on_opening(self, window: int, *_: int) -> bool:
        self._window = window
        self._list, self._grid = Listing(self._item(COLUMNS)), Listing(self._item(GRID))
        self._list.set_columns([(heading, int(share * self._list.width)) for heading, share in _SHARES.items()])
        self._show()
        controls.focus(self._item(COLUMNS if self._screen.kind else ANALYSIS))
        controls.every(_TICK, window)
        return False

    def _show(self) -> None:
        screen, sheets = self._screen, list(self._screen.sheets)
        labels = [PURPOSES[kind].in_a_list for kind in _KINDS]
        Combo(self._item(ANALYSIS)).show(labels, _KINDS.index(screen.kind) if screen.kind else None)
        if self._part == SHEET:
            named = [f"{name} ({number} of {len(sheets)})" for number, name in enumerate(sheets, 1)]
            Combo(self._item(SHEET)).show(named, sheets.index(screen.sheet) if screen.sheet in sheets else None)
        else:
            chosen = _SEPARATORS.index(screen.separator) if screen.separator in _SEPARATORS else None
            Combo(self._item(SEPARATOR)).show(reviewing.separator_labels(), chosen)
        controls.set_text(self._item(HEADING_ROW), str(screen.heading_row))
        controls.set_text(self._item(RANGE), screen.cells)
        self._show_the_grid()
        self._list.show([(line.title, line.first_values, line.use, _marked(line)) for line in screen.lines])
        blocking = [at for at, line in enumerate(screen.lines) if line.blocks]
        self._list.select(blocking[0] if blocking else min(max(self._row, 0), len(screen.lines) - 1))
        self._show_the_row()
        said = filter(None, [screen.obstacle, screen.summary, *screen.notes])
        controls.set_text(self._item(SUMMARY), "\n".join(said))
        win32gui.EnableWindow(self._item(con.IDOK), not screen.obstacle)

    def _show_the_grid(self) -> None:
        grid = self._screen.grid
        letters = [column_letters(at + 1) for at in range(max((len(row.cells) for row in grid), default=0))]
        headings = ["Row", "Read as", *letters[:_MOST_COLUMNS]]
        rows = [[str(row.number), row.role, *row.cells, *[""] * len(letters)][: len(headings)] for row in grid]
        widths = (self._grid.width_of(max(column, key=len)) for column in zip(headings, *rows, strict=True))
        self._grid.set_columns(list(zip(headings, widths, strict=True)))
        self._grid.show(rows)
        # The headings come to the top.
        self._grid.reveal(len(rows) - 1)
        self._grid.reveal(max(sum(row.number <= self._screen.heading_row for row in grid) - 1, 0))

    def _show_the_row(self) -> None:
        self._row = self._list.selected
        line = self._screen.lines[self._row] if self._row >= 0 else Line("", "", "", ())
        labels = [choice.label for choice in line.choices]
        labels += [reviewing.to_type(line.to_type)[0]] if line.to_type else []
        Combo(self._item(USE)).show(labels, labels.index(line.use) if line.use in labels else None)
        controls.set_text(self._item(DETAIL), line.detail or _HOW)

    def _on_command(self, window: int, _message: int, word: int, _control: int) -> None:
        number, event = word & 0xFFFF, word >> 16
        is_idle = not self._changes and self._reading is None
        if number == con.IDCANCEL or (number == con.IDOK and is_idle and not self._screen.obstacle):
            win32gui.EndDialog(window, number)
        elif number == HEADING_ROW and event == con.EN_CHANGE:
            typed = win32gui.GetWindowText(self._item(HEADING_ROW))
            if typed.isdecimal() and (int(typed) != self._screen.heading_row or number in self._changes):
                self._changed(number, lambda: self._review.choose_heading_row(int(typed)))
        elif number == RANGE and event == con.EN_CHANGE:
            cells = win32gui.GetWindowText(self._item(RANGE))
            if cells != self._screen.cells or not is_idle:
                self._changed(number, lambda: self._review.choose_range(cells))
        elif event == con.CBN_SETFOCUS and number == USE and is_idle and self._list.selected != self._row:
            # Keys can be quicker than the timer, and would then change the row that was selected before.
            self._show_the_row()
        elif event == con.CBN_SELCHANGE and number in (ANALYSIS, self._part, USE):
            self._on_choosing(number, Combo(self._item(number)).chosen)

    def _on_choosing(self, number: int, chosen: int) -> None:
        review, screen = self._review, self._screen
        if number == ANALYSIS:
            self._changed(number, lambda: review.choose_template(_KINDS[chosen]))
        elif number == SHEET:
            self._changed(number, lambda: review.choose_sheet(screen.sheets[chosen]))
        elif number == SEPARATOR:
            self._changed(number, lambda: review.choose_separator(_SEPARATORS[chosen]))
        else:
            line = screen.lines[self._row]
            self._changed(number, lambda: self._use(line, chosen))

    def _use(self, line: Line, chosen: int) -> None:
        if chosen < len(line.choices):
            self._review.choose(line, line.choices[chosen])
            return
        win32gui.EnableWindow(self._window, False)
        try:
            (typed,) = self._person.fill(line.detail, [reviewing.to_type(line.to_type)[1]], "OK")
            self._review.choose(line, Choice(typed, Answer(line.to_type, typed)))
        except Cancelled:
            pass
        finally:
            win32gui.EnableWindow(self._window, True)
            controls.focus(self._item(COLUMNS))

    def _changed(self, number: int, change: Callable[[], None]) -> None:
        self._changes[number], self._since = change, time.monotonic()

    def _on_tick(self, window: int, *_: int) -> None:
        waited, has_moved = time.monotonic() - self._since, self._list.selected != self._row
        is_choosing = any(Combo(self._item(number)).is_open for number in (ANALYSIS, self._part, USE))
        if self._reading and not self._reading.done():
            controls.set_text(self._item(SUMMARY), f"Reading the table… {waited:.0f} s\n{progress.latest()}")
            win32gui.EnableWindow(self._item(con.IDOK), False)
        elif self._changes and (has_moved or (waited > _SETTLING and not is_choosing)):
            changes, self._changes, self._reading = self._changes, {}, None
            # A use belongs to the table as it was shown, so any other change comes after it and cancels it.
            for number in sorted(changes, key=lambda number: number != USE):
                changes[number]()
            self._reading = self._pool.submit(self._review.screen)
        elif self._reading and not self._changes:
            reading, self._reading = self._reading, None
            self._failure = reading.exception()
            if self._failure:
                win32gui.EndDialog(window, con.IDCANCEL)
                return
            self._screen, self._row = reading.result(), self._list.selected
            self._show()
        elif has_moved:
            self._show_the_row()


def _marked(line: Line) -> str:
    return f"(!) {line.remark}" if line.blocks else line.remark
