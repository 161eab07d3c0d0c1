"""Recipes from the manual, typed into a real Calc window. Calc completes names and choices as they are typed."""

import os
import re
import shutil
from pathlib import Path

import pytest

from tests.manual_pages import cells, in_one_line, sections
from tests.support import ROOT

pytestmark = pytest.mark.host(minutes=2)
RECIPES = (
    "Life from several stress levels",
    "Life from degradation",
    "Degradation at several stress levels",
    "Many characteristics in one report",
    "MTBF of a fleet",
    "Comparing two designs",
    "One failure mode",
    "A block diagram",
)


@pytest.fixture
def window(calc):
    yield calc
    calc.close_all()


def type_inputs(window, inputs):
    labels = [label for (label,) in window.office.values("Report!A1:A30")]
    for label, value in inputs:
        window.go(f"Report!B{labels.index(label) + 1}")
        window.type(f"{value}\n")


def type_rows(window, headings, rows):
    top_rows = (list(map(in_one_line, row)) for row in window.office.values("Data!A1:H4"))
    on_screen = next(row for row in top_rows if headings[0] in row)
    window.go("Data!A5")
    for row in rows:
        entries = dict(zip(headings, row, strict=True))
        window.type("\t".join(entries.get(heading, "") for heading in on_screen).rstrip("\t") + "\n")


@pytest.mark.parametrize("title", RECIPES)
def test_a_recipe_gives_the_result_that_it_quotes(window, tmp_path, title):
    recipe = sections("jobs.md")[title]
    kind = re.search(r"`(\w+)`\s+template", recipe)[1]
    inputs, table = (list(map(cells, block.splitlines())) for block in recipe.split("\n\n") if block.startswith("|"))
    window.open(shutil.copy(ROOT / "workbooks" / "blank" / f"{kind}.xlsx", tmp_path / "book.xlsx"))
    type_inputs(window, inputs[2:])
    type_rows(window, table[0], table[2:])
    window.go("Report!A1")
    if folder := os.environ.get("ZFXL_SCREENSHOTS"):
        window.screenshot(Path(folder, f"{kind}.png"))
    assert window.office.value("statement") == in_one_line(" ".join(re.findall(r"^> (.*)", recipe, re.M)))
    assert window.office.value("Certificate!A7") == ("RESULT" if kind == "weibull" else "PASS")
