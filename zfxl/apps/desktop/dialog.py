"""A Windows dialog, built from a list of controls. The installer's Python has pywin32, and no Tk."""

import math
from collections.abc import Callable, Mapping, Sequence

import win32con as con
import win32gui

from zfxl.apps.desktop import controls

# In dialog units, of which a letter takes under four.
WIDTH, MARGIN, LINE, _MOST_LINES, _LETTER = 400, 10, 9, 14, 3.9
INNER = WIDTH - 2 * MARGIN
BUTTON, EDIT, STATIC, _TEXT = 0x80, 0x81, 0x82, 99
FRAME = con.WS_POPUP | con.WS_CAPTION | con.WS_SYSMENU | con.DS_CENTER | con.DS_SETFONT | con.DS_SETFOREGROUND


class Dialog:
    """Laid out from the top down. Its text is in a box that can be scrolled and copied."""

    def __init__(self, title: str, text: str, kind: int = EDIT) -> None:
        self._title = title
        self._controls: list[list[object]] = []
        self._text, self.y = text.replace("\n", "\r\n"), MARGIN
        lines = lines_needed(text, INNER)
        style = con.ES_MULTILINE | con.ES_READONLY | (con.WS_VSCROLL if lines > _MOST_LINES else 0)
        self.row(kind, "", _TEXT, LINE * min(lines, _MOST_LINES) + 2, style if kind == EDIT else con.SS_NOPREFIX)
        self.y += 6

    def add(self, kind: int, text: str, number: int, box: tuple[int, int, int, int], style: int) -> None:
        # A lone & would underline the next letter.
        shown = text if kind == EDIT else text.replace("&", "&&")
        self._controls.append([kind, shown, number, box, con.WS_CHILD | con.WS_VISIBLE | style])

    def row(self, kind: int, text: str, number: int, height: int, style: int = 0) -> None:
        self.add(kind, text, number, (MARGIN, self.y, INNER, height), style)
        self.y += height + 2

    def show(
        self,
        buttons: Sequence[str],
        opened: Callable[[int], object],
        accepted: Callable[[int], bool] = lambda _: True,
        latest: Callable[[], str] | None = None,
    ) -> bool:
        """Whether the first button closed it. `opened` and `accepted` get the window. `latest` renews the text."""
        for at, (label, number) in enumerate(zip(buttons, (con.IDOK, con.IDCANCEL), strict=False)):
            left = WIDTH - MARGIN - 76 * (len(buttons) - at) + 6
            style = con.WS_TABSTOP | con.WS_GROUP | (con.BS_PUSHBUTTON if at else con.BS_DEFPUSHBUTTON)
            self.add(BUTTON, label, number, (left, self.y + 6, 70, 15), style)

        def on_opening(window: int, *_: int) -> bool:
            win32gui.SetWindowText(win32gui.GetDlgItem(window, _TEXT), self._text)
            opened(window)
            if latest:
                controls.every(250, window)
            return False

        def on_command(window: int, _message: int, word: int, _control: int) -> None:
            if buttons and (word == con.IDCANCEL or (word == con.IDOK and accepted(window))):
                win32gui.EndDialog(window, word)

        def on_tick(window: int, *_: int) -> None:
            controls.set_text(win32gui.GetDlgItem(window, _TEXT), latest() if latest else self._text)

        def on_closing(window: int, _message: int, is_done: int, _control: int) -> None:
            if buttons or is_done:
                win32gui.EndDialog(window, con.IDCANCEL)

        size = (0, 0, WIDTH, self.y + (31 if buttons else 4))
        template = [[self._title, size, FRAME, con.WS_EX_APPWINDOW, (9, "Segoe UI")], *self._controls]
        handlers: dict[int, Callable[..., object]] = {
            con.WM_INITDIALOG: on_opening,
            con.WM_COMMAND: on_command,
            con.WM_CLOSE: on_closing,
            con.WM_TIMER: on_tick,
        }
        return bool(win32gui.DialogBoxIndirect(0, template, 0, answering(handlers)) == con.IDOK)


def answering(handlers: Mapping[int, Callable[..., object]]) -> dict[int, Callable[..., int]]:
    """Windows wants a number from each handler. 0 also leaves the focus where the dialog has put it."""

    def wrapped(handler: Callable[..., object]) -> Callable[..., int]:
        return lambda *arguments: int(bool(handler(*arguments)))

    return {message: wrapped(handler) for message, handler in handlers.items()}


def lines_needed(text: str, width: int) -> int:
    return sum(max(math.ceil(len(line) * _LETTER / width), 1) for line in text.split("\n"))
