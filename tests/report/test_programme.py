"""A programme's report, with its evidence workbooks."""

import io
import re
from pathlib import Path

import pypdf
import pytest
from pypdf.annotations import FreeText

import zfxl
from tests.analyses.cases import example_rows
from tests.analyses.test_programme import DROP, DROP_MET, FAN, FAN_MET
from tests.problems import rejects
from tests.report.reports import attached, changed, filled, pages, report_of, where
from tests.support import ROOT, shipped, type_into
from zfxl.analyses.registry import ANALYSES
from zfxl.common import progress
from zfxl.common.problem import Problem
from zfxl.methods import Refusal
from zfxl.report import inspecting, verifying
from zfxl.templates import entries
from zfxl.templates.entries import next_lot
from zfxl.xlsx import calculate

# The requirement of the example of `measurements`.
SPRING = {"requirement": "Spring force", "required": 0.95, "confidence": 0.95, "evidence": "spring.xlsx"}


def programme(*rows, **settings):
    return filled(
        "programme", [tuple(row.get(name) for name in ANALYSES["programme"].columns) for row in rows], **settings
    )


@pytest.fixture
def report(tmp_path):
    def make(*rows, evidence=None, **settings):
        (tmp_path / "spring.xlsx").write_bytes((evidence or filled("measurements")).to_bytes())
        return report_of(programme(*rows, **settings), folder=tmp_path)

    return make


def is_verified(pdf):
    return verifying.verify("report.pdf", inspecting.inspect(pdf)).agrees


def not_run():
    return next_lot.start(filled("measurements", good="")).book


def full_code(made):
    return made.findings.description["Plan fingerprint"]


def test_from_the_plan_to_the_verified_report(report, verify):
    on_the_sheet = calculate(programme(FAN, DROP, SPRING)).named["plan_fingerprint"]
    plan = report(FAN, DROP, SPRING, evidence=not_run())
    first, code = pages(plan.pdf, "-raw")[0], full_code(plan)
    assert code.startswith(f"{on_the_sheet} + ") and "Lower specification limit (LSL): 38" in first
    assert "NOT RUN" in pages(plan.pdf)[-1] and not re.search("DRAFT|TO DO", str(pages(plan.pdf)))
    assert all(words in first for words in ("TEST PLAN", code, "38 × 4200 h", "Supplier", "Customer"))
    assert "DRAFT" not in first and "Caution" not in first and verify(plan.pdf)[0] == 0

    final = report(FAN_MET, DROP_MET, SPRING, approved_plan=code, report_number="QR-9")
    first, *others = pages(final.pdf, "-raw")
    assert (final.findings.verdict, final.findings.check, final.warnings) == ("PASS", "OK", [])
    assert first.count(code) == 2 and all(words in first for words in ("95.02% PASS", "90.18% PASS", "99.39% PASS"))
    assert list(pypdf.PdfReader(io.BytesIO(final.pdf)).get_fields()) == ["Supplier", "Customer"]
    assert all("QR-9" in page for page in others) and "Histogram" in " ".join(others) and "spring.xlsx" in others[-1]
    assert attached(final.pdf)["evidence"]["spring.xlsx"]["table"]["values"] == [
        row[0] for row in example_rows("measurements")
    ]
    status, said = verify(final.pdf)
    assert status == 0 and "Recalculated verdict: PASS" in said


def test_a_changed_plan_is_on_page_1_with_both_codes(report):
    made = report(FAN_MET, approved_plan="0123-4567-89AB-CDEF")
    first = pages(made.pdf, "-raw")[0]
    assert (
        "not the plan that was approved" in first
        and made.findings.results["plan_fingerprint"] in first
        and "0123-4567-89AB-CDEF" in first
    )


@pytest.mark.parametrize("change", [{"lower_limit": 30}, {"model": "Lognormal"}, {"required": 0.6}])
def test_the_requirement_inside_the_evidence_cannot_be_relaxed_unseen(report, change):
    row = {"requirement": "Spring force", "evidence": "spring.xlsx"}
    code = full_code(report(row, evidence=not_run()))
    assert calculate(programme(row, approved_plan=code)).named["check"] == "OK"
    assert (
        report(row, evidence=filled("measurements", resolution=0.1, lot_number="7"), approved_plan=code).findings.check
        == "OK"
    )
    relaxed = filled("measurements", **change)
    assert "an input of an evidence workbook" in report(row, evidence=relaxed, approved_plan=code).findings.check
    assert "were not compared" in pages(report(row, evidence=relaxed, approved_plan=code[:19]).pdf, "-raw")[0]


