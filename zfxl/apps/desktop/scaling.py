"""Display scaling. pythonw.exe does not declare that it supports it, so Windows would stretch and blur its windows."""

import ctypes

_SCREEN_WIDTH, _SCREEN_HEIGHT, _USUAL_DPI = 0, 1, 96
#: In pixels at 100%. A dialog unit is a quarter of a letter's width and an eighth of its height, which are rounded up.
_TASKBAR, _TITLE_AND_FRAME, _FRAME, _UNIT_WIDTH, _UNIT_HEIGHT = 48, 32, 16, 1.85, 2.1


def draw_sharply() -> None:
    """Call it before the first window. Dialogs are measured in units of their font, so they grow with it."""
    ctypes.CDLL("user32").SetProcessDPIAware()


def room_for_a_dialog() -> tuple[int, int]:
    """The width and the height inside a window that fills the screen above the taskbar, in dialog units."""
    user32 = ctypes.CDLL("user32")
    scale = user32.GetDpiForSystem() / _USUAL_DPI
    width, height = (user32.GetSystemMetrics(metric) / scale for metric in (_SCREEN_WIDTH, _SCREEN_HEIGHT))
    return int((width - _FRAME) / _UNIT_WIDTH), int((height - _TASKBAR - _TITLE_AND_FRAME) / _UNIT_HEIGHT)
