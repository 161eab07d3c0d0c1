"""`zfxl next` keeps the requirement and the design, and leaves nothing of the last lot to be counted again."""

import json
from pathlib import Path

import pytest

from tests.problems import rejects
from tests.report.reports import filled
from tests.support import ROOT, lines, type_into
from zfxl.importing import IMPORTERS
from zfxl.templates import TEMPLATES, entries
from zfxl.templates.entries import next_lot
from zfxl.xlsx import Book, calculate

LOT = {"report_number": "QR-1", "lot_number": "L-7", "test_dates": "May", "notes": "Oven 2", "author": "Laboratory"}
PRODUCT = {"product": "Spring", "part_number": "007", "specification": "=A1"}
RESULT_COLUMNS = {"units", "trials", "failures", "failure_time", "times", "status", "values", "cycles", "failed_at"}


@pytest.mark.slow
@pytest.mark.parametrize("kind", list(IMPORTERS))
def test_the_requirement_stays_and_no_result_does(kind):
    last = filled(kind, **LOT, **PRODUCT)
    started = next_lot.start(last)
    before, named = calculate(last).named, started.results.named
    kept = (*TEMPLATES[kind].requirement, *TEMPLATES[kind].also_asked, *PRODUCT)
    assert {name: named[name] for name in kept if name != "so_far"} == {n: before[n] for n in kept if n != "so_far"}
    assert not any(named.get(name) for name in (*LOT, "so_far", "replaced")) and started.warnings == []
    assert named["verdict"] == ("CONTINUE" if kind in ("sequential", "programme") else "CHECK INPUT")
    table = entries.read(started.book).given.table
    assert not any(cell is not None for name in RESULT_COLUMNS & table.keys() for cell in table[name])


def test_a_system_keeps_its_components_and_has_its_plan_again():
    started = next_lot.start(filled("series"))
    table = entries.read(started.book).table.in_the_order_of(["component", "test_time", "shape"])
    assert [row for row in table if row[0]] == [[row[0], row[2], row[3]] for row in TEMPLATES["series"].example]
    assert "Plan sheet" in started.results.named["check"] and "To demonstrate" in str(lines(started.book, "Plan"))


def test_ten_values_after_a_lot_of_thirty_are_ten(zfxl_command):
    Path("lot.csv").write_text("Force (N)\n" + "\n".join(f"{41 + at / 10:.1f}" for at in range(30)))
    settings = ("--set=lower_limit=38", "--set=required=0.9", "--set=confidence=0.9")
    zfxl_command("new", "measurements", "a.xlsx", "--blank", "--from", "lot.csv", *settings)
    before = Path("a.xlsx").read_bytes()
    for status, _, said in (zfxl_command("next", "a.xlsx") for _ in range(2)):
        assert status == 0 and "Warning" not in said and Path("a.xlsx").read_bytes() == before
    assert Path("a (next lot 2).xlsx").exists() and "Source" not in Book.open(Path("a (next lot).xlsx")).sheets
    typed = [f"--set=Data!A{5 + at}={42 + at / 10:.1f}" for at in range(10)]
    named = json.loads(zfxl_command("calc", "a (next lot).xlsx", "--json", *typed)[1])
    assert (named["verdict"], named["sample_size"], named["measure_unit"]) == ("PASS", 10, "N")
    assert "never changed" in zfxl_command("next", "a.xlsx", "-o", "a.xlsx", "--force")[2]


@pytest.mark.parametrize("version", [1, 2, 3])
def test_it_takes_every_format(version):
    named = next_lot.start(Book.open(ROOT / "tests" / "saved" / f"format{version}-series.xlsx")).results.named
    assert (named["mission_time"], named["verdict"]) == (200, "CHECK INPUT") and "Plan sheet" in named["check"]


def test_a_fault_in_the_old_data_is_no_obstacle_and_a_plan_has_no_next_lot():
    last = filled("measurements")
    type_into(last, "values", 2, "broke")
    assert next_lot.start(last).results.named["check"].startswith("Next: the table is empty")
    with rejects("template_has_no_table"):
        next_lot.start(filled("plan"))
