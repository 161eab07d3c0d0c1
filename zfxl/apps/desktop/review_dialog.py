"""The review screen as a Windows dialog. The table is read in another thread, so the window stays alive."""

import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor

import win32con as con
import win32gui

from zfxl.apps.desktop import controls
from zfxl.apps.desktop.controls import COMBO_CLASS, COMBO_STYLE, LIST_CLASS, LIST_STYLE, Combo, Listing
from zfxl.apps.desktop.dialog import BUTTON, EDIT, FRAME, STATIC, answering
from zfxl.apps.desktop.windows import Windows
from zfxl.apps.shared.person import Blank, Cancelled
from zfxl.common import progress
from zfxl.importing import IMPORTERS
from zfxl.importing.questions import Answer, Choice
from zfxl.importing.review_screen.review import Review
from zfxl.importing.review_screen.screen import Line, Screen
from zfxl.kinds import PURPOSES

SHEET, ANALYSIS, HEADING_ROW, COLUMNS, USE, DETAIL, SUMMARY, SHEET_COUNT = range(100, 108)
#: In dialog units. This fits a screen of 1366 by 768, also when Windows enlarges it to 125%.
_WIDTH, _HEIGHT = 560, 286
_SHARES = {"Column": 0.19, "First values": 0.27, "Use as": 0.26, "Remark": 0.28}
_KINDS = list(IMPORTERS)
_TYPED, _HOW = "Another date…", "Select a row to see more about it, and to change how it is used."
_TICK, _SETTLING = 100, 0.4


def _template(title: str, file_name: str) -> list[list[object]]:
    text = con.ES_MULTILINE | con.ES_READONLY | con.WS_VSCROLL
    items = [
        (STATIC, "&Analysis:", -1, (10, 10, 34, 9), 0),
        (COMBO_CLASS, "", ANALYSIS, (46, 8, 268, 200), COMBO_STYLE),
        (STATIC, "&Sheet:", -1, (322, 10, 24, 9), 0),
        (COMBO_CLASS, "", SHEET, (347, 8, 84, 200), COMBO_STYLE),
        (STATIC, "", SHEET_COUNT, (434, 10, 36, 9), 0),
        (STATIC, "&Headings in row:", -1, (468, 10, 60, 9), 0),
        (EDIT, "", HEADING_ROW, (528, 8, 22, 12), con.WS_BORDER | con.WS_TABSTOP | con.ES_NUMBER),
        (STATIC, f"&Columns of {file_name.replace('&', '&&')}:", -1, (10, 26, 540, 9), 0),
        (LIST_CLASS, "", COLUMNS, (10, 36, 540, 138), LIST_STYLE),
        (STATIC, "&Use as:", -1, (10, 181, 34, 9), 0),
        (COMBO_CLASS, "", USE, (46, 179, 330, 160), COMBO_STYLE),
        (EDIT, "", DETAIL, (46, 195, 504, 27), text),
        (STATIC, "Result:", -1, (10, 226, 34, 9), 0),
        (EDIT, "", SUMMARY, (46, 226, 504, 36), text | con.WS_TABSTOP),
        (BUTTON, "Create workbook…", con.IDOK, (394, 266, 80, 15), con.WS_TABSTOP | con.BS_DEFPUSHBUTTON),
        (BUTTON, "Cancel", con.IDCANCEL, (480, 266, 70, 15), con.WS_TABSTOP),
    ]
    frame: list[object] = [title, (0, 0, _WIDTH, _HEIGHT), FRAME, con.WS_EX_APPWINDOW, (9, "Segoe UI")]
    return [frame, *([*item[:4], item[4] | con.WS_CHILD | con.WS_VISIBLE] for item in items)]


