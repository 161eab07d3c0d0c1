"""Tables of many characteristics, as inspection departments and measuring machines write them."""

import pytest

from tests.importing.test_review_screen import review_of
from tests.support import ROOT
from zfxl.common.problem import Problem
from zfxl.importing import IMPORTERS, Options, read_table
from zfxl.importing.words import callouts
from zfxl.templates import create

BORE, LENGTH = [25.01, 24.98, 25.03], [80.1, 79.9, 80.05]
BOTH = {"Bore": (24.9, 25.1, BORE), "Length": (79.8, 80.2, LENGTH)}
WIDE = "1,25.01,80.1 / 2,24.98,79.9 / 3,25.03,80.05"


def by_name(table):
    found = {}
    for name, value, lower, upper, *_ in table.rows:
        found.setdefault(name, (lower, upper, []))[2].append(value)
    return found


def long(headings, bore, length, *, only_first=False):
    lines = [headings]
    for name, stated, values in (("Bore", bore, BORE), ("Length", length, LENGTH)):
        blank = "," * stated.count(",")
        for part, value in enumerate(values, 1):
            is_left_out = only_first and part > 1
            lines.append(f"{part},{'' if is_left_out else name},{blank if is_left_out else stated},{value}")
    return " / ".join(lines)


def test_the_sample_has_30_characteristics_of_which_22_reach_the_ppk():
    path = ROOT / "tests" / "inputs" / "reviews" / "many_characteristics.xlsx"
    table = read_table(path, IMPORTERS["characteristics"], Options(asks_doubts=True))
    named = create("characteristics", table, [("required_ppk", "1.33")], blank=True)[1].named
    assert [named[name] for name in ("verdict", "characteristic_count", "pass_count")] == ["FAIL", 30, 22]
    assert named["ppk"] == pytest.approx(0.80772, abs=1e-5) and not table.cautions


