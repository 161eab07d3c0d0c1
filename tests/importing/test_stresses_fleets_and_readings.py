"""Tables for `alt`, `compare`, `mtbf` and `degradation`, and failure modes. Each can be worked out by eye."""

import pytest

from tests.problems import asks, rejects
from zfxl.common.problem import Problem
from zfxl.importing import Options
from zfxl.importing.opening.sources import open_source
from zfxl.importing.review_screen.proposal import propose

LEVELS = "Hours,Status,Temp (°F) / 900,F,185 / 1000,S,185 / 300,F,257 / 420,F,257"
LISTS = "Hours at 85 °C,Hours at 125 °C / 900,300 / 1000+,420 / ,510"
READOUTS = "Temp (°C),Inspection (h),Failures,Suspensions / 85,500,1,0 / 85,1000,2,7 / 125,250,4,0 / 125,1000,5,1"
SORTED = "".join(f" / {{{row // 150}}},{100 + 7 * row},F" for row in range(300))
TOTALS = "Machine,Operating hours,Failures / M1,4100,3 / M2,5230,2 / M3,3980,0"
HISTORY = "System,Age (h),Event / A,100,1 / A,450,1 / A,900,0 / B,300,1 / B,800,0"
LONG = "Unit,Hours,Wear (mm) / A,100,1.1 / A,200,2.3 / B,100,1.4 / B,200,2.9"
READINGS = [["A", 100, 1.1], ["A", 200, 2.3], ["B", 100, 1.4], ["B", 200, 2.9]]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        (LEVELS, "alt"),
        (LISTS, None),
        (READOUTS, "alt"),
        ("85 °C,125 °C / 10.4,11.2 / 15.1,10.9 / 12.2,14.0", None),
        pytest.param("Temp (°C),Hours,Status" + SORTED.format(85, 125), None, id="sorted by stress"),
        pytest.param("Supplier,Hours,Status" + SORTED.format("A", "B"), None, id="sorted by design"),
        pytest.param("Temp (°C),Hours,Status" + SORTED.format(85, 85), None, id="one stress"),
        (TOTALS, "mtbf"),
        (HISTORY, "mtbf"),
        (LONG, "degradation"),
        ("Hours,LED1,LED2 / 0,100,100 / 500,98.2,97.5 / 1000,96.1,95.4 / 1500,94.3,92.8", None),
        ("Supplier,Cycles,Status / A,400,F / A,650,F / B,900,S / B,700,F", "compare"),
        ("Supplier A (h),Supplier B (h) / 400,900 / 650,700 / 520,810", None),
    ],
)
def test_the_template_is_proposed(tmp_path, text, kind):
    (path := tmp_path / "table.csv").write_text(text.replace(" / ", "\n"), "utf-8")
    assert propose(open_source(path), Options()) == kind


def test_a_temperature_is_converted_and_sets_the_law(read):
    table = read(LEVELS, "alt")
    assert ([row[2] for row in table.rows], table.inputs) == ([85, 85, 125, 125], {"law": "Arrhenius"})


@pytest.mark.parametrize(
    ("headings", "levels", "law", "unit"),
    [
        ("Hours at 85 °C,Hours at 125 °C", (85, 125), "Arrhenius", "h"),
        ("85 °C,125 °C", (85, 125), "Arrhenius", ""),
        ("Life test / 185°F (days),257°F (days)", (85, 125), "Arrhenius", "days"),
        ("26.5 kV,38 kV", (26.5, 38), "Power", ""),
    ],
)
def test_one_list_for_each_stress_level(read, headings, levels, law, unit):
    table, (low, high) = read(f"{headings} / 900,300 / 1000+,420 / ,510", "alt"), levels
    rows = [[900, "F", low], [1000, "S", low], [300, "F", high], [420, "F", high], [510, "F", high]]
    assert ([row[:3] for row in table.rows], table.inputs["law"], table.time_unit) == (rows, law, unit)
    assert table.inputs.get("stress_unit") == ("kV" if law == "Power" else None)


