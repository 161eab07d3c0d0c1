"""What `zfxl.analyse` takes, and what it says of what it cannot take."""

import datetime
import re
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import zfxl
from tests.support import PUMP_IMP2B, SHAPES, TIMES, UNITS
from zfxl.methods import Refusal

CLAIM = {"mission_time": 200, "required": 0.95, "confidence": 0.9}
PUMP = {"units": UNITS, "test_time": TIMES, "shape": SHAPES, "failures": 0}


def test_a_dict_and_a_data_frame_give_the_same_findings():
    plain = zfxl.analyse("series", PUMP, **CLAIM)
    assert (plain.verdict, plain.results["lcb"]) == ("PASS", pytest.approx(PUMP_IMP2B))
    frame = pd.DataFrame(PUMP, index=list("vwxyz")).assign(quantity=[1, None, 1, np.nan, 1], component=None)
    arrays = {name: np.array(values) if isinstance(values, list) else np.int64(0) for name, values in PUMP.items()}
    for table in (frame, frame.convert_dtypes(), arrays, PUMP | {"units": iter(UNITS), "failures": np.array(0)}):
        found = zfxl.analyse("Series", table, **CLAIM | {"confidence": Decimal("0.9")})
        assert (found.results, found.fingerprint) == (plain.results, plain.fingerprint)


@pytest.mark.parametrize("status", [list("FfS"), [1, 1, 0], [True, True, False], np.array([True, True, False])])
def test_a_status_is_a_letter_a_number_or_a_truth_value(status):
    found = zfxl.analyse("cycles", {"cycles": [10, 20, 68], "status": status})
    assert found.results["cycle_risk"] == pytest.approx(2 / 100)


def test_any_number_may_be_a_name():
    found = zfxl.analyse("series", PUMP, product=1.5, lot_number=float("inf"), **CLAIM)
    assert found.identification == {"Product": "1.5", "Lot number": "Infinity"}


def test_a_missing_input_is_no_error():
    found = zfxl.analyse("series", PUMP, **CLAIM | {"required": float("nan")})
    assert (found.verdict, found.results["lcb"]) == ("CHECK INPUT", pytest.approx(PUMP_IMP2B))


