import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.problems import rejects
from tests.support import INPUTS, PUMP_IMP2B, ROOT, parts, patched, workbook, zipped
from zfxl import templates
from zfxl.apps.cli import main, output
from zfxl.apps.desktop import drop
from zfxl.common import files

SERIES = ROOT / "workbooks" / "series.xlsx"


def test_the_main_job(zfxl_command):
    table = INPUTS / "series_clean.csv"
    settings = ("--set", "mission_time=200", "--set", "confidence=0.9")
    status, out, err = zfxl_command("new", "series", "out.xlsx", "--from", table, *settings, "--json")
    assert (status, json.loads(out)["lcb_imp2b"]) == (0, pytest.approx(PUMP_IMP2B, rel=1e-12))
    assert "from the worked example: required = 0.95" in err
    before = Path("out.xlsx").read_bytes()
    status, out, _ = zfxl_command("calc", "out.xlsx", "--set", "mission_time=400", "--set", "confidence=95%", "--json")
    # From an independent mpmath computation.
    assert (status, json.loads(out)["verdict"], json.loads(out)["lcb"]) == (
        0,
        "FAIL",
        pytest.approx(0.8567360841195582),
    )
    assert (Path("out.xlsx").read_bytes(), [p.name for p in Path().iterdir()]) == (before, ["out.xlsx"])


def test_blank_takes_nothing_from_the_example(zfxl_command):
    status, out, err = zfxl_command("new", "lifedata", "a.xlsx", "--blank")
    assert (status, err) == (0, "Wrote a.xlsx.\n") and "Next: fill in Mission time" in out and "#N/A" not in out
    arguments = ("--blank", "--from", INPUTS / "series_clean.csv", "--json", "--set", "mission_time=200")
    status, out, err = zfxl_command("new", "series", "b.xlsx", *arguments)
    assert (status, json.loads(out)["required"], "example" in err) == (0, None, False)
    status, out, _ = zfxl_command("calc", "b.xlsx", "--json", "--set", "required=95%", "--set", "confidence=0.9")
    assert (status, json.loads(out)["lcb"], json.loads(out)["check"]) == (0, pytest.approx(PUMP_IMP2B), "OK")
    assert zfxl_command("new", "series", "c.xlsx", "--blank", "--set", "confidence=90")[0] == 1


def test_set_reaches_a_templates_inputs_and_table_but_no_other_cell(zfxl_command):
    status, out, _ = zfxl_command("calc", SERIES, "--set", "Data!A10=007", "--json")
    assert status == 1 and "Data row 10 (007)" in json.loads(out)["check"]
    assert "not an input of this template" in zfxl_command("new", "series", "a.xlsx", "--set", "Report!C28=5")[2]


def test_a_recorded_failure_lowers_the_bound_and_a_refusal_is_reported_once(zfxl_command):
    status, out, _ = zfxl_command("new", "series", "a.xlsx", "--from", INPUTS / "series_one_failure.csv", "--json")
    assert (status, json.loads(out)["lcb"] < PUMP_IMP2B, "1 failure" in json.loads(out)["check"]) == (0, True, True)
    status, out, err = zfxl_command("calc", "a.xlsx", "--set", "Data!E7=9", "--json")
    assert (status, json.loads(out)["lcb"], err.count("zfxl: ")) == (1, "#N/A", 1) and "row 7 (Seal)" in err


def test_a_time_unit_that_contradicts_the_table_is_refused(zfxl_command):
    Path("t.csv").write_text("units,Test time (min),shape\n5,900,2")
    assert (
        "nothing is converted" in zfxl_command("new", "series", "a.xlsx", "--from", "t.csv", "--set", "time_unit=h")[2]
    )
    assert "at 200 min" in zfxl_command("new", "series", "a.xlsx", "--from", "t.csv")[1]


def test_long_work_shows_progress(zfxl_command, monkeypatch):
    monkeypatch.setattr(output, "_QUIET_SECONDS", 0.001)
    assert "Building and calculating a.xlsx… " in zfxl_command("new", "series", "a.xlsx")[2]


