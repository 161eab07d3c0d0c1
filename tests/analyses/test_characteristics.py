"""Each characteristic's numbers are those of `measurements` on its own values."""

import io

import numpy as np
import pypdf
import pytest
from scipy import stats

import zfxl
from tests.analyses.cases import analysed, assert_cautioned, assert_withheld, caution, cautions, example_rows
from tests.support import calls_into_python, lines, made, type_into
from zfxl.methods.refusal import Refusal
from zfxl.templates.entries import next_lot, reading
from zfxl.xlsx import calculate

SCORES = stats.norm.ppf((np.arange(30) + 0.5) / 30)[np.random.default_rng(1).permutation(30)]
SKEWED = stats.expon.ppf((np.arange(30) + 0.5) / 30) ** 2
#: The values, the limits and the subgroups.
PARTS = {
    "Capable": (10 + 0.01 * SCORES, 9.9, 10.1, [None] * 30),
    "Marginal": (5 + 0.02 * SCORES, 4.915, None, [None] * 30),
    "Skewed": (1 + 0.01 * SKEWED, None, 1.4, [None] * 30),
    "Too wide": (20 + 0.1 * SCORES, 19.81, 20.3, [None] * 30),
    "In lots": (8 + 0.01 * np.sort(SCORES), 7.9, 8.1, list(np.repeat(["A", "B", "C"], 10).tolist())),
    "Rounded": (np.round(3 + 0.012 * SCORES, 2), 2.9, 3.1, [None] * 30),
}
REQUIREMENTS = [
    {"required_ppk": 1.33, "confidence": None},
    {"required_ppk": None, "required": 0.99, "confidence": 0.9},
    {"required_ppk": 1.67, "required": 0.9, "confidence": 0.95, "model": "Lognormal"},
    {"required_ppk": None, "required": 0.9, "confidence": 0.9, "model": "Pass-fail"},
]


def rows_of(*names):
    """Part by part, with the limits in a middle row."""
    return [
        [name, values[at], *((lower, upper) if at == 7 else (None, None)), None, lots[at]]
        for at in range(30)
        for name, (values, lower, upper, lots) in ((name, PARTS[name]) for name in names or PARTS)
    ]


def alone(name, inputs):
    values, lower, upper, lots = PARTS[name]
    given = {"required": None, "lower_limit": lower, "upper_limit": upper, "measure_unit": None} | inputs
    return analysed("measurements", list(zip(values, lots, strict=True)), **given)


def by_name(found):
    table = found.tables["characteristics"]
    return {row[0]: dict(zip(table.headings, row, strict=True)) for row in table.rows}


@pytest.mark.parametrize("inputs", REQUIREMENTS)
def test_each_line_is_what_measurements_gives_for_those_values(inputs):
    found, singles = analysed("characteristics", rows_of(), **inputs), {name: alone(name, inputs) for name in PARTS}
    for name, single in singles.items():
        line = by_name(found)[name]
        shown = [
            line[heading].value
            for heading in ("Sample size", "Mean", "Ppk", "Ppk, lower bound", "Conforming, lower bound")
        ]
        assert shown == [single.results[key] for key in ("sample_size", "mean", "ppk", "lcb_ppk", "lcb")]
        assert line["Verdict"] == single.verdict
        listed = [text.lower() for label, text in found.tables["cautions"].rows if label == name]
        assert listed == [each.text.lower() for each in single.cautions]
    assert found.results == {
        "characteristic_count": len(PARTS),
        "pass_count": sum(single.verdict == "PASS" for single in singles.values()),
        **{key: min(single.results[key] for single in singles.values()) for key in ("ppk", "lcb", "sample_size")},
        "failure_count": 1,
    }
    assert found.verdict == "FAIL" and 0 < found.results["pass_count"] < len(PARTS)