def test_a_row_cannot_plan_fewer_units_than_its_evidence_needs():
    planned = zfxl.analyse("passfail", required=0.99, confidence=0.95)
    found = zfxl.analyse("programme", {"requirement": "A", "planned_units": 3, "evidence": [planned]})
    assert "needs 299" in found.check and not found.plan.is_sufficient


def invalid():
    book = filled("measurements")
    type_into(book, "values", 2, "broke")
    return book


def with_an_entry_outside():
    book = filled("measurements")
    type_into(book, "values", 2001, 1)
    return book


@pytest.mark.parametrize(
    ("evidence", "identifier"),
    [
        (lambda: shipped("measurements"), "example"),
        (lambda: shipped("blank/measurements"), "evidence_is_a_draft"),
        (lambda: filled("measurements", required=""), "evidence_is_a_draft"),
        (lambda: filled("sequential", so_far=4400), "evidence_is_a_draft"),
        (invalid, "evidence_invalid"),
        (with_an_entry_outside, "evidence_invalid"),
        (lambda: filled("plan"), "evidence_is_a_draft"),
        (lambda: filled("passfail", rule="trust"), "evidence_demonstrates_nothing"),
    ],
)
def test_evidence_that_demonstrates_nothing_never_passes_and_the_summary_says_why(report, evidence, identifier):
    made = report(DROP_MET, {"requirement": "Spring force", "evidence": "spring.xlsx"}, evidence=evidence())
    found, printed = made.findings, pages(made.pdf)
    assert (found.verdict, found.results["pass_count"], found.cautions[0].id) == ("CONTINUE", 1, identifier)
    assert 'For "Spring force"' in printed[0] and all("DRAFT" in page for page in printed) and is_verified(made.pdf)


def test_the_evidence_is_recalculated_and_its_failure_fails_the_programme(report):
    stale = filled("measurements")
    type_into(stale, "values", 1, 20)
    made = report(DROP_MET, SPRING, evidence=stale)
    assert made.findings.verdict == "FAIL" and "spring.xlsx: The workbook shows the verdict PASS" in made.warnings[0]
    assert "do not follow a normal distribution" in pages(made.pdf)[0]


@pytest.mark.parametrize("kind", [kind for kind in ANALYSES if kind not in ("programme", "plan", "selftest")])
def test_every_analysis_can_be_evidence(report, kind, monkeypatch):
    made = report({"requirement": "A", "evidence": "spring.xlsx"}, evidence=filled(kind))
    assert made.findings.verdict == "PASS" and made.findings.tables["summary"].rows[0][-2] and is_verified(made.pdf)
    monkeypatch.setattr(zfxl, "__version__", "99.0.0")
    assert is_verified(made.pdf)


@pytest.mark.parametrize(
    ("row", "evidence", "words"),
    [
        ({"required": 0.99}, "measurements", "required reliability is 99%, but that of spring.xlsx is 95%"),
        ({"confidence": 0.9}, "measurements", "confidence level is 90%, but that of spring.xlsx is 95%"),
        ({"confidence": 0.9, "mission_time": 300}, "series", "mission time is 300, but that of spring.xlsx is 200 h"),
        ({"confidence": 0.9, "mission_time": 200, "time_unit": "days"}, "series", "200 days"),
        ({}, "redundancy", "is 95%, but that of spring.xlsx is 90%"),
        ({}, "mtbf", "has no required reliability"),
        ({}, "programme", "is itself a programme"),
        ({}, "selftest", "is the self-test"),
        ({"evidence": "other.xlsx"}, "measurements", "there is no file other.xlsx"),
        ({"evidence": "../spring.xlsx"}, "measurements", "outside the programme's folder"),
    ],
)
def test_the_wrong_evidence_gives_no_report(report, row, evidence, words):
    with pytest.raises(Problem, match=rf"Data row 6 \(Spring force\): .*{words}"):
        report(DROP_MET, SPRING | row, evidence=shipped(evidence))


def test_evidence_must_be_a_zfxl_workbook_inside_the_folder(tmp_path):
    (inner := tmp_path / "programme" / "tests").mkdir(parents=True)
    for path in (tmp_path / "outside.xlsx", inner / "spring.xlsx"):
        path.write_bytes(filled("measurements").to_bytes())
    (inner / "link.xlsx").symlink_to(tmp_path / "outside.xlsx")
    (inner / "notes.xlsx").write_text("Dear customer")

    def report(name, folder=inner.parent):
        return report_of(programme(SPRING | {"evidence": name}), folder=folder)

    assert report("tests\\spring.xlsx").findings.verdict == "PASS"
    with rejects("evidence_outside_folder", "Data row 5"):
        report("tests/link.xlsx")
    with rejects("evidence_unreadable", "Data row 5 .* not a usable zfxl workbook"):
        report("tests/notes.xlsx")
    with rejects("evidence_missing", "not saved in a folder"):
        report("tests/spring.xlsx", None)