@pytest.mark.parametrize(
    ("headings", "said"),
    [
        ("85 °C,257 °F", "its stresses are in C and in F"),
        ("85 °C (h),125 °C (days)", "times are in h and in days"),
        ("85 °C 10 V,125 °C 20 V", 'no column for "Time"'),
    ],
)
def test_lists_whose_headings_disagree_or_give_two_stresses(read, headings, said):
    with pytest.raises(Problem, match=said):
        read(f"{headings} / 900,300 / 950,420 / 990,510", "alt")


@pytest.mark.parametrize(("kind", "headings"), [("alt", "85 °C,125 °C"), ("compare", "Old,New")])
def test_a_unit_with_no_time_in_a_list_is_not_dropped_unseen(read, kind, headings):
    table = read(f"{headings} / 900,300 / 950+,420 / n/a,510 / ,640", kind)
    assert len(table.rows) == 6 and [text[:34] for text in table.cautions] == ['1 of the entries, such as "n/a", g']


def test_some_of_the_lists_may_be_chosen(read):
    chosen = (("values", "A"), ("values", "C"))
    table = read("85 °C,105 °C,125 °C / 900,600,300 / 950,700,420", "alt", columns=chosen, ignores_rest=True)
    assert [(row[0], row[2]) for row in table.rows] == [(900, 85), (950, 85), (300, 125), (420, 125)]


def test_counts_at_each_inspection_start_again_at_each_level_or_design(read):
    at_85 = [[500, "F", 85, 1, 0], [1000, "F", 85, 2, 500], [1000, "S", 85, 7, None]]
    at_125 = [[250, "F", 125, 4, 0], [1000, "F", 125, 5, 250], [1000, "S", 125, 1, None]]
    assert [row[:5] for row in read(READOUTS, "alt").rows] == at_85 + at_125
    designs = READOUTS.replace("Temp (°C)", "Design").replace("85,", "Old,").replace("125,", "New,")
    table = read(designs, "compare")
    assert table.rows[3:] == [["New", time, status, count, since] for time, status, _, count, since in at_125]
    assert table.inputs == {"new": "New"} and len(table.notes) == len(set(table.notes))


@pytest.mark.parametrize("reading", ["<5", "≥ 9,5", "1500+"])
def test_a_reading_beyond_the_gauge_is_not_to_be_retyped_as_its_limit(read, reading):
    with rejects("limit_for_number", r"line 3.*is a limit, not a number. For a test result, type the exact value"):
        read(f"Part;Leak rate (ml) / a;5,2 / b;{reading} / c;7,3", "measurements", columns=(("values", "B"),))


def test_two_stresses_and_one_that_is_constant(read):
    text = "Voltage,Temp,Hours to failure / 10,85,900 / 20,85,500 / 10,{0},300 / 20,{0},100"
    table = read(text.format(125), "alt")
    assert (table.rows[3], table.inputs) == ([100, "F", 125, 1, None, 20], {"law": "Arrhenius", "law2": "Power"})
    table = read(text.format(85), "alt")
    assert (table.rows[3], table.inputs) == ([100, "F", 20, 1, None, None], {"law": "Power"})


@pytest.mark.parametrize(
    "text",
    [
        "Supplier,Hours,Status / Old,400,F / Old,650,F / New,900,S",
        "Hours,Status,Alloy / 400,F,Old / 650,F,Old / 900,S,New",
        "Old,New / 400,900+ / 650,",
    ],
)
def test_two_designs(read, text):
    table = read(text, "compare")
    assert [row[:3] for row in table.rows] == [["Old", 400, "F"], ["Old", 650, "F"], ["New", 900, "S"]]
    assert table.inputs == {"new": "New"}


