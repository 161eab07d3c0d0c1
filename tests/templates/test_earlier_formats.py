"""Saved workbooks and released command lines keep their named values."""

import json
import math
from pathlib import Path

import pytest
from scipy import stats

from tests.analyses.cases import columns_of
from tests.support import ROOT, roughly, type_into
from zfxl.importing import IMPORTERS, read_table
from zfxl.templates import TEMPLATES
from zfxl.xlsx import Book, calculate

SAVED = ROOT / "tests" / "saved"
WORDING = ("statement", "check", "version")
#: For each template, settings of a command line.
RELEASED = [
    *((kind, {}) for kind in TEMPLATES if (SAVED / f"format2-{kind}.xlsx").exists()),
    ("series", {"method": "lfg", "mission_time": 900, "shape_margin": "5%"}),
    ("series", {"required": 0.005, "confidence": 0.4}),
    ("redundancy", {"method": "published", "q": 0.8}),
    ("passfail", {"rule": "trust", "floor": 0.5, "required": 0.99}),
    ("plan", {"failures": 2, "replaced": "yes", "shape": 1, "stopped": "failure"}),
    ("lifedata", {"model": "weibull", "method": "wald", "known_shape": 2}),
    ("lifedata", {"model": "weibull3", "method": "Weibayes", "known_shape": 2}),
    ("lifedata", {"shape_min": "", "method": "LR"}),
    ("cycles", {"mission_cycles": 5000}),
    ("weibull", {"model": "lognormal", "method": "fisher", "fraction": "1%"}),
    ("weibull", {"model": "exponential"}),
    ("accelerated", {"required_fit": 10, "service_life": ""}),
    ("measurements", {"model": "lognormal", "upper_limit": 48}),
    ("measurements", {"model": "passfail"}),
    ("sequential", {"so_far": 5000}),
]


@pytest.mark.parametrize("saved", sorted(SAVED.glob("*.xlsx")), ids=lambda path: path.name)
def test_workbooks_of_every_released_format_still_calculate(saved):
    book = Book.open(saved)
    before = {name: book.value(place) for name, place in book.named_cells().items() if name not in WORDING}
    results = calculate(book)
    assert not results.errors and results.named["verdict"] == "PASS"
    # The self-test is saved with no results.
    if before["verdict"] != "NOT RUN":
        assert {name: results.named[name] for name in before} == {name: roughly(v) for name, v in before.items()}


@pytest.mark.parametrize(("kind", "settings"), RELEASED)
def test_a_released_command_line_gives_the_named_cells_of_earlier_formats(zfxl_command, kind, settings):
    options = [word for name, value in settings.items() for word in ("--set", f"{name}={value}")]
    now = json.loads(zfxl_command("new", kind, "new.xlsx", "--json", *options)[1])
    earlier = sorted(SAVED.glob(f"format[12]-{kind}.xlsx"))
    assert earlier
    for saved in earlier:
        then = json.loads(zfxl_command("calc", saved, "--json", *options)[1])
        # Format 1 gave a verdict on such a requirement, and the self-test starts uncalculated.
        changed = ("verdict",) * (kind == "selftest" or "confidence" in settings)
        kept = {name: roughly(value) for name, value in then.items() if name not in (*WORDING, *changed)}
        assert {name: now[name] for name in kept} == kept, saved.name


@pytest.mark.parametrize("kind", list(IMPORTERS))
def test_the_table_of_every_format_is_carried_into_a_new_workbook(zfxl_command, kind):
    template, earlier = TEMPLATES[kind], sorted(SAVED.glob(f"format*-{kind}.xlsx"))
    assert zfxl_command("new", kind, "new.xlsx", "--blank", "--from", earlier[0])[0] == 0
    for path in (*earlier, Path("new.xlsx")):
        table = read_table(path, IMPORTERS[kind])
        assert (table.rows, table.cautions) == ([list(row) for row in template.example], []), path.name


FILLED = {
    "series": {"component": "Seal", "units": 9, "test_time": 800, "shape": 2, "failures": 1, "quantity": 3}
    | {"cost": 25, "failure_time": 700, "acceleration": 4},
    "redundancy": {"subsystem": "Pump", "units": 9, "test_time": 800, "failures": 1, "copies": 4, "needed": 2}
    | {"shape": 1, "standby": "cold", "cost": 25, "group": "Feed", "failure_time": 700},
    "accelerated": {"lot": "Mine", "units": 9, "test_time": 800, "test_temp": 85, "failures": 1}
    | {"test_humidity": 0.85, "test_stress": 6, "failure_time": 700},
    "weibull": {"times": 800, "status": "F", "count": 3, "since": 700, "mode": "Wear"},
    "lifedata": {"times": 800, "status": "S", "count": 3},
}


@pytest.mark.parametrize("kind", FILLED)
def test_no_optional_column_is_lost_on_the_way(tmp_path, kind):
    template = TEMPLATES[kind]
    assert list(FILLED[kind]) == [column.name for column in columns_of(kind)]
    for path in (*sorted(SAVED.glob(f"format*-{kind}.xlsx")), ROOT / "workbooks" / f"{kind}.xlsx"):
        book = Book.open(path)
        present = {name: value for name, value in FILLED[kind].items() if book.locate(name)}
        for row in range(1, len(template.example) + 1):
            for name, value in present.items():
                type_into(book, name, row, value)
        (tmp_path / "filled.xlsx").write_bytes(book.to_bytes())
        read = dict(zip(FILLED[kind], read_table(tmp_path / "filled.xlsx", IMPORTERS[kind]).rows[0], strict=True))
        assert {name: read[name] for name in present} == present and len(present) > 2, path.name


def test_a_command_line_that_does_not_say_whether_a_valve_was_replaced(zfxl_command):
    def named(*arguments):
        return json.loads(zfxl_command(*arguments, "--json")[1])

    Path("valve.csv").write_text("Subsystem,Units,Hours,Failures,Copies\nValve,3,7000,1,1\n")
    claim = ("--set", "required_life=500", "--set", "confidence=0.9")
    per_hour = -math.log(0.9) / (stats.chi2.ppf(0.9, 4) / 2)
    made = named("new", "redundancy", "a.xlsx", "--from", "valve.csv", *claim)
    answered = named("calc", "a.xlsx", "--set", "replaced=no", "--set", "Data!K5=100")
    assert (answered["verdict"], answered["life"]) == ("FAIL", pytest.approx(14_100 * per_hour))

    book = Book.open(Path("a.xlsx"))
    type_into(book, "replaced", 1, None)
    Path("open.xlsx").write_bytes(book.to_bytes())
    asking = named("calc", "open.xlsx")
    assert (asking["verdict"], asking["replaced"]) == ("CHECK INPUT", None) and "replaced?" in asking["check"]

    for old in (made, named("calc", "open.xlsx", *claim)):
        assert (old["verdict"], old["replaced"], old["life"]) == ("PASS", "unknown", pytest.approx(21_000 * per_hour))
        assert old["check"].startswith("Caution: the result assumes that each failed unit was replaced")
