"""LibreOffice's own message boxes and file pickers."""

from __future__ import annotations

from typing import Any

import uno
from com.sun.star.awt.MessageBoxButtons import BUTTONS_OK, BUTTONS_YES_NO
from com.sun.star.awt.MessageBoxResults import YES
from com.sun.star.ui.dialogs.TemplateDescription import FILEOPEN_SIMPLE, FILESAVE_AUTOEXTENSION

_OK = 1
PDF, WORKBOOK = ("PDF reports (.pdf)", "*.pdf"), ("Workbooks (.xlsx)", "*.xlsx")
TABLES = ("Tables", "*.csv;*.tsv;*.txt;*.dat;*.xlsx;*.xlsm;*.xls;*.ods")


def create(service: str) -> Any:
    context = uno.getComponentContext()
    return context.ServiceManager.createInstanceWithContext(f"com.sun.star.{service}", context)


def window_of(document: Any) -> Any:
    """None if no one can see it, as when a script drives LibreOffice."""
    controller = document.CurrentController
    window = controller.Frame.ContainerWindow if controller and controller.Frame else None
    is_headless = create("awt.Toolkit").getWorkArea().Width == 0
    return window if window and window.isVisible() and not is_headless else None


def tell(document: Any, text: str, is_fine: bool = False) -> None:
    _box(document, "INFOBOX" if is_fine else "WARNINGBOX", BUTTONS_OK, text)


def ask(document: Any, text: str) -> bool:
    return bool(_box(document, "QUERYBOX", BUTTONS_YES_NO, text) == YES)


def _box(document: Any, kind: str, buttons: int, text: str) -> Any:
    sort = uno.Enum("com.sun.star.awt.MessageBoxType", kind)
    box = create("awt.Toolkit").createMessageBox(window_of(document), sort, buttons, "zfxl", text)
    try:
        return box.execute()
    finally:
        box.dispose()


def pick_file(title: str, kind: tuple[str, str], folder: str, new_name: str = "") -> str:
    """A file's URL, or nothing. With a `new_name` it is one to be written, and the picker asks before it replaces."""
    picker = create("ui.dialogs.FilePicker")
    picker.initialize((FILESAVE_AUTOEXTENSION if new_name else FILEOPEN_SIMPLE,))
    picker.setTitle(title)
    picker.appendFilter(*kind)
    if folder:
        picker.setDisplayDirectory(folder)
    picker.setDefaultName(new_name)
    return str(picker.getSelectedFiles()[0]) if picker.execute() == _OK else ""
