"""AutoInput completes "pump" to "pump drive" as it is typed, which joins rows that belong apart.

The setting is Calc's own, and applies to every document. So it is off only while one key press in a template is being
handled, and neither another document nor a crash finds it changed.
"""

from __future__ import annotations

from typing import Any

import unohelper
from com.sun.star.awt import XCallback, XKeyHandler

from . import boxes


def switch_off_in(document: Any) -> None:
    for window in document.Controllers:
        if hasattr(window, "addKeyHandler"):
            window.removeKeyHandler(_KEYS)
            window.addKeyHandler(_KEYS)


class _Keys(unohelper.Base, XKeyHandler, XCallback):  # type: ignore[misc]
    def keyPressed(self, _: Any) -> bool:
        settings = boxes.create("sheet.GlobalSheetSettings")
        if settings.DoAutoComplete:
            # The callback runs as soon as Calc has handled this key.
            boxes.create("awt.AsyncCallback").addCallback(self, None)
            settings.DoAutoComplete = False
        return False

    def keyReleased(self, _: Any) -> bool:
        return False

    def notify(self, _: Any) -> None:
        boxes.create("sheet.GlobalSheetSettings").DoAutoComplete = True

    def disposing(self, _: Any) -> None:
        pass


_KEYS = _Keys()
