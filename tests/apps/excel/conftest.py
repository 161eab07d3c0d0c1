from types import SimpleNamespace
from unittest import mock

import pytest
from pyopenvba.apps.excel import _model
from pyopenvba.apps.excel._calc import Calculator
from pyopenvba.formula._calc.evaluator import Context
from pyopenvba.interpreter._values import EMPTY, VBAArray, error

from tests.apps.excel.interpreter import (
    EVERY,
    RUNNING,
    Signature,
    call_from_a_cell,
    excel_with,
    fail,
    stand_in,
    stand_in_setting,
)
from tests.apps.excel.shortcuts import no_repeated_work
from tests.support import workbook

MACRO_OPTIONS = ("Macro", "Description", "Category", "ArgumentDescriptions")


@pytest.fixture(scope="module", autouse=True)
def faster_interpreter():
    with no_repeated_work():
        yield


@pytest.fixture(autouse=True)
def closer_to_excel(monkeypatch):
    """The interpreter clips Value2 to the used range, and its cells cannot call a VBA function.

    In manual mode it also calculates in the order of the cells, whereas Excel's F9 follows the dependencies.
    """
    bounded, call, calculate_all = _model.Range.bounded, Context._call, Calculator.calculate_all

    def like_f9(calculator):
        with mock.patch.object(Calculator, "automatic", True):
            calculate_all(calculator)

    def calculate_full(application):
        for book in application.workbooks_.books:
            for cell in (cell for sheet in book.sheets_ for cell in sheet.cells_.values() if cell.formula):
                cell.stale = True
            like_f9(book.calculator)

    def any_call(context, node):
        return call_from_a_cell(*RUNNING, context, node) if "ZF_" in node.function.upper() else call(context, node)

    monkeypatch.setattr(_model.Range, "bounded", lambda area: area.first if area.first.rows < 9999 else bounded(area))
    monkeypatch.setattr(Context, "_call", any_call)
    monkeypatch.setattr(Calculator, "calculate_all", like_f9)
    stand_in(monkeypatch, _model.Application, "CalculateFull", calculate_full)


@pytest.fixture
def book(monkeypatch):
    """What the interpreter's workbook lacks, and a record of each link that is changed and each formula entered."""
    state = SimpleNamespace(links=[], final=False, signed=[], autosave=False, changes=[], cancel_key=1, failing=None)
    # The macros that wait until Excel is idle, and the links that entering a ZF_ formula gives the workbook.
    state.scheduled, state.links_on_entry = [], []

    def signatures(_):
        return VBAArray([(0, len(state.signed) - 1)], items=list(map(Signature, state.signed)))

    def links(*_):
        return VBAArray([(1, len(state.links))], items=list(state.links)) if state.links else EMPTY

    def change_link(changed, old, new, kind):
        state.changes.append(old)
        # Excel may or may not allow this in a protected workbook, so the tests assume that it does not.
        if state.failing == "the link" or changed.vba_get("ProtectStructure"):
            fail()
        state.links.remove(old)

    def on_time(_, at, macro):
        state.scheduled.append(macro.rpartition("!")[2])

    for name, getter, *parameters in (
        ("IsAddin", lambda _: False),
        ("Final", lambda _: state.final),
        ("AutoSaveOn", lambda _: state.autosave),
        ("Signatures", signatures),
        ("CustomDocumentProperties", lambda *_: fail(), "Index"),
        ("LinkSources", links, "Type"),
        ("ChangeLink", change_link, "Name", "NewName", "Type"),
    ):
        stand_in(monkeypatch, _model.Workbook, name, getter, *parameters)
    stand_in(monkeypatch, _model.Application, "MacroOptions", lambda *_, **__: EMPTY, *MACRO_OPTIONS)
    stand_in(monkeypatch, _model.Application, "OnTime", on_time, "At", "Procedure")
    stand_in_setting(monkeypatch, _model.Application, "EnableCancelKey", state, "cancel_key")
    for name in ("formula", "formula2", "formulaarray"):
        spec = _model.Range._vba_members[name]

        def recording(area, *arguments, name=name, original=spec.setter):
            state.changes.append((name, area.vba_get("Address"), arguments[-1]))
            state.cancel_key_then = state.cancel_key
            if state.failing:
                raise error(state.failing)
            original(area, *arguments)
            if "ZF_" in arguments[-1] and not state.links:
                state.links = list(state.links_on_entry)
            # Excel calculates a formula as it is entered, even in manual mode.
            area.vba_get("Calculate")

        monkeypatch.setattr(spec, "setter", recording)
    return state


@pytest.fixture
def opened(tmp_path):
    """A protected workbook that needs 29 trials, as saved with `trials` and the verdict that those gave."""

    def start(trials=29, password=""):
        def fill(book, sheet):
            sheet.write_formula("A1", "=ZF_PLAN_N(0.9,0.95)", None, trials)
            sheet.write_formula("A2", '=IFERROR(IF(A1<=25,"PASS","FAIL"),"CHECK INPUT")', None, verdict)
            sheet.write_formula("A3", "=ZF_PLAN_N(0.9,0.9)", None, 22)
            sheet.write_formula("A4", "=ZF_PLAN_N(0.8,0.9)", None, 11)
            sheet.protect(password, {"sort": True})
            book.define_name("verdict", "=Data!$A$2")
            book.calc_on_load = False

        verdict = "PASS" if trials <= 25 else "FAIL"
        (tmp_path / "saved.xlsx").write_bytes(workbook(fill))
        return excel_with("ThisWorkbook", *EVERY, path=tmp_path / "saved.xlsx")

    return start
