"""A test that has no results yet is reported as its plan, for approval."""

import io

import pypdf
import pytest

from tests.analyses.cases import analysed, submission
from tests.report.reports import attached, changed, pages
from zfxl.analyses.registry import ANALYSES
from zfxl.report import attachment, making

FAN = [
    ("Motor", None, 3000, 1.5, None, 1, 400.5),
    ("Bearing", None, 3000, 2, None, 2, 50),
    ("Seal", None, 2000, 1.8, None, 1, 20),
]
SUBSYSTEMS = [("Pump", None, None, None, 1, 1, 1, "hot", 7.25), ("Valve", None, None, None, 2, 1, 1, "hot", 1)]
PLANS = {
    "series": ("series", FAN, {"mission_time": 500}, "Motor 6 3000 1.5 1 Bearing 19 3000 2 2 Seal 38 2000 1.8 1"),
    # The documented example of `volumes_needed`, rounded up.
    "redundancy": (
        "redundancy",
        SUBSYSTEMS,
        {"q": 0.9, "required_life": 60, "confidence": 0.95},
        "Pump 1 1706 Valve 2 472.9",
    ),
    "system": (
        "system",
        [("A", None, 1000, 1, None, 1), ("B", None, None, None, None, 400.5)],
        {"diagram": "parallel(A, B)", "mission_time": 500, "required": 0.99},
        "1000 1 B 1 one mission",
    ),
    "sequential": ("sequential", [], {"so_far": 0}, "Failures Accept Reject"),
    "passfail": ("passfail", [], {"confidence": 0.95}, "29 trials, with no failures"),
    "measurements": ("measurements", [], {"model": "Pass-fail", "good": 0.999}, "measure 59 units"),
    "plan": ("plan", [], {}, "Test plan: 20 units for 750 h each, with at most 1 failure"),
    "plan, solved": (
        "plan",
        [],
        {"units": None, "test_time": None, "failures": 0},
        "Test plan: 22 units for 500 h each",
    ),
}


def report(kind, rows, **inputs):
    return making.make(ANALYSES[kind], submission(kind, rows, **inputs), making.Sender(), "a4")


@pytest.mark.parametrize("name", PLANS)
def test_every_plan_can_be_approved_and_verified(name, verify):
    kind, rows, inputs, amounts = PLANS[name]
    made = report(kind, rows, **inputs)
    printed = pages(made.pdf, "-raw")
    assert all(words in printed[0] for words in ("TEST PLAN", amounts, "Acceptance", "Approved by")), printed[0]
    assert not any(words in " ".join(printed) for words in ("DRAFT", "TO DO", "LARGE ENOUGH")) and not made.warnings
    assert len(pypdf.PdfReader(io.BytesIO(made.pdf)).get_fields()) == 2
    status, said = verify(made.pdf)
    assert status == 0 and "Recalculated verdict: TEST PLAN" in said


def test_a_plan_that_is_too_small_cannot_be_approved():
    made = report("plan", [], units=5)
    assert all(words in pages(made.pdf)[0] for words in ("TOO SMALL", "DRAFT")) and "too small" in made.warnings[0]


def test_costs_choose_the_plan_but_are_not_sent():
    made = report("redundancy", SUBSYSTEMS, method="Published")
    on_the_sheet = [row[-1] for row in analysed("redundancy", SUBSYSTEMS, method="Published").tables["plan"].rows]
    assert [row[-1] for row in made.findings.plan.table.rows] == on_the_sheet
    for pdf, cost in ((made.pdf, "7.25"), (report("series", FAN).pdf, "400.5")):
        assert cost not in str(attached(pdf)) and cost not in str(pages(pdf))


@pytest.mark.parametrize("name", ["series", "redundancy", "system"])
def test_attached_amounts_that_are_too_small_are_no_plan_for_approval(name):
    kind, rows, inputs, _ = PLANS[name]

    def shrink(data):
        data["workbook"]["planned"][0] //= 2

    forged = changed(report(kind, rows, **inputs).pdf, data=shrink, reseals=True)
    record = attachment.read(pypdf.PdfReader(io.BytesIO(forged)).attachments["zfxl-report.json"][0]).record
    assert not record.findings().plan.is_sufficient


def test_a_test_that_has_begun_is_a_draft():
    begun = [("Motor", 6, 3000, 1.5, 0, 1, 400), *FAN[1:]]
    assert (
        "DRAFT" in pages(report("series", begun).pdf)[0]
        and "DRAFT" in pages(report("sequential", [], so_far=100).pdf)[0]
    )


def test_the_plan_says_where_its_result_passes():
    assert "Test programme" in analysed("plan").notes["record"]
    found = analysed("plan", replaced="yes", shape=1, units=None, acceleration=3, test_time=250)
    # −500 ÷ ln 0.9 ÷ 3
    assert "required MTBF of 1581.87 h" in found.notes["record"]
    as_run = [("All", 250 * found.results["units_needed"], 1)]
    assert analysed("mtbf", as_run, required_mtbf=1581.87, confidence=0.9).verdict == "PASS"
