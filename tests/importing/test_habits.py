"""One file for each habit met in public data. The fits are R's survreg and independent ones."""

import json

import pytest

from tests.support import INPUTS

HABITS = INPUTS / "habits"


@pytest.mark.parametrize("case", json.loads((HABITS / "expected.json").read_text()), ids=lambda case: case["file"])
def test_it_is_read_rightly_or_asked_about(zfxl_command, case):
    arguments = ("--json", "--from", HABITS / case["file"], *case.get("args", ()))
    status, out, err = zfxl_command("new", case["kind"], "out.xlsx", *arguments)
    if status:
        assert (out, case["may_ask"] in err.replace(str(HABITS / case["file"]), "")) == ("", True)
        return
    named = json.loads(out)
    for name, wanted in case["expect"].items():
        assert wanted in named[name] if isinstance(wanted, str) else named[name] == pytest.approx(wanted, rel=1e-5)


def test_the_flag_that_is_offered_gives_the_right_fit(zfxl_command):
    table = HABITS / "count_dropped.csv"
    assert "--column count=n_events" in zfxl_command("new", "weibull", "a.xlsx", "--from", table)[2]
    out = zfxl_command("new", "weibull", "a.xlsx", "--from", table, "--column", "count=n_events", "--json")[1]
    assert json.loads(out)["shape"] == pytest.approx(1.897993, rel=1e-5)


@pytest.mark.parametrize(
    "name",
    ["count_dropped", "entry_age_ignored", "stress_levels_pooled", "repairs_as_units", "inspection_intervals"],
)
def test_a_released_template_stops_too_where_its_result_would_be_wrong(zfxl_command, name):
    assert zfxl_command("new", "lifedata", "a.xlsx", "--from", HABITS / f"{name}.csv")[:2] == (1, "")