def test_wherever_a_result_is_shown_its_cautions_are(zfxl_command):
    formula = "=ZF_LCB_BINOM(8,0,0.95,0.7)"
    status, out, err = zfxl_command("eval", formula)
    assert (status, out[:5], err.count("Caution: "), "floor rule" in err) == (0, "0.906", 1, True)
    Path("own.xlsx").write_bytes(workbook(lambda _, sheet: sheet.write_column("A1", [formula] * 3)))
    for said in (zfxl_command("calc", "own.xlsx", "--json")[2], drop.calculate_beside(Path("own.xlsx"))[0]):
        assert said.count("Caution: ") == 1 and "Data!A1: Caution: the floor rule" in said
    zfxl_command("new", "lifedata", "life.xlsx", "--from", INPUTS / "lifedata_clean.csv", "--set", "required=80%")
    said = drop.calculate_beside(Path("life.xlsx"))[0]
    assert said.startswith("PASS: with a caution") and "likelihood-ratio bound is optimistic" in said


@pytest.mark.parametrize(
    "settings", ['<calcPr calcId="124519" fullCalcOnLoad="1"/>', '<calcPr forceFullCalc="1"/>', ""]
)
def test_a_calculated_copy_is_not_recalculated_on_opening_except_where_it_has_no_value(zfxl_command, settings):
    data = workbook(lambda _, sheet: sheet.write_row("A1", ["=ZF_PLAN_N(0.9,0.95)", "=MY_MACRO()"]))
    Path("own.xlsx").write_bytes(
        patched(data, "xl/workbook.xml", '<calcPr calcId="124519" fullCalcOnLoad="1"/>', settings)
    )
    zfxl_command("calc", "own.xlsx", "-o", "copy.xlsx")
    contents = parts(Path("copy.xlsx").read_bytes())
    assert b'</sheets><calcPr calcId="191029"/>' in contents["xl/workbook.xml"]
    assert re.findall(rb'<f ca="1">(\w+)', contents["xl/worksheets/sheet1.xml"]) == [b"MY_MACRO"]


def test_calc_shows_unnamed_results_and_names_the_cell_of_a_refusal(zfxl_command):
    Path("own.xlsx").write_bytes(
        workbook(lambda _, s: s.write_row("A1", ["=ZF_PLAN_N(0.9,0.95)", "=ZF_PLAN_N(2,0.9)"]))
    )
    status, out, err = zfxl_command("calc", "own.xlsx")
    assert (status, out) == (1, "Data!A1  29\nData!B1  #NUM!\n")
    assert err.startswith("zfxl: Data!B1: #NUM! reliability: 2 is not between")


def test_values_freezes_the_copy(zfxl_command):
    assert zfxl_command("calc", SERIES, "-o", "signed.xlsx", "--values")[0] == 0
    assert not any(b"<f>" in data for name, data in parts(Path("signed.xlsx").read_bytes()).items() if "sheet" in name)


@pytest.mark.parametrize(
    ("formula", "status", "out"),
    [
        ("=ZF_PLAN_N(0.9,0.95)", 0, "29\n"),
        ("ZF_SPLIT_IMP2B({10;10},100,2,50,0.81)", 0, "0.9\n0.9\n"),
        ("=ZF_LCB_LFG(1,1,1,{1,2},50%)", 0, "0.5\t0.25\n"),
        ("=SUMPRODUCT(ROW(B2:B5))+SUMPRODUCT(COLUMN(B1:C1))", 0, "19\n"),
        ("=ZF_PLAN_N(0.9,95)", 1, ""),
        ("=ZF_PLAN_N(0.9;0.95)", 1, ""),
        ("=ZF_PLAN_N(0.9", 1, ""),
        ("=1/0", 1, ""),
        ("", 1, ""),
    ],
)
def test_eval(zfxl_command, formula, status, out):
    result = zfxl_command("eval", formula)
    assert (*result[:2], result[2].count("\n")) == (status, out, status)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "no such file"),
        (b"", "is empty"),
        (b"a,b\n1,2", "not an .xlsx workbook"),
        (SERIES.read_bytes()[:5000], "is damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "old .xls file, or has a password"),
        (zipped({"a.txt": b"a"}), "not an .xlsx workbook"),
        (zipped(parts(SERIES.read_bytes()) | {"xl/worksheets/sheet1.xml": b"<broken"}), "sheet1.xml cannot be read"),
    ],
    ids=["missing", "empty", "text", "cut short", "xls", "other zip", "broken part"],
)
def test_a_bad_workbook_gets_one_line(zfxl_command, content, message):
    if content is not None:
        Path("bad.xlsx").write_bytes(content)
    status, out, err = zfxl_command("calc", "bad.xlsx")
    assert (status, out, err.count("\n")) == (1, "", 1) and message in err and "bad.xlsx" in err


