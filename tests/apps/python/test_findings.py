"""The findings in a notebook: their overview, DataFrames, charts and report."""

import copy
import dataclasses
import datetime
import io
import math
import pickle
import re
import subprocess
import sys
from functools import cache
from random import Random

import matplotlib.pyplot as plt
import numpy as np
import pytest
from lxml import html
from PIL import Image
from scipy import stats

import zfxl
from tests.analyses.cases import KINDS, columns
from tests.analyses.odd_inputs import odd_submission
from tests.report.reports import attached, filled, pages, report_of
from zfxl.analyses.core import running
from zfxl.analyses.registry import ANALYSES
from zfxl.apps.python import results
from zfxl.apps.shared import settings
from zfxl.methods import Refusal
from zfxl.templates import TEMPLATES

plt.switch_backend("agg")
MARKUP = "<b>$x^$ & y</b>"
TRIALS = {"element": ["Valve", MARKUP], "trials": [40, 75], "failures": [0, 2]}


@cache
def example(kind, is_fuller=False):
    template = TEMPLATES[kind]
    rows = (is_fuller and template.fuller_example) or template.example
    inputs = {**template.example_inputs, **(template.fuller_inputs if is_fuller else {})}
    return zfxl.analyse(kind, columns(kind, rows), **inputs)


def trials(**inputs):
    return zfxl.analyse("passfail", TRIALS, **{"required": 0.8, "confidence": 0.9} | inputs)


@pytest.fixture(autouse=True)
def figures_closed():
    yield
    plt.close("all")


# The overview


@pytest.mark.parametrize("kind", KINDS)
def test_the_overview_fits_one_screen_and_has_the_main_results(kind):
    found = example(kind)
    lines = repr(found).splitlines()
    assert len(lines) <= 24 and max(map(len, lines)) <= 100
    assert lines[0].startswith(found.banner.headline) and str(found) == repr(found)
    in_html = " ".join(html.fromstring(found._repr_html_()).itertext())
    for shown in (" ".join(lines), in_html):
        assert found.statement.replace("-", "") in shown.replace("- ", "").replace("-", "")
        assert all(label in shown and text in shown for label, text in found.summary.items())


def test_the_overview_has_every_caution_and_the_reason_for_no_verdict():
    found = trials(rule="trust", required=0.3, confidence=None)
    assert found.problem in " ".join(repr(found).split()) and "PASS" not in repr(found)
    found = trials(rule="trust", required=0.3)
    assert len(found.cautions) == 2
    for shown in (" ".join(repr(found).split()), html.fromstring(found._repr_html_()).text_content()):
        assert all(str(caution) in shown for caution in found.cautions)


def test_a_users_text_stays_text():
    found = zfxl.analyse("cycles", {"cycles": [5], "status": "F"})
    found.statement, found.summary = MARKUP, {MARKUP: MARKUP}
    assert html.fromstring(found._repr_html_()).text_content().count(MARKUP) == 3
    # Read as mathematics, the name would stop the drawing.
    ax = trials().plot("elements")
    ax.figure.canvas.draw()
    assert ax.get_xticklabels()[0].get_text().startswith(r"<b>\$x^\$")


# Messages


def test_a_caution_has_an_identifier_and_is_still_a_pair():
    (caution,) = trials(required=0.3).cautions
    text, advice = caution
    assert (caution.id, caution.severity) == ("proportion_too_low", "caution")
    assert (text, advice) == (caution.text, caution.advice) == (caution[0], caution[1])
    assert advice and str(caution) == f"Caution: {text} {advice}"


def test_what_is_missing_has_an_identifier_and_keeps_its_prefix():
    found = trials(required=None)
    assert (found.obstacle.id, found.obstacle.severity) == ("requirement_missing", "to do")
    assert dataclasses.asdict(found)["problem"] == found.check == f"Next: {found.obstacle.text}"


