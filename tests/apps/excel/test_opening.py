"""Opening a workbook never costs its results. The cells here really call the add-in, so a wipe would show."""

import pytest
from pyopenvba.apps.excel import _model

from tests.apps.excel.interpreter import ADD_IN, EVERY, NO, YES, Button, excel_with, fail, run, said, stand_in
from tests.support import ROOT, made, roughly
from zfxl.templates import TEMPLATES

pytestmark = pytest.mark.usefixtures("book")
OTHER_COPY = "C:\\Users\\Other\\XLSTART\\ZFXL.xlam"
AS_BEFORE = "Application.EnableEvents And Application.Calculation = xlCalculationAutomatic And ActiveWorkbook.Saved"
LOCK = 'ActiveWorkbook.Protect "{password}", True: ActiveWorkbook.Saved = True'


def opening(excel):
    run(excel, "ZfxlBindOpened ActiveWorkbook")
    return [excel.sheet(1).value(cell) for cell in ("A1", "A2")]


def test_without_a_server_nothing_changes_and_the_reason_is_given_once(opened, book):
    excel, server = opened()
    server.starts = False
    assert opening(excel) == opening(excel) == [29, "FAIL"] and book.changes == []
    assert len(said(excel)) == 1 and "Python exited" in said(excel)[0] and "was not changed" in said(excel)[0]
    # What the guard prevents, and the proof that these tests can see it.
    run(excel, 'ActiveSheet.Unprotect ""', 'Range("A1").Formula = Range("A1").Formula')
    assert excel.sheet(1).value("A2") == "CHECK INPUT"


@pytest.mark.parametrize(("saved", "told"), [(29, False), (20, True)])
def test_it_is_bound_and_protected_again_and_a_changed_verdict_is_told(opened, book, saved, told):
    excel, _ = opened(saved)
    book.links = [OTHER_COPY, "C:\\data\\not-zfxl.xlam", "C:\\data\\prices.xlsx"]
    assert opening(excel) == [29, "FAIL"] and excel.evaluate(AS_BEFORE)
    assert (book.changes[0], len(book.changes), book.cancel_key_then, book.cancel_key) == (OTHER_COPY, 4, 0, 1)
    assert excel.evaluate("ActiveSheet.ProtectContents And ActiveSheet.Protection.AllowSorting")
    assert not excel.evaluate("ActiveSheet.Protection.AllowInsertingRows")
    assert ["verdict PASS. Calculated on this PC, the verdict is FAIL" in text for text in said(excel)] == [True] * told


@pytest.mark.parametrize("why", ["bound", "final", "signed", "no formula"])
def test_it_is_left_alone_and_no_server_starts(opened, book, monkeypatch, why):
    excel, server = excel_with(*EVERY) if why == "no formula" else opened(20)
    if why == "no formula":
        run(excel, 'Range("A1").Value = 20', 'Range("A2").Formula = "=LEFT(""PASS ZF_PLAN_N("",4)"')
        book.changes.clear()
    book.final, book.signed = why == "final", [False, why == "signed"]
    book.links = [ADD_IN] if why == "bound" else []
    stand_in(monkeypatch, _model.Workbook, "FullName", lambda _: "c:\\xlstart\\ZFXL.xlam")
    assert (opening(excel), book.changes, server.log, said(excel)) == ([20, "PASS"], [], [], [])


@pytest.mark.parametrize(("answer", "trials"), [(NO, 20), (YES, 29)])
def test_under_autosave_it_asks_first(opened, book, answer, trials):
    excel, _ = opened(20)
    book.autosave, book.signed = True, [False]
    excel.answer_dialogs(answer)
    assert opening(excel)[0] == trials and "AutoSave is on" in said(excel)[0]


@pytest.mark.parametrize(("password", "words"), [("secret", "sheet Data has a password"), ("", "change its link")])
def test_reconnect_claims_no_success_that_did_not_happen(opened, book, password, words):
    excel, _ = opened(20, password)
    book.links, book.failing = [OTHER_COPY], "the link"
    excel.interpreter.run("ZfxlReconnect", [Button()])
    assert [words in text for text in said(excel)] == [True] and set(book.changes) <= {OTHER_COPY}
    assert excel.evaluate("ActiveSheet.ProtectContents") and excel.sheet(1).value("A1") == 20


