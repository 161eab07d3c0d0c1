"""The Windows controls that pywin32 has no classes for. Their text is sent as Unicode."""

import ctypes
from collections.abc import Sequence

import win32con as con
import win32gui
import win32gui_struct

_USER32 = ctypes.CDLL("user32")
_LVM_DELETEALLITEMS, _LVM_GETNEXTITEM, _LVM_ENSUREVISIBLE, _LVM_SETITEMSTATE = 0x1009, 0x100C, 0x1013, 0x102B
_LVM_SETEXTENDEDSTYLE, _LVM_INSERTITEMW, _LVM_SETITEMW, _LVM_INSERTCOLUMNW = 0x1036, 0x104D, 0x104C, 0x1061
_LVM_DELETECOLUMN, _LVM_GETSTRINGWIDTHW = 0x101C, 0x1057
_LVNI_SELECTED, _SELECTED_AND_FOCUSED, _WHOLE_ROWS_AND_GRID = 2, 3, 0x21
LIST_CLASS, LIST_STYLE = "SysListView32", 0x1 | 0x4 | 0x8 | 0x8000 | con.WS_BORDER | con.WS_TABSTOP
COMBO_CLASS, COMBO_STYLE = 0x85, con.CBS_DROPDOWNLIST | con.WS_VSCROLL | con.WS_TABSTOP


def every(milliseconds: int, window: int) -> None:
    """Sends the window WM_TIMER."""
    _USER32.SetTimer(ctypes.c_void_p(window), 1, milliseconds, None)


def focus(control: int) -> None:
    """pywin32's SetFocus raises any earlier error of the thread if no window had the focus before."""
    _USER32.SetFocus(ctypes.c_void_p(control))


def set_text(control: int, text: str) -> None:
    """Only if it differs, so that a box that is being read does not scroll back."""
    text, present = text.replace("\n", "\r\n"), ctypes.create_unicode_buffer(len(text) * 2 + 2)
    _USER32.GetWindowTextW(ctypes.c_void_p(control), present, len(present))
    if present.value != text:
        win32gui.SetWindowText(control, text)


class Combo:
    def __init__(self, control: int) -> None:
        self.control = control

    def show(self, labels: Sequence[str], chosen: int | None) -> None:
        win32gui.SendMessage(self.control, con.CB_RESETCONTENT, 0, 0)
        for label in labels:
            _USER32.SendMessageW(ctypes.c_void_p(self.control), con.CB_ADDSTRING, 0, label)
        win32gui.SendMessage(self.control, con.CB_SETCURSEL, -1 if chosen is None else chosen, 0)

    @property
    def chosen(self) -> int:
        return int(win32gui.SendMessage(self.control, con.CB_GETCURSEL, 0, 0))

    @property
    def is_open(self) -> bool:
        return bool(win32gui.SendMessage(self.control, con.CB_GETDROPPEDSTATE, 0, 0))


class Listing:
    def __init__(self, control: int) -> None:
        self.control, self._rows = control, 0
        self._columns: Sequence[tuple[str, int]] = ()
        win32gui.SendMessage(control, _LVM_SETEXTENDEDSTYLE, 0, _WHOLE_ROWS_AND_GRID)

    @property
    def width(self) -> int:
        """In pixels, without its scroll bar."""
        left, _, right, _ = win32gui.GetWindowRect(self.control)
        return int(right - left - _USER32.GetSystemMetrics(con.SM_CXVSCROLL) - 4)

    def width_of(self, text: str) -> int:
        return int(_USER32.SendMessageW(ctypes.c_void_p(self.control), _LVM_GETSTRINGWIDTHW, 0, f"{text}MM"))

    def set_columns(self, columns: Sequence[tuple[str, int]]) -> None:
        """Each has a heading, and a width in pixels."""
        if columns == self._columns:
            return
        win32gui.SendMessage(self.control, _LVM_DELETEALLITEMS, 0, 0)
        for _ in self._columns:
            win32gui.SendMessage(self.control, _LVM_DELETECOLUMN, 0, 0)
        for at, (heading, width) in enumerate(columns):
            column, _kept = win32gui_struct.PackLVCOLUMN(cx=width, text=heading, subItem=at)
            win32gui.SendMessage(self.control, _LVM_INSERTCOLUMNW, at, column)
        self._columns, self._rows = columns, 0

    def show(self, rows: Sequence[Sequence[str]]) -> None:
        """The list keeps its place while its length stays the same."""
        if len(rows) != self._rows:
            win32gui.SendMessage(self.control, _LVM_DELETEALLITEMS, 0, 0)
        for number, row in enumerate(rows):
            for at, text in enumerate(row):
                item, _kept = win32gui_struct.PackLVITEM(item=number, subItem=at, text=text)
                is_new = not at and len(rows) != self._rows
                win32gui.SendMessage(self.control, _LVM_INSERTITEMW if is_new else _LVM_SETITEMW, 0, item)
        self._rows = len(rows)

    @property
    def selected(self) -> int:
        return int(win32gui.SendMessage(self.control, _LVM_GETNEXTITEM, -1, _LVNI_SELECTED))

    def select(self, row: int) -> None:
        state, _kept = win32gui_struct.PackLVITEM(state=_SELECTED_AND_FOCUSED, stateMask=_SELECTED_AND_FOCUSED)
        win32gui.SendMessage(self.control, _LVM_SETITEMSTATE, row, state)
        self.reveal(row)

    def reveal(self, row: int) -> None:
        win32gui.SendMessage(self.control, _LVM_ENSUREVISIBLE, row, 0)
