"""A workbook shows the findings of its analysis: in named cells, in lists, in charts and on the certificate."""

import io
import re
from dataclasses import replace
from itertools import pairwise, zip_longest

import numpy as np
import openpyxl
import pytest
from lxml import etree
from scipy import stats

import zfxl
from tests.analyses.cases import KINDS, columns, example_rows
from tests.support import (
    INPUTS,
    NEEDED_BESIDE_A_TABLE,
    PUMP_IMP2B,
    banner,
    chart_values,
    lines,
    made,
    parts,
    place_of,
    roughly,
    shipped,
    type_into,
)
from zfxl import templates
from zfxl.importing import IMPORTERS, read_table
from zfxl.templates import TEMPLATES
from zfxl.xlsx import Book, ErrorValue, apply_setting, calculate
from zfxl.xlsx.references import column_letters

IDENTIFICATION = {
    "product": ("Product", "=Pump 7"),
    "company": ("Company", "Müller & Söhne 🙂"),
    "report_number": ("Report number", "007"),
    "part_number": ("Part number", "+24V"),
    "lot_number": ("Lot number", "1-2"),
    "specification": ("Specification", 'IEC 61649, "Annex B"'),
    "test_dates": ("Test dates", "2 to 9 May"),
    "notes": ("Notes", "#N/A means not applicable"),
}
POOLED = [["a", 9, 100, 2, 2, 1, None, 40, 7], ["A", 4, 900, 2, 1, 1], ["b", 30, 300, 1, 0, 1, None, None, 4]]
POOLED_TRIALS = [
    ["a", 9, 900, 2, 1, None, 400, 3],
    ["b", 20, None, None, 1],
    ["c", 30, 2000, 1.5, 0],
    ["A", 5, None, None, 0],
]
SPARES = [
    ["Valve", 3, 7000, 1, 1, None, None, None, None, None, 100],
    *([name, 8, 1200, 0, 2, 1, 1, "cold", None, "pump"] for name in "AB"),
]


def assert_shows_the_findings(book, named, kind, rows):
    analysis = TEMPLATES[kind].analysis
    inputs = {name: named[name] for name, each in analysis.every_input.items() if not each.is_list}
    found = zfxl.analyse(kind, columns(kind, rows), **inputs)
    expected = {name: roughly(found.results.get(name, ErrorValue("#N/A"))) for name in analysis.results}
    expected |= {"verdict": found.verdict, "statement": found.statement, "fingerprint": found.fingerprint}
    assert {name: named[name] for name in expected} == expected
    assert banner(book) == banner(book, "Certificate") == found.banner
    for sheet in ("Report", "Certificate"):
        pairs = {pair for row in lines(book, sheet) for pair in pairwise(row)}
        assert set(found.summary.items()) <= pairs
    assert {*found.description.items(), *found.identification.items()} <= pairs
    return found


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "programme"])
def test_the_workbook_and_python_agree_and_the_certificate_has_all_that_a_signer_needs(kind):
    own = {"plan": {"units": 21}, "lifedata": {"shape_min": 0.2, "shape_max": 0.4}} | NEEDED_BESIDE_A_TABLE
    own["accelerated"] = own.get("accelerated", {}) | {"required_fit": 200}
    texts = {name: text for name, (_, text) in IDENTIFICATION.items()}
    book, named = made(kind, TEMPLATES[kind].example, confidence="91%", **texts, **own.get(kind, {}))
    found = assert_shows_the_findings(book, named, kind, example_rows(kind))
    assert (named["verdict"], named["check"], found.identification) == ("PASS", "OK", dict(IDENTIFICATION.values()))
    rows = {row[0]: row[1:] for row in lines(book, "Certificate")}
    assert rows[found.banner.headline] == [named["statement"]] and "91% confidence" in named["statement"]
    assert rows[found.title] == [f"Fingerprint {found.fingerprint}"] and rows["Cautions"] == ["None."]
    items = ("Requirement", "Planned test" if kind == "plan" else "Test data", "Method", "Assumptions")
    assert all(len(rows[item][0]) > 25 for item in items)
    assert {"Prepared by", "Approved by"} <= rows.keys() and any(named["version"] in label for label in rows)
    assert kind == "plan" or found.fingerprint in lines(book, "Data")[0][0]


