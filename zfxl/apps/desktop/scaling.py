"""Display scaling. pythonw.exe does not declare that it supports it, so Windows would stretch and blur its windows."""

import ctypes


def draw_sharply() -> None:
    """Call it before the first window. Dialogs are measured in units of their font, so they grow with it."""
    ctypes.CDLL("user32").SetProcessDPIAware()