@pytest.mark.parametrize(
    ("kind", "table", "inputs", "identifier", "quoted"),
    [
        ("serial", PUMP, {}, "unknown_choice", "serial"),
        ("selftest", None, {}, "unknown_choice", "selftest"),
        ("series", PUMP, {"mision_time": 1}, "unknown_input", "mision_time.*mission_time"),
        ("series", PUMP | {"hours": 1}, {}, "unknown_column", "hours.*component, units"),
        ("plan", PUMP, {}, "unknown_column", "units"),
        ("series", [[1, 2]], {}, "not_a_table", "table"),
        ("measurements", pd.Series([1, 2]), {}, "not_a_table", "table"),
        ("series", None, {"table": PUMP}, "unknown_input", "by position"),
        ("measurements", pd.DataFrame({"values": [150, 151, 153]}).to_dict(), {}, "not_a_list", "values.*dict"),
        ("measurements", {"values": {150, 151, 153}}, {}, "not_a_list", "values.*set"),
        ("sequential", None, {"accept": {1: 500}}, "not_a_list", "accept"),
        (
            "passfail",
            {"trials": pd.Series([5, 100])[::-1], "failures": pd.Series([0, 3])},
            {},
            "rows_in_another_order",
            "failures",
        ),
        ("weibull", {"times": [5, 9]}, {}, "missing_column", "^status"),
        ("series", PUMP, {"required": "90%"}, "invalid_input", r"Required reliability.* 0\.95"),
        ("series", pd.DataFrame(PUMP)[["units", "shape", "shape"]], {}, "repeated_column", "shape"),
        ("series", PUMP | {"shape": [1, 2]}, {}, "unequal_lengths", "shape.*2.*5"),
        ("series", PUMP | {"shape": [2]}, {}, "unequal_lengths", "shape.*1.*5"),
        ("series", PUMP, {"confidence": 90}, "invalid_input", r"Confidence level \(confidence\) is 90.* 0\.95"),
        ("series", PUMP, {"mission_time": float("inf")}, "invalid_input", "Mission time .* is inf"),
        ("series", PUMP, {"mission_time": 10**400}, "invalid_input", "Mission time .* is inf"),
        ("series", PUMP, {"mission_time": [1, 2]}, "invalid_input", "Mission time"),
        ("series", PUMP, {"mission_time": True}, "invalid_input", "Mission time"),
        ("series", PUMP | {"test_time": pd.to_timedelta(TIMES, "h")}, {}, "invalid_cell", "Data row 1: Test duration"),
        ("series", PUMP | {"test_time": np.array(TIMES, "m8[ns]")}, {}, "invalid_cell", "Data row 1: Test duration"),
        ("series", PUMP | {"units": [12, 10, "8", 15, 20]}, {}, "invalid_cell", 'Data row 3: Units tested.*"8"'),
        ("cycles", {"cycles": [5], "status": [["F"]]}, {}, "invalid_cell", "Data row 1: Status"),
        ("cycles", {"cycles": np.ones((2, 2)), "status": "F"}, {}, "invalid_cell", "Data row 1: Failure-free cycles"),
        ("sequential", None, {"good": "x", "accept": [datetime.date(2026, 1, 1)]}, "invalid_input", "Upper test"),
    ],
)
def test_invalid_input_is_refused(kind, table, inputs, identifier, quoted):
    with pytest.raises(Refusal, match=quoted) as refused:
        zfxl.analyse(kind, table, **(CLAIM if kind == "series" else {}) | inputs)
    assert refused.value.id == identifier


def as_advised(table, **headings):
    """The table after pasting the code that the refusal shows, and the rest of the advice."""
    with pytest.raises(Refusal) as refused:
        zfxl.analyse("series", table, **CLAIM)
    assert refused.value.id == "unknown_column"
    code, rest = re.search(r"(table[.\[].*\]\])(.*)", refused.value.advice).groups()
    for name, heading in headings.items():
        code = code.replace(f"your heading for {name}", heading)
    return eval(code, {"table": table}), rest


def test_the_selection_that_is_shown_for_extra_columns_works_and_names_what_it_drops():
    table = pd.DataFrame(PUMP).assign(serial=list("abcde"), quantity=1, Anzahl=2)
    selected, rest = as_advised(table)
    assert set(selected) == set(table) - {"serial", "Anzahl"} and "'serial', 'Anzahl'" in rest
    assert zfxl.analyse("series", selected, **CLAIM).results["lcb"] == pytest.approx(PUMP_IMP2B)


@pytest.mark.parametrize("heading", ["Quantity", "quantitiy", "Quantity in system"])
def test_the_selection_does_not_drop_a_misspelt_column_that_would_fail_the_system(heading):
    selected, _ = as_advised(pd.DataFrame(PUMP | {heading: 10, "serial": 1}))
    found = zfxl.analyse("series", selected, **CLAIM)
    assert (found.verdict, found.results["lcb"]) == ("FAIL", pytest.approx(PUMP_IMP2B**10))


def test_a_needed_column_under_another_name_is_to_be_renamed():
    selected, _ = as_advised(pd.DataFrame(PUMP).rename(columns={"test_time": "Hours"}), test_time="Hours")
    assert zfxl.analyse("series", selected, **CLAIM).results["lcb"] == pytest.approx(PUMP_IMP2B)


def test_series_with_unrelated_indexes_are_paired_by_position():
    table = PUMP | {"units": pd.Series(UNITS, list("abcde")), "shape": pd.Series(SHAPES)}
    assert zfxl.analyse("series", table, **CLAIM).results["lcb"] == pytest.approx(PUMP_IMP2B)