def test_nothing_is_overwritten_unasked(zfxl_command):
    Path("mine.xlsx").write_bytes(b"mine")
    assert "--force" in zfxl_command("new", "series", "mine.xlsx")[2]
    Path("~$mine.xlsx").touch()
    assert "open in another program" in zfxl_command("new", "series", "mine.xlsx", "--force")[2]
    assert Path("mine.xlsx").read_bytes() == b"mine"
    Path("~$mine.xlsx").unlink()
    assert zfxl_command("new", "series", "mine.xlsx", "--force")[0] == 0
    assert "never changed" in zfxl_command("calc", "mine.xlsx", "-o", "./mine.xlsx", "--force")[2]
    assert "does not exist" in zfxl_command("new", "series", "no/such.xlsx")[2]


def test_a_locked_output_keeps_its_contents_and_leaves_nothing_behind(tmp_path, monkeypatch):
    def locked(*_):
        raise PermissionError

    target = tmp_path / "open.xlsx"
    target.write_bytes(b"mine")
    monkeypatch.setattr(Path, "replace", locked)
    with rejects("cannot_write"):
        files.write(target, b"new", force=True)
    assert (target.read_bytes(), list(tmp_path.iterdir())) == (b"mine", [target])


def test_a_kill_in_the_middle_of_writing_leaves_the_old_workbook(tmp_path):
    script = "import os, sys; from zfxl.apps.cli.main import main; os.fsync = lambda _: os._exit(9); main(sys.argv[1:])"
    target = tmp_path / "signed.xlsx"
    target.write_bytes(b"the old workbook")
    for copy in (target, tmp_path / "new.xlsx"):
        killed = subprocess.run([sys.executable, "-c", script, "calc", SERIES, "-o", copy, "--force"], check=False)
        assert killed.returncode == 9
    assert [(path, path.read_bytes()) for path in tmp_path.glob("*.xlsx")] == [(target, b"the old workbook")]


def test_dropping_a_workbook_twice_keeps_both_copies(tmp_path):
    book = Path(shutil.copy(SERIES, tmp_path))
    assert all(
        re.match(r"EXAMPLE: would be PASS.*this is an EXAMPLE", drop.calculate_beside(book)[0], re.DOTALL)
        for _ in range(2)
    )
    assert sorted(path.stem for path in tmp_path.iterdir()) == [
        "series",
        "series (calculated 2)",
        "series (calculated)",
    ]
    assert drop.calculate_beside(tmp_path / "none.xlsx")[1] is False


@pytest.mark.parametrize(("host", "part"), [("excel", "xl/vbaProject.bin"), ("libreoffice", "functions.idl")])
def test_addin(zfxl_command, host, part):
    assert [zfxl_command("addin", host, ".")[0] for _ in range(2)] == [0, 1]
    (built,) = Path().iterdir()
    assert part in parts(built.read_bytes())


@pytest.mark.parametrize(
    "arguments",
    [(), ("new", "other", "a.xlsx"), ("new", "series", "a.xlsx", "--set", "x"), ("calc", "a.xlsx", "--values")],
)
def test_wrong_usage(zfxl_command, arguments):
    assert zfxl_command(*arguments)[0] == 2


def test_the_command_line_offers_every_template():
    assert list(templates.TEMPLATES) == list(main.KINDS)