@pytest.mark.parametrize(
    ("kind", "rows", "settings", "cross_checks"),
    [
        ("programme", example_rows("programme"), {"approved_plan": "0123"}, 1),
        ("series", POOLED, {"method": "IMP-2a"}, 2),
        ("series", [["a", 22, 200, 1, 0], ["b", 5, 1e9, 90, 0]], {"required": 0.9}, 0),
        ("redundancy", SPARES, {"replaced": "no"}, 1),
        (
            "system",
            POOLED_TRIALS,
            {"diagram": "series(2 of (a, b, series(a, c)), parallel(b, b))", "mission_time": 300},
            1,
        ),
        ("system", [["a", 22, None, None, 1]], {"diagram": "a", "mission_time": ""}, 1),
        ("system", [[7, 9, 900, 2, 0]], {"diagram": "3 of (7, 7, 7, 7, 7)", "mission_time": 500}, 1),
        ("measurements", example_rows("measurements"), {"lower_limit": 38, "upper_limit": 48, "model": "lognormal"}, 5),
        ("measurements", [[5]] * 59, {"lower_limit": 5, "model": "passfail"}, 2),
        ("weibull", [[400, "F", 1, 100], [900, "S", 9]], {"known_shape": 2}, 0),
        ("weibull", example_rows("weibull"), {"model": "lognormal", "required": ""}, 1),
        ("lifedata", [[500, "S", 10]], {"known_shape": 2, "mission_time": 100}, 1),
        ("weibull", [[t, "F", 1, None, "ab"[t % 3 == 0]] for t in (700, 900, 1100, 1300)], {"failure_mode": "a"}, 0),
        ("accelerated", [["A", 77, 900, 85, 2, None, None, 300]], {}, 2),
        (
            "measurements",
            [[v, "AB"[v > 42]] for v, _ in example_rows("measurements")],
            {"lower_limit": 38, "model": "weibull"},
            3,
        ),
        ("alt", example_rows("alt"), {"law": "power", "method": "lr"}, 1),
        (
            "alt",
            [[*row[:5], 1 + at % 2] for at, row in enumerate(example_rows("alt"))],
            {"law2": "exponential", "use2": 0},
            0,
        ),
        ("mtbf", [[None, 10, 1], [None, 90, 1], [None, 700, 0]], {"layout": "log", "model": "growth"}, 0),
        ("compare", [*([1, t, "F"] for t in (5, 7, 8)), [2, 20, "S", 4]], {"new": 2}, 0),
        ("cycles", [[None, 5000, "S"]], {}, 1),
        ("accelerated", [["A", 77, 900, 85, 1, 0.85]], {"use_humidity": 0.5, "humidity_exponent": 3}, 2),
        ("passfail", [["a", 8, 0], ["b", 9, 9]], {"floor": 0.7, "rule": "trust"}, 0),
        ("sequential", [[1850], [4320]], {"so_far": 2000}, 1),
        ("plan", [], {"units": "", "acceleration": 2}, 0),
        ("plan", [], {"test_time": "", "replaced": "yes", "shape": 1}, 1),
    ],
)
def test_they_agree_beyond_the_example_and_so_do_the_plain_formulas(kind, rows, settings, cross_checks):
    book, named = made(kind, rows, **settings)
    assert assert_shows_the_findings(book, named, kind, rows).has_result
    assert sum(row[-1] == "agrees with zfxl" for row in lines(book, "Workings")) >= cross_checks


def test_the_certificate_has_the_parameters_and_the_estimates():
    said = {label: text for row in lines(shipped("measurements"), "Certificate") for label, text in pairwise(row)}
    values = np.array([value for value, _ in example_rows("measurements")])
    assert float(said["Sample mean (N)"]) == round(values.mean(), 4)
    assert float(said["Sample standard deviation (N)"]) == round(values.std(ddof=1), 3)
    assert "Company" not in said and "Notes" not in said
    said = {label: text for row in lines(shipped("weibull"), "Certificate") for label, text in pairwise(row)}
    *failures, (longest, _, survivors, *_) = example_rows("weibull")
    data = stats.CensoredData([row[0] for row in failures], right=[longest] * survivors)
    shape, _, scale = stats.weibull_min.fit(data, 3, floc=0, scale=3000)
    shown = "Weibull shape (β)", "Characteristic life, η (h)", "B10 life, point estimate (h)"
    expected = [shape, scale, stats.weibull_min.ppf(0.1, shape, scale=scale)]
    assert [float(said[label]) for label in shown] == pytest.approx(expected, rel=1e-3)


