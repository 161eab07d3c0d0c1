import io
import re

import pytest
from lxml import etree
from oletools.olevba import VBA_Parser
from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication, _model
from pyopenvba.interpreter._values import VBAArray, VBAErrorValue, error
from pyvbaanalysis import analyze_office_file

from tests.apps.excel.interpreter import CORE, EVERY, FOLDERS, excel_with, from_vba, result, run, stand_in
from tests.support import parts
from zfxl.apps.excel import build
from zfxl.formulas import CATALOGUE, reference_cases
from zfxl.kinds import KINDS
from zfxl.xlsx.references import Area

DIV0, VALUE, NUM, NOT_AVAILABLE = map(VBAErrorValue, (2007, 2015, 2036, 2042))


@pytest.fixture(scope="module")
def addin(tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / "zfxl.xlam"
    path.write_bytes(build.build(FOLDERS))
    return path


def test_both_checkers_are_clean(addin):
    assert {name: [p.message for p in found] for name, found in analyze_office_file(addin).items() if found} == {}
    with ExcelFile(addin) as opened:
        assert opened.vba_project().validate() == []
        for name in opened.module_names():
            ExcelApplication().add_module(
                opened.get_module(name).replace("WithEvents ", ""),
                name=name,
                kind="standard" if "Zfxl" in name else "class",
            )


def test_olevba_reads_the_same_source_back(addin):
    found = {name.partition(".")[0]: code for *_, name, code in VBA_Parser(str(addin)).extract_macros()}
    for name, source in build.modules(FOLDERS).items():
        assert source.strip() in found[name] and source.isascii()
        assert max(map(len, source.splitlines())) < 1023


def test_the_ribbon_offers_each_template_and_its_callbacks_exist(addin):
    contents = parts(addin.read_bytes())
    buttons = list(etree.parse(io.BytesIO(contents["customUI/customUI14.xml"])).iter("{*}button"))
    assert b"customUI/customUI14.xml" in contents["_rels/.rels"]
    assert {button.get("tag") for button in buttons} == {*KINDS, None} | {
        f"blank\\{kind}" for kind in KINDS if kind != "selftest"
    }
    assert len({button.get("id") for button in buttons}) == len(buttons)
    assert all(f"Public Sub {b.get('onAction')}(" in build.modules(FOLDERS)["ZfxlRibbon"] for b in buttons)


def test_every_reference_case_through_the_wrappers_with_no_extras_loaded():
    excel, _ = excel_with(*CORE)
    column = 0
    for case in reference_cases.load():
        arguments = []
        for argument in case.args:
            rows = [reference_cases.flat(row) for row in (argument if isinstance(argument, list) else [argument])]
            for row, cells in enumerate(rows, 1):
                for at, cell in enumerate(cells, column + 1):
                    typed = "=1/0" if cell == -2146826243 else f"'{cell}" if isinstance(cell, str) else cell
                    if cell is not None:
                        excel.sheet(1).set_value(str(Area(row, at, row, at)), typed)
            area = Area(1, column + 1, len(rows), column + len(rows[0]))
            arguments.append("" if argument is None else f'Range("{area}")')
            column += len(rows[0])
        answer = result(excel, f"{case.fn}({', '.join(arguments)})")
        if case.refusal_names:
            assert answer in (VALUE, NUM, DIV0) and case.refusal_names in excel.evaluate("ZfxlLastReason")
        else:
            assert case.holds(from_vba(answer)), case


def test_errors_are_real_and_those_of_inputs_are_passed_on():
    excel, _ = excel_with(*CORE)
    run(excel, 'Range("A1").Value = 5', 'Range("A2").Formula = "=1/0"', 'Range("B1").Value = DateSerial(2026, 8, 1)')
    calls = {
        "ZF_PLAN_N(0.9, 95)": NUM,
        'ZF_PLAN_N(0.9, "high")': VALUE,
        "ZF_PLAN_N(0.9, 0.9, CVErr(2042))": NOT_AVAILABLE,
        'ZF_LCB_LFG(Range("A1:A2"), 1, 1, 1, 0.9)': DIV0,
        'ZF_LCB_LFG(5, Range("B1"), 1, 1, 0.9)': VALUE,
        'ZF_LCB_LFG(5, Range("B1:B2"), 1, 1, 0.9)': VALUE,
        'ZF_LCB_LFG(Range("A1,A3"), 1, 1, 1, 0.9)': VALUE,
    }
    assert {call: result(excel, call) for call in calls} == calls
    assert result(excel, 'ZF_CHECK("ZF_LCB_LFG", Range("A1:A2"), 1, 1, 1, 0.9)').startswith("Refused: units, row 2")
    assert result(excel, 'ZF_CHECK("ZF_PLAN_N", 0.9, 0.95, , 0.7)').startswith("Caution")
    assert (result(excel, 'ZF_CHECK("ZF_VERSION")'), result(excel, "ZF_VERSION()")[0]) == ("OK", "0")


def test_whole_columns_are_trimmed_in_line_even_across_sheets():
    excel, server = excel_with(*CORE)
    run(
        excel,
        "Worksheets.Add , Worksheets(1)",
        'Worksheets(1).Range("A3:A4").Value = 5',
        'Worksheets(2).Range("B1").Value = 9',
    )
    assert result(excel, 'ZF_LCB_LFG(Worksheets(1).Range("A:A"), Worksheets(2).Range("B:B"), 1, 1, 0.9)') == VALUE
    assert server.calls[-1][:2] == [[[None], [None], [5], [5]], [[9], [None], [None], [None]]]
    result(excel, 'ZF_LCB_LFG(Worksheets(2).Range("B:B"), Worksheets(2).Range("C:C"), 1, 1, 0.9)')
    assert server.calls[-1][:2] == [[[9], [None]], [[None], [None]]]


def test_one_server_is_started_from_its_own_folder_and_restarted_once():
    excel, server = excel_with(*CORE)
    assert [result(excel, "ZF_PLAN_N(0.9, 0.95)") for _ in range(2)] == [29, 29]
    command = '".\\pythonw.exe" -I -m zfxl.apps.excel.server $(CLSID) 1'
    assert server.log[1:] == [("folder", FOLDERS.python), ("start", command), ("folder", "the previous folder")]
    for deaths, expected in ((1, 29), (5, VALUE)):
        server.deaths, server.log = deaths, []
        assert result(excel, "ZF_PLAN_N(0.9, 0.95)") == expected
        assert [what for what, _ in server.log if what in ("start", "stop")] == ["stop", "start", "stop"][
            : 2 + (deaths > 1)
        ]
        assert server.log[0][1] != dict(server.log)["start"]


def test_a_failed_start_is_explained_and_not_repeated_for_every_cell():
    excel, server = excel_with(*CORE)
    server.starts = False
    assert [result(excel, "ZF_PLAN_N(0.9, 0.95)") for _ in range(3)] == [VALUE] * 3
    assert [what for what, _ in server.log].count("start") == 1
    assert "Python exited. Run" in excel.evaluate("ZfxlLastReason")


def test_the_wizard_gets_every_help_text_once_excel_accepts_it(monkeypatch):
    described, refusals = {}, [error(1004)]

    def macro_options(_, Macro, Description, Category, ArgumentDescriptions=None):
        if refusals:
            raise refusals.pop()
        helps = ArgumentDescriptions.items if isinstance(ArgumentDescriptions, VBAArray) else []
        assert described.setdefault(Macro.rpartition("!")[2], helps) is helps and Category == "zfxl" and Description

    stand_in(
        monkeypatch,
        _model.Application,
        "MacroOptions",
        macro_options,
        "Macro",
        "Description",
        "Category",
        "ArgumentDescriptions",
    )
    excel, _ = excel_with("ZfxlWizard")
    run(excel, *["ZfxlDescribeFunctions"] * 3)
    assert described == {name: [a.help for a in formula.all_arguments] for name, formula in CATALOGUE.items()}


@pytest.mark.parametrize(
    ("code", "refused"),
    [
        *((code, True) for code in ("[h]:mm", "[h]:mm:ss", "h:mm", "[mm]", "[ss]", "yyyy-mm-dd", "[$-407]d. mmm")),
        *((code, False) for code in ("General", '0.0" hours"', "0\\ \\h", "[Magenta]0.00E+00", "[$days-409]#,##0_s")),
    ],
)
def test_a_duration_is_refused_alone_and_among_plain_numbers(code, refused):
    excel, _ = excel_with(*CORE)
    quoted = code.replace('"', '""')
    run(excel, 'Range("A1:A7,B4:D4").Value = 2000 / 24', f'Range("A6,C4").NumberFormat = "{quoted}"')
    for cells, place in (("A6", ""), ("A1:A7", ", row 6"), ("B4:D4", ", column 2")):
        answer = result(excel, f'ZF_LCB_LFG(5, Range("{cells}"), 1, 1, 0.9)')
        assert (answer == VALUE) == refused
        assert not refused or re.match(
            f"test_time{place}: .*2000:00 is stored as days", excel.evaluate("ZfxlLastReason")
        )
    assert result(excel, 'ZF_SHEET_DATES(Range("A1:D7"))') == 4 * refused


@pytest.mark.parametrize("failure", ["start", "call"])
@pytest.mark.parametrize(("delay", "tries_again"), [(1, True), (120, False)])
def test_after_a_slow_failure_only_a_button_tries_again(failure, delay, tries_again):
    excel, server = excel_with(*EVERY)
    server.delay, server.starts, server.deaths = delay, failure != "start", 9 * (failure == "call")
    assert result(excel, "ZF_PLAN_N(0.9, 0.95)") == VALUE and (tries_again or server.attempts == 1)
    server.starts, server.deaths = True, 0
    server.wait(3600)
    assert (result(excel, "ZF_PLAN_N(0.9, 0.95)") == 29) == tries_again
    assert tries_again or "press Reconnect" in excel.evaluate("ZfxlLastReason")
    assert excel.evaluate("ZfxlReconnected()") and result(excel, "ZF_PLAN_N(0.9, 0.95)") == 29
