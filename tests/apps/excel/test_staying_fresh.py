"""No event leaves an old verdict unnoticed. The interpreter raises no events, so the tests call their handlers."""

import pytest
from pyopenvba.apps.excel import _model

from tests.apps.excel.interpreter import (
    ADD_IN,
    EVERY,
    NO,
    YES,
    Button,
    become_idle,
    excel_with,
    fail,
    run,
    said,
    stand_in,
)
from tests.support import ROOT

MANUAL = "Application.Calculation = xlCalculationManual"
CHANGED = 'ThisWorkbook.host_SheetChange ActiveSheet, Range("A1")'
ACTIVATED = "ThisWorkbook.host_WorkbookActivate ActiveWorkbook"


@pytest.fixture(autouse=True)
def linked_like_excel(book):
    book.links_on_entry = [ADD_IN]


@pytest.fixture
def stale():
    """The passfail example, in manual mode, with a requirement that it fails."""
    excel, server = excel_with("ThisWorkbook", *EVERY, path=ROOT / "workbooks" / "passfail.xlsx")
    run(excel, "ZfxlBindOpened ActiveWorkbook", MANUAL, 'Range("required").Value = 0.9999')
    assert verdict(excel) == "PASS"
    return excel, server


def verdict(excel):
    return excel.evaluate('ActiveWorkbook.Names("verdict").RefersToRange.Value2')


@pytest.mark.parametrize("event", [CHANGED, ACTIVATED])
def test_manual_mode_is_pointed_out_and_can_be_ended(stale, book, event):
    excel, _ = stale
    excel.answer_dialogs(YES)
    run(excel, event, event)
    become_idle(excel, book)
    assert ["set to manual" in text for text in said(excel)] == [True] and verdict(excel) == "FAIL"


@pytest.mark.parametrize(
    "event",
    [
        "ThisWorkbook.host_WorkbookBeforePrint ActiveWorkbook, False",
        "ThisWorkbook.host_WorkbookBeforeSave ActiveWorkbook, False, False",
    ],
)
def test_whoever_declines_is_not_asked_again_but_prints_and_saves_fresh_results(stale, book, event):
    excel, server = stale
    excel.answer_dialogs(NO, NO)
    for _ in range(2):
        run(excel, CHANGED)
        become_idle(excel, book)
        server.wait(5)
    assert (len(said(excel)), verdict(excel)) == (1, "PASS")
    run(excel, event)
    assert verdict(excel) == "FAIL" and excel.evaluate(MANUAL)
    run(excel, "Application.Calculation = xlCalculationAutomatic", CHANGED, MANUAL, CHANGED)
    become_idle(excel, book)
    assert len(said(excel)) == 2


def test_a_first_formula_is_noticed_in_a_workbook_that_had_none(book):
    excel, server = excel_with("ThisWorkbook", *EVERY)
    run(excel, MANUAL, CHANGED)
    server.wait(5)
    run(excel, 'Range("A1").Formula = "=ZF_PLAN_N(0.9,0.95)"', CHANGED)
    become_idle(excel, book)
    assert "set to manual" in said(excel)[0]


def test_an_add_in_that_was_built_under_another_name_knows_its_link(book, monkeypatch):
    excel, _ = excel_with("ThisWorkbook", *EVERY)
    book.links = ["C:\\Add-ins\\reliability.xlam"]
    stand_in(monkeypatch, _model.Workbook, "FullName", lambda _: book.links[0])
    run(excel, MANUAL, CHANGED)
    become_idle(excel, book)
    assert "set to manual" in said(excel)[0]


def test_a_macro_that_fills_a_template_in_manual_mode_is_not_interrupted(stale, book):
    excel, _ = stale
    run(excel, CHANGED, ACTIVATED, "Application.Calculation = xlCalculationAutomatic")
    become_idle(excel, book)
    assert (said(excel), verdict(excel)) == ([], "FAIL")


def test_reconnect_in_manual_mode_recalculates_and_does_not_say_that_all_is_well(stale):
    excel, _ = stale
    excel.answer_dialogs(NO)
    excel.interpreter.run("ZfxlReconnect", [Button()])
    assert ["set to manual" in text for text in said(excel)] == [True] and verdict(excel) == "FAIL"


def test_the_self_test_runs_in_manual_mode(monkeypatch):
    excel, _ = excel_with(*EVERY, path=ROOT / "workbooks" / "selftest.xlsx")
    stand_in(monkeypatch, _model.Workbooks, "Add", lambda *_: excel.workbook, "Template")
    run(excel, MANUAL)
    excel.answer_dialogs(NO)
    excel.interpreter.run("ZfxlNewWorkbook", [Button()])
    assert verdict(excel) == "PASS" and "set to manual" in said(excel)[0]


def test_a_workbook_without_zfxl_is_left_in_manual_mode(book):
    excel, _ = excel_with("ThisWorkbook", *EVERY)
    run(excel, 'Range("A2").Formula = "=A1"', MANUAL, 'Range("A1").Value = 5', CHANGED)
    run(excel, "ThisWorkbook.host_WorkbookBeforePrint ActiveWorkbook, False")
    assert (said(excel), book.scheduled, excel.sheet(1).value("A2")) == ([], [], 0)


def test_after_enable_editing_it_is_bound_when_it_is_activated(opened, monkeypatch):
    excel, _ = opened(20)
    stand_in(monkeypatch, _model.Application, "OnTime", lambda *_: fail(), "At", "Procedure")
    with monkeypatch.context() as leaving_protected_view:
        stand_in(leaving_protected_view, _model.Workbook, "LinkSources", lambda *_: fail(), "Type")
        run(excel, "ThisWorkbook.host_WorkbookOpen ActiveWorkbook", ACTIVATED)
        assert verdict(excel) == "PASS"
    run(excel, ACTIVATED)
    assert verdict(excel) == "FAIL"


def test_the_events_are_received_again_after_a_reset():
    excel, _ = excel_with("ThisWorkbook", *EVERY)
    assert excel.evaluate("ThisWorkbook.host Is Nothing")
    assert excel.evaluate("ZF_PLAN_N(0.9, 0.95)") == 29 and not excel.evaluate("ThisWorkbook.host Is Nothing")


@pytest.mark.parametrize("saves", [True, False])
@pytest.mark.parametrize(("button", "job"), [("ZfxlCreateReport", "report"), ("ZfxlStartNextLot", "next")])
def test_a_button_hands_over_a_fresh_copy_or_says_why_not(stale, monkeypatch, saves, button, job):
    def save_copy(_, path):
        copies.append((path, excel.sheet("Report").value("A3")) if saves else fail())

    (excel, server), copies = stale, []
    stand_in(monkeypatch, _model.Workbook, "SaveCopyAs", save_copy, "Filename")
    run(excel, f"{button} Nothing")
    if saves:
        ((path, caption),), (_, arguments) = copies, server.log[-1]
        assert path.startswith("C:\\Temp of Пётр\\zfxl-unsaved-") and caption == "would be FAIL"
        assert f'-m zfxl.apps.desktop {job}-of-copy "{path}" "' in arguments and arguments.endswith('passfail.xlsx"')
    assert ["in the Start menu" in text for text in said(excel)] == [True] * (not saves)