LAYOUTS = {
    "rows of limits": f"Part,Bore,Length / LSL,24.9,79.8 / USL,25.1,80.2 / {WIDE}",
    "limits at the bottom": f"Part,Bore,Length / {WIDE} / Upper limit,25.1,80.2 / Lower limit,24.9,79.8",
    "labels on the right": "Bore,Length,Part / 24.9,79.8,LSL / 25.1,80.2,USL / "
    "25.01,80.1,1 / 24.98,79.9,2 / 25.03,80.05,3",
    "a column of remarks": "Part,Bore,Length,Remarks / LSL,24.9,79.8,seen / USL,25.1,80.2,seen / "
    + WIDE.replace(" / ", ",seen / ")
    + ",seen",
    "labels under no heading": f",Bore,Length / Lower spec,24.9,79.8 / Upper spec,25.1,80.2 / {WIDE}",
    "rows of tolerances": f"No.,Bore,Length / Nominal,25,80 / +Tol,0.1,0.2 / -Tol,0.1,0.2 / {WIDE}",
    "signed tolerances": f"No.,Bore,Length / Nominal,25,80 / Upper tol,0.1,0.2 / Lower tol,-0.1,-0.2 / {WIDE}",
    "one tolerance": f"Serial,Bore,Length / Nominal,25,80 / Tolerance,±0.1,±0.2 / {WIDE}",
    "specification in a cell": f"Part,Bore,Length / Spec,25 ± 0.1,80 +/- 0.2 / {WIDE}",
    "a row for each value": long("Part,Characteristic,LSL,USL,Value", "24.9,25.1", "79.8,80.2"),
    "named only once": long("Part,Feature,LSL,USL,Measured", "24.9,25.1", "79.8,80.2", only_first=True),
    "a measuring machine": long("Part No,Feature,Nominal,+Tol,-Tol,Actual", "25,0.1,0.1", "80,0.2,0.2"),
    "a row for each characteristic": "Characteristic,LSL,USL,Part 1,Part 2,Part 3 / Bore,24.9,25.1,25.01,24.98,25.03 / "
    "Length,79.8,80.2,80.1,79.9,80.05",
    "a dimensional report": "Item,Description,Specification,Sample 1,Sample 2,Sample 3 / "
    "1,Bore,Ø25 ±0.1,25.01,24.98,25.03 / 2,Length,80 ±0.2,80.1,79.9,80.05",
    "a part approval form": "Item,Dimension/Specification,Specification/Limits,Part 1,Part 2,Part 3\n"
    "1,Bore,24.9-25.1,25.01,24.98,25.03\n2,Length,80 +0.2/-0.2,80.1,79.9,80.05",
    "in German": "Merkmal;Nennmaß;Obere Toleranz;Untere Toleranz;Teil 1;Teil 2;Teil 3 / "
    "Bore;25;0,1;-0,1;25,01;24,98;25,03 / Length;80;0,2;-0,2;80,1;79,9;80,05",
    "parts headed by numbers": "Characteristic,LSL,USL,1,2,3 / Bore,24.9,25.1,25.01,24.98,25.03 / "
    "Length,79.8,80.2,80.1,79.9,80.05",
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_layout_gives_the_same_characteristics(read, name):
    table = read(LAYOUTS[name], "characteristics")
    assert (by_name(table), table.cautions, table.test_name) == (BOTH, [], "")


@pytest.mark.parametrize("name", LAYOUTS)
def test_the_screen_proposes_it_and_is_ready(name):
    screen = review_of(LAYOUTS[name].replace(" / ", "\n")).screen()
    assert (screen.kind, screen.obstacle) == ("characteristics", "")


def test_the_units_of_a_subgroup_are_not_proposed_as_characteristics():
    rows = "\n".join(f"{n},{25 + n / 100},{25.02 - n / 100}" for n in range(1, 7))
    assert review_of(f"Subgroup,x1,x2\nLSL,24.9,24.9\nUSL,25.1,25.1\n{rows}").screen().kind == "measurements"


@pytest.mark.parametrize(
    "content",
    [
        f"Part,Bore (mm),Force (N) / LSL,24.9,70 / {WIDE}",
        f"Part,Bore,Force / Unit,mm,N / LSL,24.9,70 / {WIDE}",
        "Characteristic,Unit,LSL,Value / Bore,mm,24.9,25.01 / Force,N,70,80.1 / Bore,mm,24.9,25.02 / Force,N,70,80.3",
    ],
)
def test_each_characteristic_keeps_its_unit(read, content):
    table = read(content, "characteristics")
    assert {row[0]: row[4] for row in table.rows if row[4]} == {"Bore": "mm", "Force": "N"}


def test_a_limit_is_exactly_the_sum_that_the_drawing_means(read):
    table = read("Part,A,B / Nominal,0.1,1.1 / Tol ±,0.2,0.1 / 1,0.3,1.2 / 2,0.2,1.1 / 3,0.1,1", "characteristics")
    assert [limits[:2] for limits in by_name(table).values()] == [(-0.1, 0.3), (1.0, 1.2)]


def test_a_tolerance_that_may_be_the_whole_width_gives_no_limits(read):
    table = read(f"Part,Bore,Length / Nominal,25,80 / Tol,0.2,0.4 / {WIDE}", "characteristics")
    assert by_name(table) == {"Bore": (None, None, BORE), "Length": (None, None, LENGTH)}


def test_a_lower_tolerance_may_be_above_the_nominal_size_but_not_of_unclear_sign(read):
    content = f"Part,Bore,Length / Nominal,25,80 / Upper tol,0.1,0.2 / Lower tol,0.02,-0.2 / {WIDE}"
    assert [limits[0] for limits in by_name(read(content, "characteristics")).values()] == [25.02, 79.8]
    for unclear in (content.replace("Lower tol", "-Tol"), content.replace("-0.2", "0")):
        with pytest.raises(Problem) as raised:
            read(unclear, "characteristics")
        assert raised.value.id == "tolerance_sign_unclear"


def test_columns_or_rows_with_one_name_stay_different_characteristics(read):
    wide = read(f"Part,D,d / LSL,24.9,79.8 / {WIDE}", "characteristics")
    assert list(by_name(wide)) == ["D (column B)", "d (column C)"]
    rows = read("Feature,USL,Part 1,Part 2 / R,3,2.5,2.6 / R,3,2.1,2.2 / Range,9,8.1,8.3", "characteristics")
    assert list(by_name(rows)) == ["R (line 2)", "R (line 3)", "Range"]


def test_one_name_with_two_limits_is_an_error_that_names_the_line(read):
    with pytest.raises(Problem, match="line 3") as raised:
        read("Feature,USL,Value / Hole,3,2.5 / Hole,9,8.1 / Hole,3,2.6", "characteristics")
    assert raised.value.id == "limits_differ"


def test_a_column_with_no_limit_and_a_part_that_is_measured_twice_are_asked_about(read):
    for content, heading in (
        (
            "Part,Bore,Length,Double / LSL,24.9,79.8, / 1,25.01,80.1,50.02 / 2,24.98,79.9,49.96 / 3,25.03,80,50.06",
            "Double",
        ),
        (f"Part,Bore,Length / LSL,24.9,79.8 / {WIDE} / {WIDE}", "same part"),
    ):
        with pytest.raises(Problem, match=heading) as raised:
            read(content, "characteristics")
        assert raised.value.severity == "to do"


def test_a_characteristic_with_no_values_is_not_dropped_unseen(read):
    content = "Feature,USL,Part 1,Part 2 / Bore,3,2.5,2.6 / Slot,3,, / Pin,9,8.1,8.2 / Deburr,,OK,OK"
    table = read(content, "characteristics")
    assert by_name(table) == {"Bore": (None, 3, [2.5, 2.6]), "Slot": (None, 3, [None]), "Pin": (None, 9, [8.1, 8.2])}
    assert ['"Deburr"' in caution for caution in table.cautions] == [True]
    named = create("characteristics", table, [("required_ppk", "1.33")], blank=True)[1].named
    assert named["verdict"] == "CHECK INPUT" and "(Slot)" in named["check"]
    with pytest.raises(Problem, match="line 5"):
        read(content.replace("OK,OK", "OK,NOK"), "characteristics")


@pytest.mark.parametrize(
    ("text", "limits"),
    [
        ("2X Ø25 ± .05", (24.95, 25.05)),
        ("25,0 +/- 0,05 mm", (24.95, 25.05)),
        ("-5 V ± 0.25 V", (-5.25, -4.75)),
        ("200 ± 1%", (198, 202)),
        ("40 +0.2/-0", (40, 40.2)),
        ("12 −0.016/−0.050", (11.95, 11.984)),
        ("30 +0.041 +0.02", (30.02, 30.041)),
        ("11.950 - 11.984", (11.95, 11.984)),
        ("-5 to 5", (-5, 5)),
        ("0.05 MAX", (None, 0.05)),
        ("≤ 0.05", (None, 0.05)),
        ("min. 55 HRC", (55, None)),
        ("55 MIN", (55, None)),
        *(
            (text, None)
            for text in ("30.03 ± 5 µm", "2.5 m ± 3 mm", "50% ± 2%", "1,250 ± 5", "25 -0.1", "25 H7", "5 min", "25")
        ),
    ],
)
def test_a_specification_is_read_wholly_or_not_at_all(text, limits):
    callout = callouts.read(text)
    assert (callout and callout[:2]) == limits


def test_a_specification_that_is_not_understood_is_named_and_gives_no_limits(read):
    table = read(
        "Feature,Spec,Part 1,Part 2 / Bore,25 ± 0.1,25,25.01 / Pin,30.03 ± 5 µm,30.03,30.031", "characteristics"
    )
    assert by_name(table)["Pin"][:2] == (None, None) and any("30.03 ± 5 µm" in note for note in table.notes)


@pytest.mark.parametrize(
    "content",
    [
        "Feature,Nominal (mm),Tol ± (µm),Part 1,Part 2 / Pin,30.03,5,30.03,30.031",
        "Feature,Nominal,+Tol (µm),Part 1,Part 2 / Pin,30.03,5,30.03,30.031",
        "Feature,Nominal,Tol ± (%),Part 1,Part 2 / Vref,1.2,1,1.216,1.204",
        "Feature,Nominal,Tol ±,Part 1,Part 2 / Vref,0.6,1%,0.606,0.604",
        "Feature,Value (mm),USL (µm) / Flat,0.059,50 / Flat,0.062,50",
        "Feature,Unit,Spec,Value / Flat,mm,50 µm MAX,0.059 / Flat,mm,50 µm MAX,0.062",
        f"Part,Bore (mm),Length (mm) / Nominal,25,80 / Tol ± (µm),100,200 / {WIDE}",
    ],
)
def test_limits_in_another_unit_than_the_values_are_rejected(read, content):
    with pytest.raises(Problem) as raised:
        read(content, "characteristics")
    assert raised.value.id == "mixed_units"


@pytest.mark.parametrize(
    "content",
    [
        "Part,Feature,USL,Value / 1,Hole,9,8.1 / 1,Hole,9,8.8 / 2,Hole,9,8.2 / 2,Hole,9,8.9",
        "Feature,USL,Value / Hole,9,8.1 / Hole,,8.2 / Hole,9,8.8 / Hole,,8.9",
    ],
)
def test_features_with_one_name_are_not_pooled_unasked(read, content):
    with pytest.raises(Problem) as raised:
        read(content, "characteristics", columns=[("part", "Part")] * content.startswith("Part"))
    assert raised.value.id == "repeated_records"
    apart = by_name(read(content, "characteristics", rows="separate"))
    assert apart == {"Hole #1": (None, 9, [8.1, 8.2]), "Hole #2": (None, 9, [8.8, 8.9])}


def test_the_word_characteristic_may_stand_in_the_corner(read):
    table = read(f"Characteristic,Dim 1,Dim 2 / LSL,24.9,79.8 / USL,25.1,80.2 / {WIDE}", "characteristics")
    assert by_name(table) == {"Dim 1": BOTH["Bore"], "Dim 2": BOTH["Length"]}


def test_rows_of_characteristics_are_never_read_as_parts(read):
    with pytest.raises(Problem) as raised:
        read("What,USL,Part 1,Part 2 / Bore,26,25.01,25.02 / Length,,80.1,80.2", "characteristics")
    assert raised.value.id == "which_column" and "characteristic=What" in str(raised.value)


def test_a_word_in_place_of_a_value_is_an_error(read):
    with pytest.raises(Problem, match="line 4"):
        read("Part,Bore,Length / LSL,24.9,79.8 / 1,25.01,80.1 / 2,broke,79.9 / 3,25.03,80.05", "characteristics")
    with pytest.raises(Problem, match="line 5"):
        read("Part,Bore,Length / LSL,24.9,79.8 / A,25.01,80.1 / B,25,80 / C,<24,<79 / D,25.03,80.05", "characteristics")


def test_each_lot_gets_its_own_verdict_or_else_is_a_subgroup(read):
    lots = read("Lot,Force (N),LSL / A,41.2,38 / A,42.5,38 / B,39.1,38 / B,40.3,38", "characteristics")
    assert by_name(lots) == {"Lot A": (38, None, [41.2, 42.5]), "Lot B": (38, None, [39.1, 40.3])}
    content = "Lot,Bore,Length / LSL,24.9,79.8 / 7,25.01,80.1 / 7,24.98,79.9 / 8,25.03,80.05 / 8,25,80.15"
    assert [row[5] for row in read(content, "characteristics").rows] == list("77887788")
    each = by_name(read(content, "characteristics", columns=[("lot", "Lot")]))
    assert each["Length, Lot 8"] == (79.8, None, [80.05, 80.15]) and len(each) == 4
