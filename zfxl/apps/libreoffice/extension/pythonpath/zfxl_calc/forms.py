"""Dialogs with controls of their own. Each gives None if it is cancelled."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import uno
import unohelper
from com.sun.star.awt import XActionListener
from com.sun.star.awt.PosSize import POS

from . import boxes

#: In the units of a dialog, of which a letter takes about 3.6.
_WIDTH, _MARGIN, _LINE, _ROW, _LETTER = 380, 8, 9, 13, 3.6
_INNER = _WIDTH - 2 * _MARGIN
_MOST_LINES, _MOST_ROWS = 8, 17


class _Button(unohelper.Base, XActionListener):  # type: ignore[misc]
    def __init__(self, dialog: Any, number: int) -> None:
        self._dialog, self._number = dialog, number

    def actionPerformed(self, event: Any) -> None:
        self._dialog.endDialog(self._number)

    def disposing(self, event: Any) -> None:
        pass


class _Form:
    """Laid out from the top down."""

    def __init__(self, title: str, text: str) -> None:
        self._model = boxes.create("awt.UnoControlDialogModel")
        self._model.Title, self._model.Width = title, _WIDTH
        lines = _lines(text, _INNER)
        height = _LINE * min(lines, _MOST_LINES) + 4
        # A box, so that a long text can be scrolled.
        options = {"MultiLine": True, "ReadOnly": True, "Tabstop": False, "Border": 0, "VScroll": lines > _MOST_LINES}
        self.add("Edit", (_MARGIN, _MARGIN, _INNER, height), Text=text, **options)
        self.y = _MARGIN + height + 4

    def add(self, kind: str, box: tuple[int, int, int, int], **properties: Any) -> Any:
        control = self._model.createInstance(f"com.sun.star.awt.UnoControl{kind}Model")
        control.PositionX, control.PositionY, control.Width, control.Height = box
        control.TabIndex = len(self._model.ElementNames)
        for name, value in properties.items():
            setattr(control, name, value)
        self._model.insertByName(str(control.TabIndex), control)
        return control

    def label(self, text: str, left: int, width: int) -> int:
        """Returns its height."""
        height = _LINE * _lines(text, width)
        self.add("FixedText", (left, self.y + 2, width, height), Label=text, MultiLine=True, NoLabel=True)
        return height

    def show(self, document: Any, buttons: Sequence[str], focus: Any) -> int | None:
        """The button that was pressed. Enter presses the first."""
        added = []
        for at, label in enumerate([*buttons, "Cancel"]):
            box = (_WIDTH - _MARGIN + 4 - 72 * (len(buttons) + 1 - at), self.y + 6, 68, _ROW + 1)
            kind = 2 if at == len(buttons) else 0
            added.append(self.add("Button", box, Label=label, DefaultButton=not at, PushButtonType=kind))
        self._model.Height = self.y + 28
        dialog = boxes.create("awt.UnoControlDialog")
        dialog.setModel(self._model)
        window = boxes.window_of(document)
        dialog.createPeer(boxes.create("awt.Toolkit"), window)
        if window:
            outer, own = window.PosSize, dialog.PosSize
            dialog.setPosSize(max(outer.Width - own.Width, 0) // 2, max(outer.Height - own.Height, 0) // 3, 0, 0, POS)
        for number, button in enumerate(added[:-1], 1):
            dialog.getControl(str(button.TabIndex)).addActionListener(_Button(dialog, number))
        dialog.getControl(str(focus.TabIndex)).setFocus()
        try:
            pressed = dialog.execute()
            return pressed - 1 if pressed else None
        finally:
            dialog.getPeer().dispose()


def choose(
    document: Any, title: str, text: str, labels: Sequence[str], proposed: int, buttons: Sequence[str]
) -> tuple[int, int] | None:
    """The chosen label, and the button."""
    form, height = _Form(title, text), 4 + 10 * min(max(len(labels), 4), _MOST_ROWS)
    listed = form.add("ListBox", (_MARGIN, form.y, _INNER, height), StringItemList=tuple(labels))
    # Only `invoke` passes a list of short integers.
    uno.invoke(listed, "setPropertyValue", ("SelectedItems", uno.Any("[]short", (proposed,))))
    form.y += height
    pressed = form.show(document, buttons, listed)
    return None if pressed is None else (next(iter(listed.SelectedItems), proposed), pressed)


def fill(document: Any, title: str, text: str, blanks: Sequence[Sequence[str]], button: str) -> list[str] | None:
    """Each blank is a label, a hint, a value, and what is wrong with that value."""
    form, fields = _Form(title, text), []
    for label, hint, value, _ in blanks:
        height = form.label(label, _MARGIN, 124)
        fields.append(form.add("Edit", (136, form.y, 60 if hint else 200, _ROW), Text=value))
        form.y += 6 + max(height, form.label(hint, 202, _WIDTH - _MARGIN - 202) if hint else 0)
    wrong = next((at for at, blank in enumerate(blanks) if blank[3]), 0)
    if complaint := blanks[wrong][3]:
        form.y += form.label(complaint, _MARGIN, _INNER)
    return None if form.show(document, [button], fields[wrong]) is None else [field.Text for field in fields]


def settings(document: Any, company: str, has_logo: bool) -> tuple[str, str | None] | None:
    """The company, and the logo's file: None to keep it, or empty to remove it."""
    form = _Form("zfxl report settings", "These are printed on every PDF report that you create on this PC.")
    form.label("Company name", _MARGIN, 90)
    name = form.add("Edit", (102, form.y, 270, _ROW), Text=company)
    form.y += 18
    form.label(f"{'New logo' if has_logo else 'Logo'} (PNG or JPEG)", _MARGIN, 90)
    logo = form.add("FileControl", (102, form.y, 270, _ROW))
    removed = form.add("CheckBox", (102, form.y + 18, 270, _ROW), Label="Remove the present logo", Enabled=has_logo)
    form.y += 32
    if form.show(document, ["Save"], name) is None:
        return None
    return name.Text, logo.Text.strip() or ("" if removed.State else None)


def _lines(text: str, width: int) -> int:
    return sum(max(math.ceil(len(line) * _LETTER / width), 1) for line in text.split("\n"))
