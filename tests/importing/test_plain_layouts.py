"""The layouts that docs/importing.md promises are read with no question."""

import re

import pytest

from tests.importing.test_review_screen import review_of
from tests.support import ROOT
from zfxl.importing import IMPORTERS

MANUAL = (ROOT / "docs" / "importing.md").read_text("utf-8").partition("## One plain")[2].partition("\n## ")[0]
LAYOUTS = {
    kind: re.findall(r"(\[?)`(.*?)`", headings)
    for kinds, headings in re.findall(r"^\| (`.*?) \|.*?\| (.*) \|$", MANUAL, re.MULTILINE)
    for kind in re.findall(r"\w+", kinds)
}
NAMES = ("Seal", "Fan", "Pump", "Relay")
ENTRIES = {
    "Status": "FSFF",
    "Design": ("Old", "Old", "New", "New"),
    "Temperature (°C)": (85, 85, 125, 125),
    "Failures": (0, 2, 0, 1),
    "Subgroup": "1122",
    "LSL": "1111",
    "USL": (999,) * 4,
    "Reliability": ("90%",) * 4,
    "Confidence": ("95%",) * 4,
    "Total time at failure (h)": (100, 350, 400, 900),
    **dict.fromkeys(("Count", "Shape", "Units installed"), "2232"),
    **dict.fromkeys(("Element", "Unit", "Lot", "Component", "Subsystem", "Requirement", "Characteristic"), NAMES),
}


def test_every_analysis_has_one():
    assert LAYOUTS.keys() == set(IMPORTERS)


@pytest.mark.parametrize("has_optional", [True, False])
@pytest.mark.parametrize("kind", LAYOUTS)
def test_the_screen_is_ready_and_uses_every_column(kind, has_optional):
    headings = [heading for bracket, heading in LAYOUTS[kind] if has_optional or not bracket]
    columns = [[heading, *map(str, ENTRIES.get(heading, (410, 120, 650, 300)))] for heading in headings]
    review = review_of("\n".join(map(";".join, zip(*columns, strict=True))))
    review.choose_template(kind)
    screen = review.screen()
    assert screen.obstacle == "" and not screen.table.leftovers and len(screen.table.rows) == 4
