"""LibreOffice's own message boxes, file pickers and forms."""

from __future__ import annotations

from typing import Any

import uno
from com.sun.star.awt.MessageBoxButtons import BUTTONS_OK, BUTTONS_YES_NO
from com.sun.star.awt.MessageBoxResults import YES
from com.sun.star.ui.dialogs.TemplateDescription import FILEOPEN_SIMPLE, FILESAVE_AUTOEXTENSION

_OK, _CANCEL = 1, 2
PDF, WORKBOOK = ("PDF reports (.pdf)", "*.pdf"), ("Workbooks (.xlsx)", "*.xlsx")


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


def settings_form(document: Any, company: str, has_logo: bool) -> tuple[str, str | None] | None:
    """The company, and the logo's file: None to keep it, or empty to remove it. Nothing if the form is cancelled."""
    model = create("awt.UnoControlDialogModel")
    model.Title, model.Width, model.Height = "zfxl report settings", 260, 106

    def add(kind: str, box: tuple[int, int, int], **properties: Any) -> Any:
        control = model.createInstance(f"com.sun.star.awt.UnoControl{kind}Model")
        control.PositionX, control.PositionY, control.Width = box
        control.Height, control.TabIndex = 13, len(model.ElementNames)
        for name, value in properties.items():
            setattr(control, name, value)
        model.insertByName(str(control.TabIndex), control)
        return control

    add("FixedText", (8, 8, 244), Label="These are printed on every PDF report that you create on this PC.")
    add("FixedText", (8, 28, 76), Label="Company name")
    name = add("Edit", (86, 26, 166), Text=company)
    add("FixedText", (8, 46, 76), Label=f"{'New logo' if has_logo else 'Logo'} (PNG or JPEG)")
    logo = add("FileControl", (86, 44, 166))
    removed = add("CheckBox", (86, 62, 166), Label="Remove the present logo", Enabled=has_logo)
    add("Button", (146, 86, 50), Label="Save", PushButtonType=_OK, DefaultButton=True)
    add("Button", (202, 86, 50), Label="Cancel", PushButtonType=_CANCEL)
    dialog = create("awt.UnoControlDialog")
    dialog.setModel(model)
    dialog.createPeer(create("awt.Toolkit"), window_of(document))
    try:
        if dialog.execute() != _OK:
            return None
        return name.Text, logo.Text.strip() or ("" if removed.State else None)
    finally:
        dialog.dispose()