class ReviewDialog:
    def __init__(self, person: Windows, review: Review, screen: Screen) -> None:
        self._person, self._review, self._screen = person, review, screen
        self._pool, self._window, self._row = ThreadPoolExecutor(1), 0, -1
        self._reading: Future[Screen] | None = None
        #: The latest change, and when it was made. It waits until the arrow keys have come to rest.
        self._change: Callable[[], None] | None = None
        self._since = 0.0
        self._failure: BaseException | None = None

    def confirm(self) -> Screen:
        handlers: dict[int, Callable[..., object]] = {
            con.WM_INITDIALOG: self._on_opening,
            con.WM_COMMAND: self._on_command,
            con.WM_TIMER: self._on_tick,
        }
        win32gui.InitCommonControls()
        answer = win32gui.DialogBoxIndirect(
            0, _template(self._person.title, self._screen.file_name), 0, answering(handlers)
        )
        if self._failure:
            raise self._failure
        if answer != con.IDOK:
            raise Cancelled
        return self._screen

    def _item(self, number: int) -> int:
        return int(win32gui.GetDlgItem(self._window, number))

    def _on_opening(self, window: int, *_: int) -> bool:
        self._window = window
        self._list = Listing(self._item(COLUMNS), _SHARES)
        self._show()
        win32gui.SetFocus(self._item(COLUMNS if self._screen.kind else ANALYSIS))
        controls.every(_TICK, window)
        return False

    def _show(self) -> None:
        screen, sheets = self._screen, list(self._screen.sheets)
        labels = [PURPOSES[kind].in_a_list for kind in _KINDS]
        Combo(self._item(ANALYSIS)).show(labels, _KINDS.index(screen.kind) if screen.kind else None)
        number = sheets.index(screen.sheet) if screen.sheet in sheets else None
        Combo(self._item(SHEET)).show(sheets, number)
        win32gui.EnableWindow(self._item(SHEET), len(sheets) > 1)
        controls.set_text(self._item(SHEET_COUNT), "" if number is None else f"{number + 1} of {len(sheets)}")
        controls.set_text(self._item(HEADING_ROW), str(screen.heading_row))
        self._list.show([(line.title, line.first_values, line.use, _marked(line)) for line in screen.lines])
        blocking = [at for at, line in enumerate(screen.lines) if line.blocks]
        self._list.select(blocking[0] if blocking else min(max(self._row, 0), len(screen.lines) - 1))
        self._show_the_row()
        said = filter(None, [screen.obstacle, screen.summary, *screen.notes])
        controls.set_text(self._item(SUMMARY), "\n".join(said))
        win32gui.EnableWindow(self._item(con.IDOK), not screen.obstacle)

    def _show_the_row(self) -> None:
        self._row = self._list.selected
        line = self._screen.lines[self._row] if self._row >= 0 else Line("", "", "", ())
        labels = [choice.label for choice in line.choices] + ([_TYPED] if line.to_type else [])
        Combo(self._item(USE)).show(labels, labels.index(line.use) if line.use in labels else None)
        controls.set_text(self._item(DETAIL), line.detail or _HOW)

    def _on_command(self, window: int, _message: int, word: int, _control: int) -> None:
        number, event = word & 0xFFFF, word >> 16
        is_idle = self._change is None and self._reading is None
        if number == con.IDCANCEL or (number == con.IDOK and is_idle and not self._screen.obstacle):
            win32gui.EndDialog(window, number)
        elif number == HEADING_ROW and event == con.EN_CHANGE:
            typed = win32gui.GetWindowText(self._item(HEADING_ROW))
            if typed.isdecimal() and (int(typed) != self._screen.heading_row or self._change):
                self._changed(lambda: self._review.choose_heading_row(int(typed)))
        elif event == con.CBN_SETFOCUS and number == USE and is_idle and self._list.selected != self._row:
            # Keys can be quicker than the timer, and would then change the row that was selected before.
            self._show_the_row()
        elif event == con.CBN_SELCHANGE and number in (ANALYSIS, SHEET, USE):
            self._on_choosing(number, Combo(self._item(number)).chosen)

    def _on_choosing(self, number: int, chosen: int) -> None:
        review, screen = self._review, self._screen
        if number == ANALYSIS:
            self._changed(lambda: review.choose_template(_KINDS[chosen]))
        elif number == SHEET:
            self._changed(lambda: review.choose_sheet(screen.sheets[chosen]))
        else:
            line = screen.lines[self._row]
            self._changed(lambda: self._use(line, chosen))

    def _use(self, line: Line, chosen: int) -> None:
        if chosen < len(line.choices):
            self._review.choose(line, line.choices[chosen])
            return
        win32gui.EnableWindow(self._window, False)
        try:
            (typed,) = self._person.fill(line.detail, [Blank("Date", "Such as 2026-03-31.")], "OK")
            self._review.choose(line, Choice(typed, Answer(line.to_type, typed)))
        except Cancelled:
            pass
        finally:
            win32gui.EnableWindow(self._window, True)
            win32gui.SetActiveWindow(self._window)

    def _changed(self, change: Callable[[], None]) -> None:
        self._change, self._since = change, time.monotonic()

    def _on_tick(self, window: int, *_: int) -> None:
        waited, has_moved = time.monotonic() - self._since, self._list.selected != self._row
        is_choosing = any(Combo(self._item(number)).is_open for number in (ANALYSIS, SHEET, USE))
        if self._reading and not self._reading.done():
            controls.set_text(self._item(SUMMARY), f"Reading the table… {waited:.0f} s\n{progress.latest()}")
            win32gui.EnableWindow(self._item(con.IDOK), False)
        elif self._change and (has_moved or (waited > _SETTLING and not is_choosing)):
            change, self._change, self._reading = self._change, None, None
            change()
            self._reading = self._pool.submit(self._review.screen)
        elif self._reading and not self._change:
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
    return f"(!) {line.remark}" if line.detail and (line.blocks or line.at is not None) else line.remark
