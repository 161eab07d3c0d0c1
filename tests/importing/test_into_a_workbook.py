"""What an import reads, or doubts, reaches the result. Expected values are from independent computations."""

import json
import math
import re
from pathlib import Path

import pytest
from scipy import stats

from zfxl.importing import Options
from zfxl.importing.opening.sources import open_source
from zfxl.importing.review_screen import proposal
from zfxl.templates import TEMPLATES


@pytest.fixture
def new(zfxl_command):
    """Gives the named cells, or None, and what was said."""

    def making(kind, text, **settings):
        Path("t.csv").write_text(text, "utf-8")
        options = [word for item in settings.items() for word in ("--set", "{}={}".format(*item))]
        _, out, err = zfxl_command("new", kind, "a.xlsx", "--from", "t.csv", "--json", *options)
        return json.loads(out) if Path("a.xlsx").exists() else None, err

    return making


def test_measurements_come_with_their_unit(new):
    rows = (f"{n};{value};38".replace(".", ",") for n, (value, _) in enumerate(TEMPLATES["measurements"].example, 1))
    named, _ = new("measurements", "\n".join(["Nr;Abzugskraft (N);UGW", *rows]), lower_limit=38)
    assert "at least 99.39% of units are at or above 38 N." in named["statement"]


def test_a_group_that_may_only_sort_the_rows_is_doubted(new):
    named, _ = new("redundancy", "Part,Units,Hours,Failures,Copies,Group\nA,8,900,0,1,Wet\nB,6,900,0,1,Wet\n")
    assert re.search('Caution: .*"Group"', named["check"])
    assert named["life"] == pytest.approx(5400 * math.log(0.9) / math.log(0.05))


def test_a_block_diagram_takes_trials_among_life_tests_and_never_the_examples_diagram(new):
    table = "Part,Units,Hours,Beta,Failures\nValve,22,,,0\nPump,9,900,2,0\n"
    named, _ = new("system", table, diagram="series(Valve, Pump)", mission_time=100)
    assert named["lcb"] == pytest.approx(0.1 ** (1 / 22))
    assert proposal.propose(open_source(Path("t.csv")), Options()) == "system"
    Path("a.xlsx").unlink()
    named, _ = new("system", table.replace("22,,", "22,100,1"))
    assert named["check"].startswith("Next: fill in Block diagram")
    assert proposal.propose(open_source(Path("t.csv")), Options()) == "series"


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("Component,Trials,Failures\nValve,22,0\n", "OK"),
        ("Component,Units,Hours,Failures,Cost\nValve,,,,5\n", "Next: the Plan sheet"),
        ("Component,Trials,Failures\nValve,22,\n", "Data row 5 (Valve): Failures is blank"),
        ("Component,Units,Failures\nValve,22,0\n", "OK"),
        ("Component,Trials,Passed\nValve,90,89\n", "Caution: the bound includes 1 failure"),
        (
            "Component,Trials,Quantity\nValve,22,4\n",
            'Caution: in the imported file, the column "Quantity" was not used',
        ),
    ],
)
def test_a_block_diagram_of_trials_alone_or_still_to_be_planned(new, table, said):
    assert new("system", table, diagram="parallel(Valve, Valve)", required=0.99)[0]["check"].startswith(said)


@pytest.mark.parametrize("counts", ["Units tested,Failures", "Passed,Failed"])
@pytest.mark.parametrize(("heading", "entry"), [("Life test (h)", 168), ("Soak", 168), ("Test", "HTOL 168 h")])
def test_life_tests_under_an_unknown_heading_are_not_taken_for_trials(new, counts, heading, entry):
    table = f"Component,{heading},{counts}\nFan,{entry},25,0\nRelay,{entry},30,0\n"
    named, said = new("system", table, diagram="series(Fan, Relay)", mission_time=1000, required=0.9)
    assert named is None and "no column for" in said


def test_fahrenheit_humidity_and_voltage(new):
    table = "Lot,Sample size,Hours,Temp (°F),RH (%),Bias (V),Rejects\nA,77,1000,185,85,6,1\n"
    stresses = {"use_humidity": "74%", "humidity_exponent": 3, "use_stress": 3, "stress_exponent": 2}
    named, _ = new("accelerated", table, energy=0.8, use_temp=32, **stresses)
    assert named["fit_rate"] == pytest.approx(1e9 * stats.gamma.ppf(0.6, 2) / (77_000 * 136.70882689905218 * 4))


def test_the_total_of_the_lots_is_no_lot(new):
    table = "Lot,Temp,Hours,Units,Failures\nA,125,1000,77,0\nB,125,1000,77,0\nAll lots,125,1000,154,0"
    named, said = new("accelerated", table)
    assert named["sample_size"] == 154 and "Read 2 rows" in said


@pytest.mark.parametrize(
    ("kind", "table", "message"),
    [
        ("measurements", "Part,Torque\nA,5.1\nA,5.2\nB,4.9\nB,5.0\n", "Part"),
        ("accelerated", "Units,Failures,Hours,Temp,Humidity\n77,0,900,85,85", "line 2.*Type 85% or 0.85"),
        ("accelerated", "Units,Failures,Days,Temp\n77,0,40,85", "nothing is converted"),
        (
            "accelerated",
            "Test,Lot,Temp,Hours,Units,Failures\nHTOL,A,125,1000,77,0\nHTSL,B,150,1000,77,0\n",
            "--where Test=HTOL",
        ),
    ],
)
def test_an_import_that_would_mislead_makes_no_workbook(new, kind, table, message):
    named, said = new(kind, table)
    assert named is None and re.search(message, said)