@pytest.mark.parametrize("copied", [copy.deepcopy, lambda found: pickle.loads(pickle.dumps(found))])
def test_findings_can_be_copied_and_hold_plain_text(copied):
    found = copied(trials(required=0.3))
    assert repr(found) == repr(trials(required=0.3))
    assert found.tables["elements"].to_frame().equals(trials(required=0.3).tables["elements"].to_frame())
    assert {type(text) for text in (*found.summary.values(), *found.tables["elements"].rows[0])} == {str}


# Tables


def test_a_data_frame_has_the_unrounded_numbers():
    table = trials().tables["elements"]
    frame = table.to_frame().set_index("Element")
    assert [frame.index.name, *frame.columns] == list(table.headings)
    bounds = frame[next(heading for heading in frame if "lower" in heading.lower())]
    assert bounds.dtype == float
    assert bounds[["Valve", MARKUP]].tolist() == pytest.approx([0.1 ** (1 / 40), stats.beta.ppf(0.1, 73, 3)], rel=1e-12)


def test_a_missing_number_is_nan_and_a_name_stays_text():
    frame = zfxl.analyse("plan", mission_time=500, required=0.9, confidence=0.9).tables["by_failures"].to_frame()
    assert frame.iloc[:2, :2].to_numpy().tolist() == [[0, 22], [1, 38]] and frame.iloc[:, -1].isna().all()
    named = zfxl.analyse("passfail", TRIALS | {"element": ["007", "12"]}, confidence=0.9)
    assert set(named.tables["elements"].to_frame()["Element"]) == {"007", "12"}


@pytest.mark.parametrize("kind", KINDS)
def test_every_number_in_a_table_is_a_number_in_its_frame(kind):
    random = Random(0)
    odd = (dataclasses.replace(odd_submission(random, kind), decimal_mark=".") for _ in range(8))
    for found in (example(kind, True), *(results.of(running.run(ANALYSES[kind], given), given) for given in odd)):
        for table in found.tables.values():
            for texts, values in zip(table.rows, table.to_frame().to_numpy().tolist(), strict=True):
                for text, value in list(zip(texts, values, strict=True))[1:]:
                    if written := re.fullmatch(r"(-?[0-9.]+(?:E[-+][0-9]+)?)(%?)", text.replace("\xa0", "")):
                        scale = 100 if written[2] else 1
                        assert math.isclose(float(written[1]), value * scale, rel_tol=0.1, abs_tol=1), (text, value)


# Charts


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "programme"])
def test_every_chart_is_drawn_in_real_units(kind):
    found = example(kind, True)
    assert found.plot().get_title() == found.charts[ANALYSES[kind].printed.chart].title
    for key, chart in found.charts.items():
        ax = found.plot(key)
        ax.figure.canvas.draw()
        assert (ax.get_title(), ax.get_xlabel(), ax.get_ylabel()) == (chart.title, chart.x.title, chart.y.title)
        lines = [series for series in chart.series if series.x.size and series.role != "bars"]
        for line, series in zip(ax.lines, lines, strict=True):
            assert np.array_equal(line.get_xydata().T, [series.x, series.y], equal_nan=True)
        assert bool(ax.patches) == any(series.role == "bars" and series.y.any() for series in chart.series)


@pytest.mark.parametrize(
    ("key", "across", "up"),
    [
        ("reliability", (0, 30_000), (0, 1)),
        ("reliability", (210, 290), (0.995, 0.985)),
        ("probability", (1, 1e6), (0, 1)),
    ],
)
def test_the_ticks_follow_new_limits(key, across, up):
    ax = example("weibull").plot(key)
    ax.set(xlim=across, ylim=up)
    ax.figure.canvas.draw()
    for ticks, limits in ((ax.get_xticks(), across), (ax.get_yticks(), up)):
        assert len(ticks) >= 3 and np.ptp(ticks) >= 0.45 * np.ptp(limits) and min(limits) <= min(ticks) + 1e-9
    assert all(label.get_text().endswith("%") for label in ax.get_yticklabels())


