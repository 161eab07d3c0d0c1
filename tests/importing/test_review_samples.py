"""One file for each fault that was found in degradation tables, repair logs and the review screen."""

import json

import pytest

from tests.support import INPUTS

SAMPLES = INPUTS / "reviews"
CASES = json.loads((SAMPLES / "expected.json").read_text())
#: The options that answer what the command asks about these files.
ANSWERS = {
    "time_zero_hides_columns.csv": ["--column", "unit_group=Tray"],
    "product_taken_as_unit.csv": ["--column", "unit=Batch", "--ignore-rest"],
    "bare_time_called_hours.csv": ["--column", "times=days"],
    "right_column_not_offered.csv": ["--column", "values=Percent", "--column", "unit=Relay"],
    "no_result_cannot_be_skipped.csv": ["--where", "Result!=NA"],
}


@pytest.mark.parametrize("case", [case for case in CASES if "kind" in case], ids=lambda case: case["file"])
def test_the_command_reads_it_rightly_or_asks(zfxl_command, case):
    command = ("new", case["kind"], "out.xlsx", "--json", "--from", SAMPLES / case["file"], *case["args"])
    status, out, err = zfxl_command(*command)
    if "may_ask" in case:
        assert (status, out) == (1, "") and case["may_ask"] in err.replace(str(SAMPLES / case["file"]), "")
        if case["file"] not in ANSWERS:
            return
        out = zfxl_command(*command, *ANSWERS[case["file"]])[1]
    named = json.loads(out)
    for name, wanted in case["expect"].items():
        assert wanted in named[name] if isinstance(wanted, str) else named[name] == pytest.approx(wanted, rel=1e-5)


@pytest.mark.parametrize("case", [case for case in CASES if "preview" in case], ids=lambda case: case["file"])
def test_the_screen_shows_it_rightly_or_is_not_ready(zfxl_command, case):
    shown = json.loads(zfxl_command("import", SAMPLES / case["file"], "--preview", "--json", *case["preview"])[1])
    seen = {"columns": len(shown["columns"]), "heading_row": shown["heading_row"]}
    assert all(seen[key] == case[key] for key in seen.keys() & case.keys())
    assert "unless" not in case or not shown["ready"] or case["unless"] in shown["summary"]
