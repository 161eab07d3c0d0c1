"""MsgBox cuts its text after about 1,024 characters, without a sign."""

import re

import pytest

from tests.apps.excel.interpreter import EVERY, FOLDERS, YES, excel_with, run
from zfxl import kinds
from zfxl.apps.excel import build
from zfxl.kinds import NOT_DONE, PURPOSES, Purpose

MOST_LETTERS, MOST_CONTINUATIONS = 1000, 24
CONTINUED = "\n\n(Press OK to read the rest.)"


def pages(excel):
    texts = [text for _, text, *_ in excel.dialogs]
    assert max(map(len, texts)) <= MOST_LETTERS and all(text.endswith(CONTINUED) for text in texts[:-1])
    return [text.removesuffix(CONTINUED) for text in texts]


@pytest.fixture(params=[0, 40])
def purposes(request, monkeypatch):
    """Those of today, and then with many more templates."""
    more = {f"t{n}": Purpose(f"Group {n // 5}", f"Template {n}", "What does it answer?") for n in range(request.param)}
    for module in (build, kinds):
        monkeypatch.setattr(module, "PURPOSES", PURPOSES | more)
    return PURPOSES | more


def test_every_message_goes_through_the_module_that_divides_it():
    assert [name for name, source in build.modules(FOLDERS).items() if "msgbox" in source.lower()] == ["ZfxlMessages"]


def test_which_method_names_every_template_on_the_page_of_its_group(purposes):
    excel, _ = excel_with(*EVERY)
    run(excel, "ZfxlWhichMethod Nothing")
    shown = pages(excel)
    for group, label, question in purposes.values():
        assert any(group.upper() in page and f"{label}: {question}" in page for page in shown)
    assert shown[-1].endswith(NOT_DONE)


@pytest.mark.usefixtures("purposes")
def test_no_statement_has_more_lines_than_vba_compiles():
    for source in build.modules(FOLDERS).values():
        assert all(lines.count("\n") <= MOST_CONTINUATIONS for lines in re.findall(r"(?:.* _\r\n)+", source))


@pytest.mark.parametrize("separator", ['""', '" "', "vbLf", "vbLf & vbLf"])
def test_a_long_question_loses_nothing_and_is_answered_on_its_last_page(separator):
    excel, _ = excel_with("ZfxlMessages")
    excel.answer_dialogs(1, 1, YES)
    text = f'Replace(String$(200, "x"), "x", "0123456789" & {separator}) & "Continue?"'
    assert excel.evaluate(f'ZfxlShow({text}, vbYesNo + vbQuestion, "zfxl")') == YES
    assert "".join("".join(pages(excel)).split()) == "0123456789" * 200 + "Continue?"
    assert all(page.rstrip().endswith("9") for page in pages(excel)[:-1])
