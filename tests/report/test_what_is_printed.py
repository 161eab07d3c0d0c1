"""Page 1 says what was tested and how, and the report has only what applies."""

import random
import re

import pytest

from tests.analyses.cases import KINDS, analysed, example_rows, series, submission
from tests.analyses.odd_inputs import odd_submission
from tests.report.reports import filled, pages
from tests.support import lines
from zfxl.analyses.core import colours
from zfxl.analyses.registry import ANALYSES
from zfxl.report import inspecting, making, verifying

IDENTIFIED = {
    "test_name": "Breakdown voltage",
    "test_conditions": "50 Hz, 500 V/s",
    "failure_definition": "Above 1 mA",
    "revision": "B7",
    "customer": "=Example Motors",
    "report_number": "QR-7",
}


def printed(kind, rows=None, paper="a4", **inputs):
    return pages(making.make(ANALYSES[kind], submission(kind, rows, **inputs), making.Sender(), paper).pdf, "-raw")


def test_the_identification_is_on_page_1_and_on_the_certificate():
    first, certificate = (
        printed("measurements", **IDENTIFIED)[0],
        str(lines(filled("measurements", **IDENTIFIED), "Certificate")),
    )
    assert all(text in first and text in certificate for text in IDENTIFIED.values())


@pytest.mark.parametrize(
    ("kind", "rows", "words"),
    [
        ("accelerated", [("HTOL", 77, 1000, 150, 0)], "1000 h at 150 °C"),
        ("series", None, "Impeller: 12 × 1500 h, β = 1.8; Bearing: 10 × 2000 h, β = 2.2"),
        (
            "series",
            [(f"C{n}", 50, 1000 + n, 1 + n / 10, 0) for n in range(9)],
            "1000 to 1008 h. Weibull shape (β): 1 to 1.8",
        ),
        ("series", [("Fan", 38, 400, 2, 0)], "Life test with a known Weibull shape (Weibayes)"),
        ("redundancy", None, "Test duration per unit: "),
        ("alt", None, "85 °C; 105 °C; 125 °C"),
        ("compare", None, "at least as long as that of"),
        (
            "measurements",
            [*example_rows("measurements"), [20, None]],
            "1 of 16 units is below the lower specification limit. The normal distribution is rejected.",
        ),
    ],
)
def test_page_1_says_how_it_was_tested(kind, rows, words):
    assert words in printed(kind, rows)[0]


@pytest.mark.parametrize(
    ("kind", "inputs", "present", "absent"),
    [
        ("series", {}, "IMP-2b", "LFG|IMP-1|IMP-2a|failed unit contributes|acceleration factor"),
        ("series", {"method": "LFG"}, "largest weight", "IMP"),
        ("redundancy", {}, "Exact method", "Published method"),
        ("measurements", {}, "noncentral t", "Hanson|[Nn]onparametric|Weibull|ognormal|Lots differ"),
        ("weibull", {"method": "fisher"}, "Fisher-matrix bound", "Weibayes|conditional|failure mode"),
        ("lifedata", {"method": "LR"}, "profile-likelihood", "Bayes|Wald"),
        ("mtbf", {}, "2d \\+ 2", "Crow|Laplace|trend test"),
        ("passfail", {}, r"must demonstrate the requirement \(distrust\)", r"(?<!that you )\btrust|cannot fail"),
        ("accelerated", {}, "Arrhenius", "Peck|profile"),
        ("alt", {}, "Arrhenius law", "inverse power|exponential law"),
    ],
)
def test_only_the_methods_that_were_used_are_printed(kind, inputs, present, absent):
    text = " ".join(printed(kind, **inputs))
    assert re.search(present, text) and not re.search(absent, text)


def test_digits_are_never_grouped():
    first = printed("mtbf", [("A", 366_868, 4)])[0]
    assert first.count("366868") == 2 and "366 868" not in first


@pytest.mark.parametrize(
    ("kind", "line", "points"),
    [
        ("compare", "alternative", "group 1"),
        ("compare", "estimate", "group 2"),
        ("alt", "line 1", "group 1"),
        ("alt", "line 3", "group 3"),
        ("weibull", "estimate", "observed"),
    ],
)
def test_a_fitted_line_has_the_colour_of_its_points_and_runs_through_them(kind, line, points):
    fitted, plotted = (series(analysed(kind), "probability", role) for role in (line, points))
    assert colours.of(fitted)[0] == colours.of(plotted)[0] and fitted.x[0] < plotted.x[0] < fitted.x[-1]


def test_the_last_page_is_never_nearly_empty_whatever_the_length_of_the_table():
    for count in range(1, 60, 2):
        *_, last = printed("passfail", [(f"Element {n}", 500, 0) for n in range(count)], "letter")
        assert "Checking this report" in last and last.count("Element ") >= min(count, 8)


@pytest.mark.parametrize("kind", KINDS)
def test_a_report_of_odd_entries_is_drawn_again_exactly(kind):
    drawn = random.Random(kind)
    for given in [submission(kind, product="🙂" * 300), *(odd_submission(drawn, kind) for _ in range(8))]:
        try:
            pdf = making.make(ANALYSES[kind], given, making.Sender(), "a4").pdf
        except making.InvalidInput:
            continue
        verified = verifying.verify("report.pdf", inspecting.inspect(pdf))
        assert verified.agrees, verified.said