def test_the_evidence_is_held_to_the_rows_plan(report):
    found = report(SPRING | {"planned_units": 30}).findings
    assert found.state == "caution" and "15 instead of 30" in found.check
    row = {"requirement": "A", "evidence": "spring.xlsx", "allowed_failures": 5}
    assert report(row, evidence=filled("weibull")).findings.verdict == "FAIL"
    uncounted = report(row | {"planned_units": 30}, evidence=filled("sequential")).findings
    assert "not compared with spring.xlsx, which has no such count: Planned" in uncounted.check


@pytest.mark.parametrize(
    "change",
    [
        lambda data: data["evidence"]["spring.xlsx"]["inputs"].update(lower_limit=30.0),
        lambda data: data["evidence"]["spring.xlsx"].update(verdict="FAIL"),
        lambda data: data["evidence"].clear(),
        lambda data: data["table"].update(allowed_failures=[3.0, None]),
    ],
)
def test_a_change_in_the_attached_evidence_or_plan_is_caught(report, change):
    assert not is_verified(changed(report(DROP_MET, SPRING).pdf, data=change, reseals=True))


def test_nothing_may_lie_over_the_summary(report):
    pdf = report(DROP_MET, approved_plan="1").pdf
    assert not is_verified(
        changed(pdf, pages=lambda writer: writer.add_annotation(0, FreeText(text="", rect=where(pdf, "approved."))))
    )
    assert not is_verified(
        changed(pdf, pages=lambda writer: writer.add_annotation(0, FreeText(text="99%", rect=where(pdf, "90.18%"))))
    )


def test_a_long_programme_is_signed_on_page_1_and_loses_no_row_or_caution(report):
    made = report(
        *(DROP_MET | {"requirement": f"Test {n}", "planned_units": 30} for n in range(200)), approved_plan="1"
    )
    first, *others = pages(made.pdf, "-raw")
    assert all(
        words in first for words in ("not the plan that was approved", "Test 0 90% / 95%", "Customer", "has 200 rows")
    )
    text = " ".join([first, *others])
    assert all(f"Test {n} 90% / 95%" in text and f'"Test {n}", the test departs' in text for n in range(200))
    assert is_verified(made.pdf)


def test_it_shows_its_progress(report, monkeypatch):
    said = []
    monkeypatch.setattr(progress, "say", said.append)
    report(DROP_MET, SPRING)
    assert {"Reading the evidence: 1 of 1", "Drawing page 3"} <= set(said) and said[-1] == ""


def test_the_next_lot_keeps_the_plan_and_no_result_or_evidence():
    started = next_lot.start(programme(FAN_MET, SPRING))
    table = entries.read(started.book).given.table
    assert "type their new names" in started.warnings[0]
    assert table["planned_units"] == [38, None] and not any([*table["failures"], *table["evidence"], *table["units"]])


def test_the_command_finds_the_evidence_beside_the_workbook(zfxl_command):
    Path("fan").mkdir()
    Path("fan/spring.xlsx").write_bytes(filled("measurements").to_bytes())
    Path("fan/fan.xlsx").write_bytes(programme(SPRING).to_bytes())
    status, said, notes = zfxl_command("report", "fan/fan.xlsx", "-o", "r.pdf")
    assert status == 0 and said.startswith("PASS") and "Warning" not in notes


def test_python_takes_findings_or_workbooks_as_evidence(tmp_path):
    (tmp_path / "spring.xlsx").write_bytes(filled("measurements").to_bytes())
    trials = zfxl.analyse("passfail", {"trials": 29, "failures": 0}, required=0.9, confidence=0.95)
    table = {"requirement": ["Drop", "Spring"], "evidence": [trials, "spring.xlsx"]}
    found = zfxl.analyse("programme", table)
    assert found.verdict == "CONTINUE" and zfxl.analyse("programme", table, evidence_folder=tmp_path).verdict == "PASS"
    pdf = found.report(tmp_path / "r.pdf").read_bytes()
    assert attached(pdf)["verdict"] == "PASS" and is_verified(pdf)
    with pytest.raises(Refusal, match="Data row 2"):
        zfxl.analyse("programme", table, evidence_folder=ROOT / "docs")