@pytest.mark.parametrize("is_locked", [True, False])
def test_the_link_is_changed_and_the_structure_is_protected_as_it_was(opened, book, is_locked):
    excel, _ = opened()
    if is_locked:
        run(excel, LOCK.format(password=""))
    book.links = [OTHER_COPY]
    assert (opening(excel), book.links, said(excel)) == ([29, "FAIL"], [], [])
    assert excel.evaluate(AS_BEFORE) and excel.evaluate("ActiveWorkbook.ProtectStructure") == is_locked


def test_a_password_on_the_structure_is_named_only_if_it_is_in_the_way(opened, book):
    excel, _ = opened(20)
    run(excel, LOCK.format(password="secret"))
    book.links = [OTHER_COPY]
    assert opening(excel) == [20, "PASS"]
    (message,) = said(excel)
    assert "structure has a password" in message and "Protect Workbook" in message
    book.links = []
    assert opening(excel) == [29, "FAIL"] and "password" not in said(excel)[-1]
    assert excel.evaluate("ActiveWorkbook.ProtectStructure And ActiveSheet.ProtectContents")


@pytest.mark.parametrize("trouble", ["Esc", "a cell", "the names", "the server"])
def test_however_it_ends_calculation_events_and_protection_are_back(opened, book, monkeypatch, trouble):
    excel, server = opened()
    run(excel, LOCK.format(password=""))
    book.failing = {"Esc": 18, "a cell": 1004}.get(trouble)
    server.calls_left = 1 if trouble == "the server" else server.calls_left
    if trouble == "the names":
        stand_in(monkeypatch, _model.Workbook, "Names", lambda *_: fail(), "Index")
    run(excel, "ZfxlBindOpened ActiveWorkbook")
    assert excel.evaluate(f"{AS_BEFORE} And ActiveSheet.ProtectContents And ActiveWorkbook.ProtectStructure")
    assert book.cancel_key == 1
    assert ["could not finish" in text for text in said(excel)] == [True]
    assert trouble != "the server" or len(book.changes) == 1


def test_only_zfxl_formulas_are_entered_again_each_in_its_own_form(book):
    excel, _ = excel_with(*EVERY)
    run(
        excel,
        'Range("A1").Formula2 = "=ZF_PLAN_N(0.9,0.95)"',
        'Range("A2").Formula2 = "=LEN(""ZF_PLAN_N("")"',
        'Range("A3").Value = "ZF_PLAN_N(0.9,0.95)"',
        'Range("A4").Formula2 = "=1+_xludf.ZF_PLAN_N(0.9,0.9)"',
        'Range("C1:C2").FormulaArray = "=ZF_SPLIT_IMP2B({5;5},1,1,1,0.81)"',
        "Worksheets.Add , Worksheets(1)",
    )
    book.changes.clear()
    run(excel, "ZfxlBindOpened ActiveWorkbook")
    assert sorted(book.changes) == [
        ("formula2", "$A$1", "=ZF_PLAN_N(0.9,0.95)"),
        ("formula2", "$A$4", "=1+ZF_PLAN_N(0.9,0.9)"),
        ("formulaarray", "$C$1:$C$2", "=ZF_SPLIT_IMP2B({5;5},1,1,1,0.81)"),
    ]
    assert [excel.sheet(1).value(cell) for cell in ("A1", "A4", "C2")] == pytest.approx([29, 23, 0.9])


def test_the_open_events_queue_each_workbook_once(book):
    excel, _ = excel_with("ThisWorkbook", *EVERY)
    excel.sheet(1).set_value("A1", "=ZF_PLAN_N(0.9,0.95)")
    book.changes.clear()
    excel.run("ThisWorkbook.Workbook_Open")
    for _ in range(2):
        excel.run(book.scheduled[0])
    assert len(book.changes) == 1