def test_failures_come_first_then_cautions_and_the_plots_follow_that_order():
    found = analysed("characteristics", rows_of())
    assert list(by_name(found)) == ["Too wide", "In lots", "Skewed", "Marginal", "Rounded", "Capable"]
    assert list(found.tables["characteristics"].states) == ["fail", "caution", "caution", "pass", "pass", "pass"]
    assert list(found.panels.by_name) == list(by_name(found)) and '"Too wide"' in found.statement
    assert [line["Remarks"] for line in by_name(found).values()][:3] == ["1 outside", "subgroups differ", "not normal"]
    assert "not a confidence statement" in found.statement


def test_cautions_of_one_kind_are_given_once_and_name_each_characteristic():
    rows = [*rows_of("Skewed", "Capable"), *(["Skewed too", *row[1:]] for row in rows_of("Skewed"))]
    found = analysed("characteristics", rows)
    assert cautions(found) == ["ppk_not_reliable"]
    assert_cautioned(found, "ppk_not_reliable", '"Skewed"', '"Skewed too"')


def test_a_capable_characteristic_changes_nothing_and_a_deleted_value_shows():
    few, more = (analysed("characteristics", rows_of("Marginal", "Rounded", *extra)) for extra in ((), ("Capable",)))
    assert (more.verdict, more.check, more.results["ppk"]) == ("PASS", "OK", few.results["ppk"])
    found = analysed("characteristics", rows_of("Marginal", "Rounded", "Capable")[1:])
    assert_cautioned(found, "fewer_values_than_others", '"Marginal"', "29 values")


def test_without_a_requirement_there_is_a_list_but_no_verdict():
    found = analysed("characteristics", rows_of(), required_ppk=None)
    assert (found.verdict, found.state, found.obstacle.id) == ("CHECK INPUT", "result", "requirement_missing")
    assert "pass_count" not in found.results and {line["Verdict"] for line in by_name(found).values()} == {"–"}
    assert analysed("characteristics", rows_of(), required=0.9, confidence=None).obstacle.id == "input_missing"


@pytest.mark.parametrize(
    ("extra", "identifier", "quoted"),
    [
        ([["Capable", 10, 9.8]], "specification_differs", ("Data row 31 (Capable)", "LSL", "row 8")),
        ([["capable", 10, None, None, "mm"], ["Capable", 10, None, None, "in"]], "specification_differs", ("row 32",)),
        ([["Capabel", 10.5]], "limit_missing", ("Data row 31 (Capabel)",)),
        ([["Pin", 5, 0.1, -0.1], ["Pin", 5.01]], "limits_swapped", ("Data row 31 (Pin)",)),
        ([["Pin", 5, 4], ["Pin", 5]], "no_scatter", ("Data row 31 (Pin)",)),
        ([["Pin", 5, 4]], "too_few_values", ("Data row 31 (Pin)",)),
        ([["Pin", 5, 4, None, None, "A"], ["Pin", 5.1]], "blank", ("Data row 32 (Pin)", "Subgroup")),
        ([["Capable", None]], "value_missing", ("Data row 31 (Capable)",)),
    ],
)
def test_one_characteristic_that_cannot_be_judged_withholds_the_verdict(extra, identifier, quoted):
    found = analysed("characteristics", [*rows_of("Capable"), *extra, *rows_of("Marginal")])
    assert_withheld(found, identifier, *quoted)
    assert [line["Verdict"] for line in by_name(found).values()][::-1][0] == "PASS"


def test_a_value_or_a_limit_of_0_is_not_a_blank():
    rows = [["Offset", value, None, 0] for value in (0, -0.5, -0.4, -0.6)]
    assert by_name(analysed("characteristics", rows))["Offset"]["Sample size"] == "4"


def many(count, size=10):
    return [
        [f"Dim {n}", round(10 + (0.01 + n / 1e4) * score, 5), 9.9, 10.1, None, None]
        for n in range(count)
        for score in SCORES[:size]
    ]


