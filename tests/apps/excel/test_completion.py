"""AutoComplete is off while a template is active, and is as the user had it everywhere else."""

from types import SimpleNamespace

import pytest
from pyopenvba.apps.excel import _model
from pyopenvba.interpreter._objects import VBAObject, member

from tests.apps.excel.interpreter import EVERY, become_idle, excel_with, fail, run, stand_in, stand_in_setting

ACTIVATE = "ThisWorkbook.host_WorkbookActivate ActiveWorkbook"
DEACTIVATE = "ThisWorkbook.host_WorkbookDeactivate ActiveWorkbook"
SELECT = 'ThisWorkbook.host_SheetSelectionChange ActiveSheet, Range("A1")'


class Property(VBAObject):
    @member
    def Value(self):
        return "series"


@pytest.fixture
def user(monkeypatch, book):
    state = SimpleNamespace(completes=True, is_in_a_template=True, copy_mode=0)

    def custom(_, name):
        return Property() if state.is_in_a_template and name == "zfxl template" else fail()

    stand_in_setting(monkeypatch, _model.Application, "EnableAutoComplete", state, "completes")
    stand_in(monkeypatch, _model.Application, "CutCopyMode", lambda _: state.copy_mode)
    stand_in(monkeypatch, _model.Workbook, "CustomDocumentProperties", custom, "Index")
    return state


@pytest.fixture
def excel(user):
    return excel_with("ThisWorkbook", *EVERY)[0]


@pytest.mark.parametrize("leaving", [DEACTIVATE, "ThisWorkbook.Workbook_BeforeClose False"])
@pytest.mark.parametrize("their_choice", [True, False])
def test_it_is_off_in_a_template_and_as_before_afterwards(excel, user, leaving, their_choice):
    user.completes = their_choice
    run(excel, ACTIVATE, SELECT)
    assert not user.completes
    run(excel, leaving)
    assert (user.completes, excel.evaluate("Registry")) == (their_choice, "")


def test_another_workbook_is_left_alone(excel, user):
    user.is_in_a_template = False
    run(excel, ACTIVATE, SELECT)
    assert (user.completes, excel.evaluate("Registry")) == (True, "")


def test_the_change_waits_until_a_copy_has_been_pasted(excel, user):
    user.copy_mode = 1
    run(excel, ACTIVATE, SELECT)
    assert user.completes
    user.copy_mode = 0
    run(excel, SELECT)
    assert not user.completes


def test_it_is_off_again_if_closing_excel_is_cancelled(excel, user):
    run(excel, ACTIVATE, "ThisWorkbook.Workbook_BeforeClose False", SELECT)
    assert not user.completes


def test_a_template_that_was_open_before_the_add_in_is_covered(excel, user, book):
    run(excel, "ThisWorkbook.Workbook_Open")
    become_idle(excel, book)
    assert not user.completes


def test_it_is_restored_after_a_crash(excel, user):
    run(excel, ACTIVATE)
    restarted, _ = excel_with("ThisWorkbook", *EVERY)
    run(restarted, f'Registry = "{excel.evaluate("Registry")}"', "ThisWorkbook.Workbook_Open")
    assert user.completes
