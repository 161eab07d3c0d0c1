"""The add-in receives the events of every workbook, also in the middle of other people's macros."""

import re

import pytest
from pyopenvba.apps.excel import _model
from pyopenvba.interpreter._runtime import Interpreter

from tests.apps.excel.interpreter import EVERY, FOLDERS, become_idle, excel_with, fail, run, said, stand_in
from zfxl.apps.excel import build

pytestmark = pytest.mark.usefixtures("book")
MANUAL = "Application.Calculation = xlCalculationManual"
EVENTS = {
    "change": 'ThisWorkbook.host_SheetChange ActiveSheet, Range("A1")',
    "activate": "ThisWorkbook.host_WorkbookActivate ActiveWorkbook",
    "deactivate": "ThisWorkbook.host_WorkbookDeactivate ActiveWorkbook",
    "select": 'ThisWorkbook.host_SheetSelectionChange ActiveSheet, Range("A1")',
    "print": "ThisWorkbook.host_WorkbookBeforePrint ActiveWorkbook, False",
    "save": "ThisWorkbook.host_WorkbookBeforeSave ActiveWorkbook, False, False",
    "new": "ThisWorkbook.host_NewWorkbook ActiveWorkbook",
    "open": "ThisWorkbook.host_WorkbookOpen ActiveWorkbook",
}


@pytest.fixture
def excel():
    excel, _ = excel_with("ThisWorkbook", *EVERY)
    run(excel, 'Range("A1:A10").Value = "old"', 'Range("B1").Formula = "=LEN(A1)"', MANUAL)
    return excel


def count_uses(monkeypatch, owner, member):
    spec, uses = owner._vba_members[member.lower()], []

    def counting(subject, *arguments, original=spec.getter):
        uses.append(subject)
        return original(subject, *arguments)

    monkeypatch.setattr(spec, "getter", counting)
    return uses


@pytest.mark.parametrize("event", [*EVENTS.values(), EVENTS["open"] + ": ZfxlAfterOpening"])
def test_a_find_and_change_loop_changes_every_cell(excel, event):
    run(
        excel,
        "Dim cell As Range",
        'Set cell = Range("A1:A10").Find("old", , xlValues, xlWhole)',
        "Do Until cell Is Nothing",
        'cell.Value = "new"',
        event,
        'Set cell = Range("A1:A10").FindNext(cell)',
        "Loop",
    )
    assert [excel.sheet(1).value(f"A{row}") for row in range(1, 11)] == ["new"] * 10


def test_no_module_uses_what_changes_the_search_the_selection_or_the_clipboard():
    shared = r"\.(Find\w*|Replace|SpecialCells|Select|Activate|Goto|Copy|Cut|CutCopyMode =|SendKeys)(?!\w)"
    used = {name: re.findall(shared, source, re.IGNORECASE) for name, source in build.modules(FOLDERS).items()}
    assert {name: members for name, members in used.items() if members} == {}


@pytest.mark.parametrize("event", EVENTS.values())
@pytest.mark.parametrize("number", [0, 53])
def test_the_macros_own_error_is_neither_cleared_nor_replaced(excel, monkeypatch, event, number):
    """The interpreter clears Err on entering any procedure. The add-in must not depend on that."""
    run_body, call, on_entry = Interpreter._run_body, Interpreter.call, {}

    def remembering(interpreter, *arguments, **named):
        on_entry.update(vars(interpreter.err))
        return call(interpreter, *arguments, **named)

    def keeping(interpreter, frame):
        vars(interpreter.err).update(on_entry)
        run_body(interpreter, frame)

    monkeypatch.setattr(Interpreter, "call", remembering)
    monkeypatch.setattr(Interpreter, "_run_body", keeping)
    stand_in(monkeypatch, _model.Workbook, "LinkSources", lambda *_: fail(), "Type")
    raising = f'Err.Raise {number}, "Theirs", "No file"' if number else ""
    noting = 'Range("C1").Value = Err.Number & "/" & Err.Source & "/" & Err.Description'
    run(excel, "On Error Resume Next", raising, event, noting)
    assert excel.sheet(1).value("C1") == ("53/Theirs/No file" if number else "0//")


def test_many_edits_of_another_workbook_read_no_cell_and_its_links_once(excel, book, monkeypatch):
    # Reading UsedRange also resets it.
    members = [(_model.Worksheet, "UsedRange"), (_model.Range, "Formula"), (_model.Workbook, "Names")]
    uses = [count_uses(monkeypatch, *member) for member in members]
    links = count_uses(monkeypatch, _model.Workbook, "LinkSources")
    run(excel, "Dim i As Long", "For i = 1 To 50", EVENTS["change"], EVENTS["activate"], "Next i")
    assert len(links) == 1
    run(excel, EVENTS["save"], EVENTS["print"])
    assert (uses, book.scheduled, said(excel)) == ([[], [], []], [], [])


def test_opening_reads_only_the_parts_of_a_large_sheet_that_have_formulas(excel, book, monkeypatch):
    run(
        excel, 'Range("T6000").Value = 1', 'Range("K5000").Formula = "=ZF_PLAN_N(0.9,0.95)"', "Rows(5000).Hidden = True"
    )
    book.changes.clear()
    read = count_uses(monkeypatch, _model.Range, "Formula")
    run(excel, "ZfxlAddCalls ActiveSheet, New Collection")
    assert 0 < sum(area.vba_get("Count") for area in read) <= 20 * 6000 / 4
    run(excel, EVENTS["open"])
    become_idle(excel, book)
    assert [address for _, address, _ in book.changes] == ["$K$5000"]


def test_a_formula_that_cannot_be_read_does_not_hide_its_neighbours(excel, monkeypatch):
    spec = _model.Range._vba_members["formula"]

    def unless_hidden(area, original=spec.getter):
        return original(area) if area.vba_get("FormulaHidden") is False else fail()

    run(excel, 'Range("B1").FormulaHidden = True', 'ActiveSheet.Protect "secret", , , , True')
    monkeypatch.setattr(spec, "getter", unless_hidden)
    assert not excel.evaluate("ZfxlIsUsedIn(ActiveWorkbook)")
    run(excel, 'Range("B2").Formula = "=ZF_PLAN_N(0.9,0.95)"')
    assert excel.evaluate("ZfxlIsUsedIn(ActiveWorkbook)")


def test_binding_leaves_the_macros_choice_for_esc(opened, book):
    excel, _ = opened()
    run(excel, "Application.EnableCancelKey = xlErrorHandler", "ZfxlBindOpened ActiveWorkbook")
    assert (book.cancel_key_then, book.cancel_key) == (0, 2)
