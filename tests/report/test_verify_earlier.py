"""`zfxl verify` on the reports of earlier versions, whose layout it cannot draw."""

from pathlib import Path
from unittest import mock

import pytest

import zfxl
from tests.report.reports import appended, attached, changed, filled, pages, report_of, reshaped, retyped, where
from tests.support import ROOT
from zfxl.analyses.core import display
from zfxl.methods import checks
from zfxl.report import attachment, inspecting, verifying
from zfxl.report.checking import versions

SAVED = ROOT / "tests" / "saved"
OLD = (SAVED / "0.2.1-series.pdf").read_bytes()


def test_it_says_that_the_layout_was_not_compared_and_its_copy_is_a_new_report(zfxl_command):
    status, said, _ = zfxl_command("verify", SAVED / "0.2.1-series.pdf", "--copy", "copy.pdf")
    assert status == 0 and "layout was not compared" in said.splitlines()[0] and "made with zfxl 0.2.1" in said
    copy = Path("copy.pdf").read_bytes()
    assert attached(copy)["fingerprint"] == attached(OLD)["fingerprint"] and zfxl.__version__ in pages(copy)[0]
    assert "layout" not in zfxl_command("verify", "copy.pdf")[1]


@pytest.mark.parametrize(
    "change",
    [
        retyped("(PASS)", "(FAIL)"),
        retyped("(95.87%)", "(99.87%)"),
        retyped("(QR-1)", "(QR-2)"),
        retyped("(12) Tj T*", "(120) Tj T*"),
        retyped("/zfxl.verdict BMC", "/Span BMC"),
        retyped("zfxl 0.2.1", "zfxl 0.3.0"),
        reshaped("5", "9"),
    ],
)
def test_what_can_be_checked_is_checked(verify, change):
    assert verify(changed(OLD, pages=change, reseals=True))[0] == 1


def test_drawing_over_its_verdict_is_caught(verify):
    left, bottom, *_ = where(OLD, "PASS")
    status, said = verify(changed(OLD, pages=appended(f"{left} {bottom} 50 20 re f".encode()), reseals=True))
    assert status == 1 and 'covers "PASS"' in said


def test_the_present_version_is_listed():
    assert versions.FORMATS[zfxl.__version__] == attachment.FORMAT


@pytest.mark.parametrize("saved", sorted(SAVED.glob(f"{zfxl.__version__}-*.pdf")), ids=lambda path: path.name)
def test_todays_reports_will_verify_in_the_next_version(saved, monkeypatch):
    monkeypatch.setattr(zfxl, "__version__", "99.0.0")
    verified = verifying.verify(saved.name, inspecting.inspect(saved.read_bytes()))
    assert verified.agrees and "layout was not compared" in verified.said[0], verified.said


def as_made_by_0_3_3(book):
    with mock.patch("zfxl.__version__", "0.3.3"), display.keeping_noise():
        return report_of(book).pdf


def test_an_earlier_report_may_have_been_rounded_by_noise(monkeypatch):
    """With one failure, the mean life is the total time, 20,535 h. A machine may give it a little too low."""
    exact = checks.from_log
    monkeypatch.setattr(checks, "from_log", lambda *arguments: exact(*arguments) * (1 - 1e-13))
    rows = [(1130, "F", None, None, None), (19405, "S", None, None, None)]
    book = filled("weibull", rows, model="Exponential", mission_time=600, confidence=0.9)
    earlier = as_made_by_0_3_3(book)
    assert "20530" in pages(earlier)[0] and "20540" in pages(report_of(book).pdf)[0]
    assert verifying.verify("report.pdf", inspecting.inspect(earlier)).agrees


@pytest.mark.parametrize(("name", "agrees"), [("lcb_difference", True), ("lcb_ratio", False)])
def test_a_corrected_result_that_no_page_shows_does_not_spoil_an_earlier_report(name, agrees):
    pdf = (SAVED / "0.3.3-compare.pdf").read_bytes()
    pdf = changed(pdf, data=lambda stored: stored["results"].update({name: 0.5}), reseals=True)
    assert verifying.verify("report.pdf", inspecting.inspect(pdf)).agrees == agrees
