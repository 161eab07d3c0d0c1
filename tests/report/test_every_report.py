"""Every template's report, from workbooks of every format."""

import re
from pathlib import Path

import pytest

import zfxl
from tests.report.reports import attached, filled, pages, report_of
from tests.support import ROOT, roughly
from zfxl.analyses.registry import ANALYSES
from zfxl.kinds import KINDS, PURPOSES
from zfxl.templates import TEMPLATES
from zfxl.xlsx import Book, calculate

SAVED = ROOT / "tests" / "saved"


@pytest.mark.parametrize("paper", ["a4", "letter"])
@pytest.mark.parametrize("kind", PURPOSES)
def test_page_1_is_complete_and_every_page_is_identified(kind, paper):
    book = filled(kind, report_number="QR-7", product="Pump", author="Test laboratory", part_number="P-1")
    named, pdf = calculate(book).named, report_of(book, paper).pdf
    printed, analysis = pages(pdf, "-raw"), ANALYSES[kind]
    assert " ".join(named["statement"].split()) in printed[0] and len(printed[-1].split()) > 100
    specimen = TEMPLATES[kind].specimen
    table = specimen.tables.get(analysis.printed.table)
    chart = table.headings[-1] if table else specimen.charts[analysis.printed.chart].title
    assert all(
        words in printed[0]
        for words in (specimen.title, chart, "Test laboratory", *analysis.printed.signers, "Assumptions")
    )
    for number, page in enumerate(printed, 1):
        assert all(words in page for words in (named["fingerprint"], "QR-7", f"Page {number} of {len(printed)}"))
        assert not re.search(r"DRAFT|EXAMPLE|\[U\+| sheet", page)
    results = attached(pdf)["results"]
    assert results and results == {name: roughly(named[name]) for name in results}


@pytest.mark.parametrize("kind", PURPOSES)
def test_all_that_is_to_be_printed_exists(kind):
    found = TEMPLATES[kind].specimen
    present = {"chart": found.charts, "table": found.tables, "note": found.notes}
    details = ANALYSES[kind].printed.details
    assert all(key in present[sort] for sort, key in (part.split(".") for part in details if "." in part))
    assert ("diagram" in details) == (found.structure is not None)
    assert ("panels" in details) == (found.panels is not None)


@pytest.mark.parametrize("kind", KINDS)
def test_a_blank_template_gives_a_draft(zfxl_command, kind):
    assert zfxl_command("report", ROOT / "workbooks" / "blank" / f"{kind}.xlsx", "-o", "r.pdf")[0] == 0
    printed = pages(Path("r.pdf").read_bytes())
    assert kind == "selftest" or (all("DRAFT" in page for page in printed) and "Approved by" not in printed[0])
    assert zfxl_command("verify", "r.pdf")[0] == 0


@pytest.mark.parametrize("saved", sorted(SAVED.glob("*.xlsx")), ids=lambda path: path.name)
def test_every_format_is_reported_verified_and_upgraded(zfxl_command, saved):
    before, old = saved.read_bytes(), calculate(Book.open(saved)).named
    status, _, said = zfxl_command("report", saved, "-o", "r.pdf")
    assert status == 0 and "shows the verdict" not in said and zfxl_command("verify", "r.pdf")[0] == 0
    pdf = Path("r.pdf").read_bytes()
    assert zfxl_command("upgrade", saved, "-o", "new.xlsx")[0] == 0 and saved.read_bytes() == before
    new = Book.open(Path("new.xlsx"))
    now = calculate(new).named
    kept = {name: roughly(value) for name, value in old.items() if name not in ("statement", "check", "version")}
    assert {name: now[name] for name in kept} == kept and new.definition("_inputs")
    if "selftest" not in saved.name:
        assert all("EXAMPLE" in page for page in pages(pdf)) and new.named_value("_headline") == "EXAMPLE"
        results = {name: value for name, value in attached(pdf)["results"].items() if name in old}
        assert results and results == {name: roughly(old[name]) for name in results}
        assert attached(pdf)["fingerprint"] == now["fingerprint"]


@pytest.mark.parametrize("saved", sorted(SAVED.glob("*.pdf")), ids=lambda path: path.name)
def test_reports_from_earlier_versions_still_verify(zfxl_command, saved):
    status, said, _ = zfxl_command("verify", saved)
    assert status == 0, said


def test_there_is_a_saved_report_of_every_template():
    assert {path.stem.partition("-")[2] for path in SAVED.glob("*.pdf")} >= set(KINDS)
    # So that any change to a page shows, and gets a new version.
    assert {f"{zfxl.__version__}-{kind}.pdf" for kind in KINDS} <= {path.name for path in SAVED.iterdir()}


def test_a_caution_that_is_new_since_the_report_is_shown_and_is_no_fault(zfxl_command):
    """Its unit is "Stunde", in which 0.3.1 did not notice an implausible duration."""
    status, said, _ = zfxl_command("verify", SAVED / "0.3.1-series.pdf")
    assert status == 0 and "Caution: " in said and "9.1 years" in said