def test_the_workbook_lists_the_worst_200_in_as_few_calls_as_for_four():
    book, named = made("characteristics", many(250), required_ppk=1.33)
    listed = [row for row in lines(book, "Characteristics") if isinstance(row[0], float)]
    assert (named["verdict"], named["characteristic_count"], len(listed)) == ("FAIL", 250, 200)
    assert listed[0][1] == "Dim 249" and "the first 200 of 250" in str(lines(book, "Characteristics"))
    assert calls_into_python(book) == calls_into_python(made("characteristics")[0]) <= 15
    assert sum(row[-1] == "agrees with zfxl" for row in lines(book, "Workings")) == 2


@pytest.mark.parametrize(("column", "row"), [("lower_limit", 2), ("values", 70)])
def test_a_cell_of_spaces_does_not_withhold_the_verdict(column, row):
    book = made("characteristics", rows_of("Capable", "Marginal"), required_ppk=1.33)[0]
    type_into(book, column, row, " ")
    assert calculate(book).named["verdict"] == "PASS"


def test_the_next_lot_keeps_the_names_and_limits_and_waits_for_every_value():
    book = next_lot.start(made("characteristics", rows_of("Capable", "Marginal"), required_ppk=1.33)[0]).book
    table = reading.read(book).given.table
    assert table["lower_limit"][14:16] == [9.9, 4.915] and not any(table["values"])
    for row, (_, value, *_) in enumerate(rows_of("Capable", "Marginal")[:-1], 1):
        type_into(book, "values", row, float(value))
    assert "Data row 64 (Marginal)" in calculate(book).named["check"]
    type_into(book, "values", 60, 5.0)
    assert calculate(book).named["verdict"] == "PASS"


def test_the_report_has_every_line_plot_and_value_on_a_few_pages(tmp_path, zfxl_command):
    rows = many(30, size=30)
    columns = dict(
        zip(("characteristic", "values", "lower_limit", "upper_limit"), zip(*rows, strict=True), strict=False)
    )
    found = zfxl.analyse("characteristics", {name: list(cells) for name, cells in columns.items()}, required_ppk=1.33)
    pages = pypdf.PdfReader(io.BytesIO(found.report(tmp_path / "parts.pdf").read_bytes())).pages
    texts = [line.strip() for page in pages for line in page.extract_text().splitlines()]
    assert len(pages) <= 10 and all(sum(text.startswith(f"Dim {n}") for text in texts) >= 3 for n in range(10, 30))
    assert f"{rows[-1][1]:.15g}" in " ".join(texts) and zfxl_command("verify", tmp_path / "parts.pdf")[0] == 0
    assert found.plot("Dim 7").get_title() == "Dim 7" and len(found.tables["characteristics"].to_frame()) == 30


@pytest.mark.parametrize("kind", ["measurements", "characteristics"])
def test_a_ppk_is_no_evidence_for_a_proportion_at_a_confidence_level(kind):
    table = {"values": list(PARTS["Capable"][0])}
    limits = {"lower_limit": 9.9}
    if kind == "characteristics":
        table, limits = table | limits | {"characteristic": "Bore"}, {}
    evidence = zfxl.analyse(kind, table, required_ppk=1.33, confidence=0.95, **limits)
    row = {"requirement": ["Bore"], "evidence": [evidence]}
    found = zfxl.analyse("programme", row | {"planned_units": 50})
    assert (found.verdict, cautions(found)) == ("PASS", ["plan_not_followed"]) and "Ppk" in found.description[
        "Acceptance"
    ]
    assert found.tables["summary"].rows[0][-2] == "Ppk 2.6 (estimate: 3.34)"
    for claimed in ({"required": 0.99}, {"confidence": 0.95}):
        with pytest.raises(Refusal) as raised:
            zfxl.analyse("programme", row | claimed)
        assert raised.value.id == "evidence_requirement_differs"


def test_the_example_passes_with_no_caution():
    found = analysed("characteristics", example_rows("characteristics"))
    assert (found.verdict, found.check) == ("PASS", "OK")
    assert "1 in 20" in caution(analysed("characteristics", rows_of("Skewed")), "ppk_not_reliable").advice