@pytest.mark.parametrize("starts", [True, False])
def test_the_self_test_button_passes_or_says_why_it_cannot_run(monkeypatch, starts):
    excel, server = excel_with(*EVERY, path=ROOT / "workbooks" / "selftest.xlsx")
    server.starts, asked = starts, []
    stand_in(monkeypatch, _model.Workbooks, "Add", lambda _, path: asked.append(path) or excel.workbook, "Template")
    excel.interpreter.run("ZfxlNewWorkbook", [Button()])
    assert asked == ["C:\\templates\\blank\\series.xlsx"]
    assert excel.evaluate('Range("verdict").Value') == ("PASS" if starts else "NOT RUN")
    assert ["Python exited" in text for text in said(excel)] == [True] * (not starts)


@pytest.mark.parametrize("kind", [kind for kind, template in TEMPLATES.items() if template.requirement])
def test_a_template_is_bound_and_calculates_through_the_vba_as_zfxl_calc_does(kind):
    excel, _ = excel_with(*EVERY, path=ROOT / "workbooks" / f"{kind}.xlsx")
    run(excel, "ZfxlBindOpened ActiveWorkbook", 'Range("confidence").Value = 0.8')
    expected = {name: value for name, value in made(kind, confidence=0.8)[1].items() if type(value) in (float, str)}
    found = {name: excel.evaluate(f'ActiveWorkbook.Names("{name}").RefersToRange.Value2') for name in expected}
    assert found == {name: roughly(value) for name, value in expected.items()} and said(excel) == []
    assert excel.evaluate('Worksheets("Workings").ProtectContents')


def test_a_missing_template_is_reported(monkeypatch):
    excel, _ = excel_with(*EVERY)
    stand_in(monkeypatch, _model.Workbooks, "Add", lambda *_: fail(), "Template")
    excel.interpreter.run("ZfxlNewWorkbook", [Button()])
    assert "could not be opened" in said(excel)[0]


def test_reconnect_binds_what_was_opened_while_the_server_was_blocked(opened):
    excel, server = opened(20)
    server.starts, server.delay = False, 120
    assert opening(excel) == [20, "PASS"]
    server.starts = True
    excel.interpreter.run("ZfxlReconnect", [Button()])
    assert excel.sheet(1).value("A2") == "FAIL" and "is connected" in said(excel)[-1]


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("=ZF_PLAN_N(0.9,95)", "confidence: 95 is not between 0 and 1. Type 95% or 0.95."),
        ("=ZF_PASS_PROB(0.99,ZF_PLAN_N(0.9,95))", "confidence: 95 is not between 0 and 1."),
        ("=ZF_LCB_BINOM(8,0,0.95,0.7)", "Caution: the floor rule assumes"),
        ("=ZF_PLAN_N(0.9,0.95)", "has no error"),
    ],
)
def test_why_this_error_gives_the_refusal_or_the_cautions(formula, words):
    excel, _ = excel_with(*EVERY)
    excel.sheet(1).set_value("A1", formula)
    excel.interpreter.run("ZfxlExplain", [Button()])
    assert words in said(excel)[0]


def test_why_this_error_costs_no_result_without_a_server(opened):
    excel, server = opened()
    server.starts = False
    excel.interpreter.run("ZfxlExplain", [Button()])
    assert excel.sheet(1).value("A1") == 29 and "Python exited" in said(excel)[0]


@pytest.mark.parametrize("starts", [True, False])
def test_the_import_button_starts_the_dialogs_or_says_why_not(starts):
    excel, server = excel_with(*EVERY)
    server.starts = starts
    run(excel, "ZfxlImportTable Nothing")
    ((program, arguments),) = server.log
    assert (program, arguments.split()[-2:]) == (
        "C:\\Users\\Пётр\\zfxl\\pythonw.exe",
        ["-m", "zfxl.apps.desktop.import_table"],
    )
    assert ["missing or blocked" in str(dialog) for dialog in excel.dialogs] == [True] * (not starts)