def test_the_customer_reads_the_cautions_but_not_the_advice_or_the_costs():
    rows = [["Motor controller", 150, 200, 1, 0, 1, 4321], ["Motor controller", 4, 200, 1, 0, 1, 4321]]
    book, named = made("series", rows)
    certificate = lines(book, "Certificate")
    assert banner(book) == banner(book, "Certificate") == ("PASS", "with a caution")
    pooled = 'ows with the same name were pooled as tests of one component: "Motor controller" (rows 5 and 6).'
    assert ["Cautions", f"R{pooled}"] in certificate and all(pooled in str(lines(book, s)) for s in ("Report", "Data"))
    assert "give them different names" in named["check"]
    assert not re.search(r"different names|4321|\b(Type|Check|Choose|Next:) ", str(certificate))
    for name, value in (("cost", 5), ("author", "A. Signer"), ("report_date", 46_000)):
        type_into(book, name, 1, value)
    assert calculate(book).named["fingerprint"] == named["fingerprint"]
    type_into(book, "units", 2, 5)
    assert calculate(book).named["fingerprint"] != named["fingerprint"]


def test_labels_and_headings_carry_the_unit():
    book = shipped("series")
    apply_setting(book, "time_unit", "km")
    calculate(book)
    assert "Test duration per unit (km)" in str(lines(book, "Data")) and "Mission time (km)" in str(
        lines(book, "Report")
    )
    assert "Time (km)" in chart_values(book, "System reliability")


def read_off(chart, position, across, up):
    """A series in real units, from two labelled gridlines on each axis."""
    points = []
    for axis, labels in enumerate((across, up)):
        places = [chart[label][axis][0] for label in labels]
        values = [float(label.rstrip("%")) / (100 if "%" in label else 1) for label in labels]
        points.append(np.polyval(np.polyfit(places, values, 1), chart[position][axis]))
    return points


def test_a_new_row_reaches_the_results_the_list_and_both_charts_and_a_bad_one_empties_them():
    book = shipped("series")
    for name, value in (("component", "Valve"), ("units", 2), ("test_time", 400), ("shape", 1), ("failures", 0)):
        type_into(book, name, 200, value)
    apply_setting(book, "method", "LFG")
    assert calculate(book).named["lcb"] == pytest.approx(0.1**0.25)
    assert next(row for row in lines(book, "Components") if row[0] == 1)[:3] == [1, "Valve", "204"]
    risks = chart_values(book, "Where more testing helps most")
    assert risks["Valve"][0][0] == pytest.approx(1 / 12, abs=1e-3) and "All others" in risks
    chart = chart_values(book, "System reliability")
    across, up = read_off(chart, 0, ("100", "400"), ("50%", "100%"))
    assert up == pytest.approx(0.1 ** (across / 800), abs=1e-3) and len(up) > 9
    assert {"90% lower confidence bound, LFG", "Requirement: 95% at 200 h"} <= chart.keys()
    type_into(book, "failures", 200, 3)
    named = calculate(book).named
    assert {named[f"lcb_{method}"] for method in ("lfg", "imp1", "imp2a", "imp2b")} == {ErrorValue("#N/A")}
    assert chart_values(book, "System reliability")[0] == ([], []) and "Valve" not in str(lines(book, "Components"))


@pytest.mark.parametrize("kind", KINDS)
def test_every_table_note_and_chart_of_the_findings_is_on_a_sheet(kind):
    book, found = shipped(kind), replace(TEMPLATES[kind], fuller_example=(), fuller_inputs={}).specimen
    sheets = [name for name in book.sheets if name not in ("Curves", "Workings")]
    rows = ["|".join(f"{v:g}" if type(v) is float else str(v) for v in row) for s in sheets for row in lines(book, s)]
    # A programme's results by row stand beside the rows themselves, and have their own test.
    for table in (table for key, table in found.tables.items() if key != "by_row"):
        for row in table.rows:
            # The sheet numbers its rows from 5.
            cells = [str(int(c) + 4) if h == "Data row" else c for h, c in zip_longest(table.headings, row) if c]
            assert any("|".join(cells) in shown for shown in rows), (table.title, row)
    assert all(any(note in row for row in rows) for key, note in found.notes.items() if key not in ("method", "bound"))
    for chart in found.charts.values():
        drawn = chart_values(book, chart.title)
        assert {chart.x.title, chart.y.title, *(each.name for each in chart.series if each.name)} <= drawn.keys()
        assert len(drawn[0][1]) > 1


def test_a_probability_plot_has_its_paper_and_thins_its_points_but_not_its_tails():
    times = 100 * (-np.log(1 - np.arange(1, 201) / 201)) ** 0.5
    chart = chart_values(made("weibull", [[time, "F", 1] for time in times])[0], "Probability plot")

    def height(share):
        low, high, at = np.log(-np.log(1 - np.array([0.001, 0.9999, share])))
        return pytest.approx((at - low) / (high - low), abs=1e-4)

    assert chart["50%"] == ([0, 1], [height(0.5)] * 2) and chart[0][1] == [height(0.1)] * 2
    across, up = chart[3]
    assert f"Failures ({len(up)} of 200 shown)" in chart and 40 < len(up) <= 64
    assert (up[0], up[-1]) == (height(1 / 201), height(200 / 201))
    ten, hundred = chart["10"][0][0], chart["100"][0][0]
    assert across[0] == pytest.approx(ten + (hundred - ten) * np.log10(times[0] / 10), abs=1e-3)


