"""The manual says what the product does."""

import re
import shlex

import pytest

from install import manual, reference
from tests.support import ROOT, shipped
from zfxl import templates
from zfxl.hosts.file import evaluate
from zfxl.tables import Table

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def test_the_function_reference_is_what_its_examples_give():
    """Cure: python install/run.py install.refresh"""
    assert reference.PAGE.read_text("utf-8") == reference.page()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for target, _, anchor in (link.partition("#") for link in re.findall(r"\]\(([^)]+)\)", page.read_text("utf-8"))):
        assert (page.parent / target).exists(), target
        if anchor:
            assert anchor in map(
                manual.anchor, re.findall(r"^#+ (.*)", (page.parent / target).read_text("utf-8"), re.M)
            )


def test_the_readmes_first_command(zfxl_command):
    command = re.search(r"python install/run.py zfxl (.*)", PAGES[0].read_text("utf-8"))[1]
    status, out, _ = zfxl_command(*(ROOT / word if "/" in word else word for word in shlex.split(command)))
    assert status == 0 and "at least 95.87%" in out


def test_the_quoted_refusal():
    formula, said = re.search(r"`(=ZF_CHECK.*)` gives `(.*)`", text_of("cells.md")).groups()
    assert evaluate(formula) == [[said]]


@pytest.mark.parametrize("kind", templates.TEMPLATES)
def test_named_cells_are_listed_and_none_is_ever_lost(kind):
    text = text_of("templates.md")
    own = " ".join(re.findall(rf"^(?:Every template has|\| `{kind}`).*", text, re.M))
    columns = {column.name for column in templates.TEMPLATES[kind].columns}
    assert set(re.findall(r"`(\w+)`", own)) | {kind} == set(shipped(kind).named_cells()) | columns | {kind}


def test_the_tutorial():
    text = text_of("tutorial.md")
    rows = [line.strip("| ").split(" | ") for line in text.splitlines() if re.match(r"\| \w+ \| 1 \|", line)]
    rows = [[name, *map(float, numbers)] for name, *numbers in rows]
    settings = [("mission_time", "500"), ("confidence", "90%"), ("required", "95%")]
    book, results = templates.create("series", Table(rows), settings)
    plan = book.sheets["Plan"]
    planned = [
        value for (_, column), cell in plan.cells.items() if column == 7 and type(value := book.value_of(cell)) is float
    ]
    assert results.named["verdict"] == "FAIL" and "{:g} motors, {:g} bearings and {:g} seals".format(*planned) in text
    tested = [[row[0], units, *row[2:]] for row, units in zip(rows, planned, strict=True)]
    named = templates.create("series", Table(tested), settings)[1].named
    assert named["verdict"] == "PASS" and f"> {named['statement']}" in text
    lower = [[*row[:3], 0.8 * row[3], *row[4:]] for row in tested]
    assert f"would be {templates.create('series', Table(lower), settings)[1].named['statement'].split()[-1]}" in text
