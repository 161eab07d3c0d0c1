"""Lets one .xlsx travel between hosts. A document without ZF_ formulas is only read."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterator
from typing import Any

import uno
from com.sun.star.lang import IllegalArgumentException

from . import completion, manual_mode, saved_file
from .settings import SETTINGS

_FORMULA_CELLS = 16
_NUMERIC = ("WHOLE", "DECIMAL")
# Quoted text is matched so that it is passed over. A call may carry Excel's link, or this extension's own prefix.
_TEXT_OR_CALL = re.compile(
    r""""[^"]*"|(?<![\w.\]'])(?:(?:'[^']*'|\[\d+\]|[\w.]+)!|[\w.]+\.)?(ZF_\w+)(?=\()|'[^']*'""", re.IGNORECASE
)


def handle(event: str, document: Any) -> None:
    if event == "OnLoadFinished":
        _rebind(document)
        _make_limits_constant(document)
        _protect_the_structure(document)
    elif event in ("OnLoad", "OnNew"):
        manual_mode.watch(document)
        _keep_names_as_typed(document)
    elif event == "OnViewCreated":
        _keep_names_as_typed(document)
    elif event in ("OnPrint", "OnSave", "OnSaveAs", "OnCopyTo"):
        manual_mode.calculate_if_manual(document)
    elif event in ("OnSaveDone", "OnSaveAsDone") and document.URL.startswith("file:"):
        saved_file.mend(uno.fileUrlToSystemPath(document.URL), SETTINGS["service"], document.isProtected())


def calculate_again(document: Any, cell: Any) -> None:
    """Calc can calculate a single cell only by having its formula entered again."""
    sheet = cell.Spreadsheet
    if _bound(cell.Formula):
        array = sheet.createCursorByRange(cell)
        array.collapseToCurrentArray()
        with _unnoticed(document), _unprotected(sheet):
            _enter(sheet, array.RangeAddress.StartColumn, array.RangeAddress.StartRow, cell.Formula)
            cell.getError()


def _keep_names_as_typed(document: Any) -> None:
    if _is_a_template(document):
        completion.switch_off_in(document)


def _is_a_template(document: Any) -> bool:
    return bool(document.NamedRanges.hasByName("verdict")) and manual_mode.uses_zfxl(document)


def _make_limits_constant(document: Any) -> None:
    """Calc loads the limits of a validation as formulas, which are 0 while AutoCalculate is off.

    Setting the validation again makes them plain numbers.
    """
    if not _is_a_template(document):
        return
    with _unnoticed(document):
        for sheet in (sheet for sheet in document.Sheets if sheet.IsVisible):
            limited = [cells for cells in sheet.UniqueCellFormatRanges if cells.Validation.Type.value in _NUMERIC]
            with _unprotected(sheet) if limited else contextlib.nullcontext():
                for cells in limited:
                    cells.Validation = cells.Validation


def _protect_the_structure(document: Any) -> None:
    """Older LibreOffice ignores this protection of a template, and lets its sheets be copied."""
    if document.isProtected() or not document.NamedRanges.hasByName("_inputs") or not document.URL.startswith("file:"):
        return
    if saved_file.locks_its_structure(uno.fileUrlToSystemPath(document.URL)):
        with _unnoticed(document):
            document.protect("")


@contextlib.contextmanager
def _unnoticed(document: Any) -> Iterator[None]:
    """What is done here cannot be undone, and is no reason to save."""
    modified = document.isModified()
    document.UndoManager.lock()
    try:
        yield
    finally:
        document.UndoManager.unlock()
        if not modified and document.isModified():
            document.setModified(False)


def _bound(formula: str) -> str | None:
    """The formula with its zfxl calls under the extension's names; None if it has none."""
    if "zf_" not in formula.lower():
        return None
    calls = []

    def replace(found: re.Match[str]) -> str:
        if (found[1] or "").upper() not in SETTINGS["functions"]:
            return found[0]
        calls.append(found[1])
        return f"{SETTINGS['service']}.{found[1]}".upper()

    bound = _TEXT_OR_CALL.sub(replace, formula)
    return bound if calls else None


def _rebind(document: Any) -> None:
    scopes = [document, *document.Sheets]
    names = [(name, bound) for scope in scopes for name in scope.NamedRanges if (bound := _bound(name.Content))]
    sheets = [(sheet, calls) for sheet in document.Sheets if (calls := list(_calls(sheet)))]
    if not names and not sheets:
        return
    automatic = document.isAutomaticCalculationEnabled()
    with _unnoticed(document):
        document.enableAutomaticCalculation(False)
        try:
            for name, bound in names:
                name.Content = bound
            for sheet, calls in sheets:
                with _unprotected(sheet):
                    for column, row, saved, bound in calls:
                        if bound != saved:
                            _enter(sheet, column, row, bound)
        finally:
            document.enableAutomaticCalculation(automatic)
        # Saved values may come from another version, or from other inputs.
        document.calculateAll()


@contextlib.contextmanager
def _unprotected(sheet: Any) -> Iterator[None]:
    """Lifts protection that has no password, and puts it back with the same options."""
    lifted = False
    if sheet.isProtected():
        with contextlib.suppress(IllegalArgumentException):
            sheet.unprotect("")
            lifted = True
    try:
        yield
    finally:
        if lifted:
            sheet.protect("")


def _calls(sheet: Any) -> Iterator[tuple[int, int, str, str]]:
    for area in sheet.queryContentCells(_FORMULA_CELLS):
        corner = area.RangeAddress
        for row, formulas in enumerate(area.FormulaArray, corner.StartRow):
            for column, formula in enumerate(formulas, corner.StartColumn):
                if bound := _bound(formula):
                    yield column, row, formula, bound


def _enter(sheet: Any, column: int, row: int, formula: str) -> None:
    cell = sheet.getCellByPosition(column, row)
    if not formula.startswith("{"):
        cell.Formula = formula
        return
    array = sheet.createCursorByRange(cell)
    array.collapseToCurrentArray()
    if (array.RangeAddress.StartColumn, array.RangeAddress.StartRow) == (column, row):
        array.ArrayFormula = formula[1:-1]
