"""When its process ends, xlwings force-ends every Excel for which it finds no window, unsaved work and all."""

import atexit
import sys


def remove() -> None:
    """Call it once xlwings is imported."""
    if (windows := sys.modules.get("xlwings._xlwindows")) is not None:
        atexit.unregister(windows.cleanup)
