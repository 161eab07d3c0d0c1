"""With AutoCalculate off, an old verdict stays beside new data."""

from __future__ import annotations

from typing import Any

import unohelper
from com.sun.star.awt import XCallback
from com.sun.star.util import XModifyListener

from . import boxes

_WARNING = (
    "AutoCalculate is off, so the verdict and the other zfxl results do not follow your changes.\n\nDo you want to "
    "switch AutoCalculate on? If you choose No, press Ctrl+Shift+F9 after each change. zfxl will still recalculate "
    "before you print, export or save."
)


def watch(document: Any) -> None:
    watcher = _Watcher(document)
    document.addModifyListener(watcher)
    watcher.modified(None)


def calculate_if_manual(document: Any) -> None:
    if _is_left_stale(document):
        document.calculateAll()


def _is_left_stale(document: Any) -> bool:
    return not document.isAutomaticCalculationEnabled() and uses_zfxl(document)


def uses_zfxl(document: Any) -> bool:
    return any(map(_mentions_zfxl, document.Sheets))


def _mentions_zfxl(sheet: Any) -> bool:
    search = sheet.createSearchDescriptor()
    search.SearchString, search.SearchRegularExpression = r"^\{?=.*ZF_\w+\(", True
    return sheet.findFirst(search) is not None


class _Watcher(unohelper.Base, XModifyListener, XCallback):  # type: ignore[misc]
    """Asks once for each time that AutoCalculate is switched off."""

    def __init__(self, document: Any) -> None:
        self._document, self._has_asked, self._is_waiting = document, False, False

    def modified(self, _: Any) -> None:
        # Later, since the change is still going on, and Calc itself switches AutoCalculate off while it works.
        if not self._is_waiting:
            self._is_waiting = True
            boxes.create("awt.AsyncCallback").addCallback(self, None)

    def notify(self, _: Any) -> None:
        document, self._is_waiting = self._document, False
        if document is None or document.isAutomaticCalculationEnabled():
            self._has_asked = False
        elif not self._has_asked and boxes.window_of(document) and _is_left_stale(document):
            self._has_asked = True
            if boxes.ask(document, _WARNING):
                self._has_asked = False
                document.enableAutomaticCalculation(True)
                document.calculateAll()

    def disposing(self, _: Any) -> None:
        self._document = None