def test_a_weibull_fit_is_straight_on_its_probability_plot():
    _, (left, right) = plt.subplots(1, 2)
    assert example("weibull").plot(ax=right) is right and not left.lines
    times = np.array([800.0, 1300, 2400])
    x, y = right.transData.transform(np.column_stack((times, stats.weibull_min.cdf(times, 3, scale=3000)))).T
    first, second = np.diff(y) / np.diff(x)
    assert first == pytest.approx(second) and first > 0


@pytest.mark.parametrize(
    ("found", "key", "identifier"),
    [(trials, "probability", "unknown_choice"), (lambda: zfxl.analyse("weibull"), None, "no_chart")],
)
def test_a_chart_that_is_not_there(found, key, identifier):
    with pytest.raises(Refusal) as refused:
        found().plot(key)
    assert refused.value.id == identifier


def test_matplotlib_is_optional_and_an_analysis_loads_no_heavy_library():
    script = """
import sys, zfxl
sys.modules["matplotlib"] = None
found = zfxl.analyse("passfail", {"trials": [40], "failures": 0}, required=0.9, confidence=0.9)
print(found.verdict, bool(repr(found)), *{"pandas", "reportlab", "lxml"} & set(sys.modules))
found.plot()
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "PASS True\n" and done.stderr.rstrip().endswith("pip install matplotlib")


# The report


@pytest.mark.parametrize("kind", KINDS)
def test_the_report_verifies_and_is_the_workbooks(kind, zfxl_command, tmp_path):
    path = example(kind).report(tmp_path / "report.pdf")
    status, printed, _ = zfxl_command("verify", path)
    assert (status, printed.split(":")[0]) == (0, "VERIFIED")
    ours, of_the_workbook = attached(path.read_bytes()), attached(report_of(filled(kind)).pdf)
    assert all(
        ours[key] == of_the_workbook[key] for key in ("fingerprint", "verdict", "statement", "cautions", "results")
    )


def test_the_report_has_the_signer_the_settings_and_the_paper(tmp_path):
    logo = io.BytesIO()
    Image.new("RGB", (30, 10), "red").save(logo, "PNG")
    (tmp_path / "logo.png").write_bytes(logo.getvalue())
    settings.change("Test laboratory", None)
    found = trials(product=MARKUP)
    found.verdict = "FAIL"
    path = found.report(
        str(tmp_path / "a.pdf"),
        author="Quality department",
        date=datetime.datetime(2026, 3, 31, 14, 5),
        logo=tmp_path / "logo.png",
        paper="Letter",
    )
    pdf = path.read_bytes()
    assert all(
        text in pages(pdf)[0] for text in ("PASS", "Test laboratory", "Quality department", "2026-03-31", MARKUP)
    )
    assert attached(pdf)["date"] == "2026-03-31"
    assert b"/Image" in pdf and b"612 792" in pdf and "workbook" not in " ".join(pages(pdf))


def test_a_report_with_no_verdict_is_a_draft(tmp_path):
    with pytest.warns(zfxl.ReportWarning, match="DRAFT") as caught:
        path = trials(required=None).report(tmp_path / "draft.pdf")
    assert caught[0].filename == __file__ and all("DRAFT" in page for page in pages(path.read_bytes()))


def test_a_file_is_replaced_only_on_request(tmp_path):
    (path := tmp_path / "report.pdf").write_bytes(b"signed")
    with pytest.raises(FileExistsError):
        trials().report(path)
    assert path.read_bytes() == b"signed"
    assert trials().report(path, force=True).read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("name", "options"),
    [("a.xlsx", {}), ("missing/a.pdf", {}), ("a.pdf", {"logo": "missing.png"}), ("a.pdf", {"paper": "a3"})],
)
def test_a_report_that_cannot_be_written_leaves_nothing(tmp_path, name, options):
    with pytest.raises(Refusal):
        trials().report(tmp_path / name, **options)
    assert not list(tmp_path.iterdir())