@pytest.mark.parametrize(
    ("text", "layout", "rows"),
    [
        (TOTALS, "Totals", [["M1", 4100, 3], ["M2", 5230, 2], ["M3", 3980, 0]]),
        (HISTORY, "Log", [["A", 100, 1], ["A", 450, 1], ["A", 900, 0], ["B", 300, 1], ["B", 800, 0]]),
        ("Pump,Hours,Status / A,100,F / A,900,S", "Log", [["A", 100, 1], ["A", 900, 0]]),
        ("Failure no,Cumulative hours / 1,20 / 2,90 / 3,400", "Log", [[None, 20, 1], [None, 90, 1], [None, 400, 1]]),
        ("Unit,Hours between failures / A,50 / B,70 / A,30", "Log", [["A", 50, 1], ["B", 70, 1], ["A", 80, 1]]),
    ],
)
def test_totals_and_logs(read, text, layout, rows):
    table = read(text, "mtbf")
    assert (table.rows, table.inputs) == (rows, {"layout": layout})


@pytest.mark.parametrize(
    "text",
    [
        LONG,
        "Hours,A,B / 100,1.1,1.4 / 200,2.3,2.9",
        "Unit,100,200 / A,1.1,2.3 / B,1.4,2.9",
        "Wear test / Specimen,100 h,200 h,300 h / A,1.1,2.3,* / B,1.4,2.9,",
        "Serial,t=100,t=200 / A,1.1,2.3 / B,1.4,2.9",
    ],
)
def test_readings_in_each_layout(read, text):
    table = read(text, "degradation")
    assert sorted(table.rows) == READINGS and table.time_unit in ("", "h", "hours", "Hours")


def test_units_that_are_numbered_and_the_unit_of_the_times(read):
    assert read("Weeks,Unit 1,Unit 2,Unit 3 / 0,5.5,6.1,5.2 / 4,7.5,8.5,7.1", "degradation").rows[4] == [
        "Unit 2",
        4,
        8.5,
    ]
    table = read("Unit,Week 1,Week 4 / 1,5.5,7.5 / 2,6.1,8.5 / 3,5.2,7.1", "degradation")
    assert (table.rows[3], table.time_unit) == (["2", 4, 8.5], "week")


@pytest.mark.parametrize(
    "text",
    [
        "Hours,Status,Failure mode / 400,F,Seal / 650,F,Wear / 900,S,",
        "Hours,Failure mode / 400,Seal / 650,Wear / 900,Censored",
    ],
)
def test_failure_modes_are_kept(read, text):
    assert [(row[1], row[-1]) for row in read(text, "weibull", modes=True).rows] == [
        ("F", "Seal"),
        ("F", "Wear"),
        ("S", None),
    ]


def test_an_error_value_in_a_lone_column_is_no_remark(read):
    with rejects("error_in_cell", r"line 2.*#DIV/0!"):
        read("Diameter / #DIV/0! / 5.1 / 5.2 / 5.3", "measurements")


def test_downtime_is_not_a_number_of_failures_and_totals_need_their_failures(read):
    log = "Machine,Hours,Downtime (h) / P1,420,1 / P1,1300,0 / P2,800,0 / P2,2100,1"
    assert [row[2] for row in read(log, "mtbf", ignores_rest=True).rows] == [1] * 4
    with asks("which_column", 'no column for "Failures"'):
        read("Machine,Operating hours / P1,8200 / P2,7400 / P3,6900", "mtbf")


def test_numbered_failures_an_end_of_test_and_hours_since_the_last_repair(read):
    numbered = "Failure,Test hours / 1,12 / 2,40 / 3,95"
    assert [row[2] for row in read(numbered, "mtbf").rows] == [1, 1, 1]
    assert [row[2] for row in read(numbered + " / End of test,160", "mtbf", ignores_rest=True).rows] == [1, 1, 1, 0]
    assert [row[1] for row in read("Machine,Hours since last repair / P,420 / P,880", "mtbf").rows] == [420, 1300]


def test_humidity_in_percent_is_a_second_stress(read):
    table = read("Temp (C),RH (%),Hours to failure / 85,85,300 / 85,60,700 / 65,85,900", "alt")
    assert ([row[-1] for row in table.rows], table.inputs["law2"]) == ([85, 60, 85], "Power")


def test_columns_that_are_lots_are_the_subgroups(read):
    table = read("Lot A,Lot B / 5.1,5.2 / 5.3,5.0 / 5.0,5.4", "measurements")
    assert [row[1] for row in table.rows] == ["Lot A", "Lot B"] * 3