def test_a_plan_typed_on_its_own_sheet_is_used_and_printed():
    book = shipped("blank/sequential")
    settings = {"good": 2000, "bad": 1000, "producer_risk": 0.2, "consumer_risk": 0.2, "confidence": 0.9}
    settings |= {"plan": "Own multiples", "so_far": 3500, "Data!A5": 1000}
    accept = [2.8, 4.18, 5.58, 6.96, 8.34, 9.74, 9.74, 9.74, "N/A"]
    reject = ["N/A", "", 0.7, 2.08, 3.46, 4.86, 6.24, 7.62, 9.74]
    for row, line in enumerate(zip(accept, reject, strict=True), 5):
        settings |= {f"'Own plan'!{column}{row}": value for column, value in zip("BC", line, strict=True)}
    for name, value in settings.items():
        apply_setting(book, name, str(value))
    named = calculate(book).named
    assert (named["verdict"], named["to_accept"]) == ("CONTINUE", 680) and ["2", "5580", "700"] in lines(book, "Plan")
    assert banner(book) == banner(book, "Certificate") == ("CONTINUE", "not for signing")
    inputs = {name: value for name, value in settings.items() if "!" not in name}
    found = zfxl.analyse("sequential", {"failed_at": [1000]}, accept=accept, reject=reject, **inputs)
    assert named["fingerprint"] == found.fingerprint


def test_names_stay_text():
    table = read_table(INPUTS / "series_names_stay_text.csv", IMPORTERS["series"])
    book, results = templates.create("series", table)
    sheet, top = openpyxl.load_workbook(io.BytesIO(book.to_bytes()))["Data"], place_of(book, "component")
    cells, names = [sheet.cell(top.row + n, top.column) for n in range(5)], ("=A1+1", "+24V rail", "007", "1-2", "NA")
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in names]
    assert results.named["lcb_imp2b"] == pytest.approx(PUMP_IMP2B)
    assert {row[1] for row in lines(book, "Components")[-5:]} == set(names)


def test_a_name_cannot_pass_for_a_part_of_the_findings():
    forged = "␞verdict␟aPASS␟␞summary.1␟a␟b1␟"
    book, named = made("passfail", [[f"🙂{forged}", 5, 0], ["=1+1 🙂", 6, 0]], product=forged, notes=forged)
    harmless = forged.replace("␞", "?").replace("␟", "?")
    assert (named["verdict"], named["product"], named["lcb"]) == ("FAIL", forged, pytest.approx(0.1**0.2))
    assert all([label, harmless] in lines(book, "Certificate") for label in ("Product", "Notes"))
    assert [row[:4] for row in lines(book, "Elements")[-2:]] == [
        [1, f"🙂{harmless}", "5", "5"],
        [2, "=1+1 🙂", "6", "6"],
    ]


@pytest.mark.parametrize("kind", [kind for kind in KINDS if TEMPLATES[kind].specimen.charts])
def test_no_x_value_of_a_chart_is_an_error(kind):
    # One such value can make a program plot the whole series at 1, 2, 3.
    charts = [
        etree.fromstring(data) for name, data in parts(shipped(kind).to_bytes()).items() if "charts/chart" in name
    ]
    saved = [value.text for chart in charts for value in chart.iterfind(".//{*}xVal//{*}v")]
    assert saved and all(re.fullmatch(r"[-0-9.e]+", text) for text in saved)


def test_a_copy_that_excel_makes_of_the_report_sheet_says_so_once_it_is_edited():
    """Excel points a copy's references, and its own names, at the copy. The hidden sheet's stay with the original."""
    book = shipped("passfail")
    edited = book.defined_names["Report", "_edited_copy"]
    calculate(book)
    assert banner(book)[0] == "EXAMPLE"
    place = place_of(book, "confidence")
    own_cell = f"Report!${column_letters(place.column)}${place.row}"
    assert own_cell in edited.text
    # The sheet plays the copy, whose confidence level is no longer the original's.
    edited.text = edited.text.replace(own_cell, "0.5")
    book = Book(book.to_bytes(), "copy.xlsx")
    calculate(book)
    assert banner(book)[0] == "NOT CALCULATED"
