"""Subgroups, limits, dates, lots, notes and sheets. Each table is small enough to be worked out by eye."""

import datetime
import io
import zipfile

import pytest

from tests.problems import asks, rejects
from tests.support import workbook
from zfxl.common.problem import Problem
from zfxl.importing import IMPORTERS, Question, read_table

WIDE = " / 1,24.989,25.021,24.957 / 2,25.007,25.024,24.979 / 3,24.997,24.982,24.989"
STACKED = [24.989, 25.021, 24.957, 25.007, 25.024, 24.979, 24.997, 24.982, 24.989]


def values(table):
    return [row[0] for row in table.rows]


@pytest.mark.parametrize(
    "headings", ["Subgroup,Value,Value 2,Value 3", "Sample,x1,x2,x3", "Lot,Obs A (mm),Obs B (mm),Obs C (mm)"]
)
def test_subgroups_across_columns_are_stacked(read, headings):
    table = read(headings + WIDE, "measurements")
    assert (values(table), [row[1] for row in table.rows], table.cautions) == (STACKED, list("111222333"), [])


@pytest.mark.parametrize(
    "headings",
    ["Subgroup,Value,Left,Right", "Subgroup,Trial 1,Trial 2,Trial 3", "Part,x1,x2,x3", "Lot,Before,During,After"],
)
def test_columns_within_one_percent_are_never_dropped_and_stack_on_request(read, headings):
    with pytest.raises(Question, match="subgroup"):
        read(headings + WIDE, "measurements")
    assert values(read(headings + WIDE, "measurements", columns=[("values", c) for c in "BCD"])) == STACKED
    assert values(read(headings + WIDE, "measurements", columns=[("values", "C")], ignores_rest=True)) == STACKED[1::3]


def test_different_characteristics_are_not_stacked(read):
    with asks("which_column"):
        read("Dim 1,Dim 2 / 5.01,20.1 / 5.02,20.3 / 4.98,19.9", "measurements")


def test_the_mean_and_the_range_of_each_row_are_exact_functions(read):
    text = "x1,x2,Mean,Range / 10.1,10.5,10.3,0.4 / 9.8,10.4,10.1,0.6 / 10.0,9.8,9.9,0.2"
    assert values(read(text, "measurements")) == [10.1, 10.5, 9.8, 10.4, 10.0, 9.8]


@pytest.mark.parametrize(("heading", "names"), [("Subgroup", "1,1,2,2"), ("Sample", "1,,2,"), ("Los", "1,1,2,2")])
def test_a_subgroup_column_is_no_repair_history(read, heading, names):
    rows = map(",".join, zip(names.split(","), ("5.1", "5.3", "4.9", "5.0"), strict=True))
    assert [row[1] for row in read("\n".join([f"{heading},Dia", *rows]), "measurements").rows] == list("1122")


@pytest.mark.parametrize("headings", ["Subgroup,Average (mm),n", "Nr,Mittelwert,n", "Subgroup,Width,Subgroup size"])
def test_averages_are_not_units(read, headings):
    with asks("values_may_be_averages"):
        read(f"{headings} / 1,39.97,5 / 2,40.02,5 / 3,39.94,5", "measurements")


def test_missing_readings_are_skipped_and_counted(read):
    table = read("x1,x2 / 5.1,* / ,5.2 / 4.9,NA / 5.0,5.3", "measurements")
    assert values(table) == [5.1, 5.2, 4.9, 5.0, 5.3] and "Skipped 3 missing readings" in str(table.notes)


@pytest.mark.parametrize(
    "text",
    [
        "Value,LSL,USL / 9.5,9,10.5 / 9.7,9,10.5",
        "Wert;UGW;OGW / 9,5;9;10,5 / 9,7;;",
        "Part,Value / LSL,9 / USL,10.5 / A1,9.5 / A2,9.7",
        "value (lsl=9 usl=10.5) / 9.5 / 9.7",
    ],
)
def test_the_limits_are_read(read, text):
    table = read(text, "measurements")
    assert (values(table), table.inputs, table.time_unit) == ([9.5, 9.7], {"lower_limit": 9, "upper_limit": 10.5}, "")


def test_limits_that_differ_are_different_characteristics(read):
    with rejects("limits_differ", r'line 3, under "LSL".*different characteristics'):
        read("Value,LSL / 9.5,9 / 20.1,19", "measurements")


def test_a_limit_on_the_command_line_replaces_the_whole_specification(zfxl_command, tmp_path):
    (tmp_path / "t.csv").write_text("Value,LSL,USL\n9.5,9,10.125\n9.7,9,10.125\n9.6,9,10.125\n")
    said = [
        zfxl_command("new", "measurements", "a.xlsx", "--force", "--from", "t.csv", *more)[1]
        for more in ((), ("--set", "lower_limit=8"))
    ]
    assert "between 9 and 10.125" in said[0] and "at or above 8" in said[1]


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("About the part,Values / Label,Load (N) / C0,5.5 / C1,6.5 / C2,7", "N"),
        ("Label,Load (N) / -,- / C0,5.5 / C1,6.5 / C2,7", "N"),
        ("Label,Load / -,kN / C0,5.5 / C1,6.5 / C2,7", "kN"),
        ("Load / 5.5 N / 6.5N / 7 N", "N"),
        ("SHAFT STUDY / COLUMNS-- /   1. WIDTH /   2. TRAY / WIDTH  TRAY / ------- /  5.5  1 /  6.5  1 /  7.0  1", ""),
        ("".join(f"Note {'x' * n} on the values / " for n in range(70)) + "Width" + " / 5.5 / 6.5 / 7", ""),
    ],
)
def test_notes_two_rows_of_headings_and_units(read, text, unit):
    table = read(text, "measurements")
    assert (values(table), table.time_unit) == ([5.5, 6.5, 7], unit)


def test_headings_that_need_both_rows(read):
    table = read(",Units,Test,Weibull,Number of / Part,tested,hours,shape,failures / Seal,8,100,2,1")
    assert table.rows[0][:5] == ["Seal", 8, 100, 2, 1]


def test_the_row_of_headings_can_be_given(read):
    assert values(read("Value / 1.5 / Again / 5.5 / 6.5", "measurements", heading_row=3)) == [5.5, 6.5]


@pytest.mark.parametrize(
    ("first", "second", "options"),
    [
        ("2024-01-19,2024-03-01", "2024-02-10,2024-02-13", {}),
        ("19/01/2024,01/03/2024", "10/02/2024,13/02/2024", {}),
        ("1/19/24,3/1/24", "2/10/24,2/13/24", {}),
        ("19.01.2024,01.03.2024", "10 Feb 2024,13-Feb-24", {}),
        ("01/01/2024,12/02/2024", "01/02/2024,04/02/2024", {"dates": "dmy"}),
    ],
)
def test_start_and_end_dates(read, first, second, options):
    table = read(f"Start date,End date,Status / {first},Failed / {second},Running", "weibull", **options)
    assert ([row[:2] for row in table.rows], table.time_unit) == ([[42, "F"], [3, "S"]], "days")


def test_dates_in_a_workbook(read):
    def fill(book, sheet):
        sheet.write_row(0, 0, ["Installed", "Failure date"])
        for at, day in enumerate((datetime.date(2024, 1, 2), datetime.date(2024, 3, 4))):
            sheet.write_datetime(1, at, day, book.add_format({"num_format": "dd/mm/yy"}))

    assert read(workbook(fill), "weibull").rows[0][:2] == [62, "F"]


def test_ambiguous_dates_and_the_cut_off_are_asked(read):
    text = "Installed,Failure date / 01/02/2024,05/03/2024 / 03/04/2024,"
    with asks("ambiguous_date", r"1 February 2024(.|\n)*2 January 2024"):
        read(text, "lifedata")
    with asks("cut_off_missing", "--cut-off 2024-04-03"):
        read(text, "lifedata", dates="dmy")
    assert [row[:2] for row in read(text, "lifedata", dates="dmy", cut_off="2024-04-13").rows] == [[33, "F"], [10, "S"]]
    for cut_off, words in (("2024-04-01", "not after the start"), ("5/6/2024", "unclear"), ("2999-01-01", "future")):
        with pytest.raises(Problem, match=words):
            read(text, "lifedata", dates="dmy", cut_off=cut_off)


def test_operating_hours_are_preferred_to_dates(read):
    assert values(read("Installed,Removed,Hours,Status / 2024-01-02,2024-03-04,310,F", "weibull")) == [310]


def test_a_failure_reason_that_is_blank_for_suspensions(read):
    text = "Hours,Scrap reason / 410,split / 655, / 720,bent"
    assert [row[1] for row in read(text, "weibull").rows] == list("FSF") and read(text, "weibull").cautions
    assert not read(text, "weibull", survived=["blank"]).cautions


def test_days_since_service_start_no_interval(read):
    text = "Days,Status,Days since service / 410,Failed,35 / 655,Failed,120 / 720,Running,14"
    with asks("may_affect_result", "Days since service"):
        read(text, "weibull")
    assert [row[3] for row in read(text, "weibull", ignores_rest=True).rows] == [None] * 3


def test_one_row_for_each_device(read):
    rows = [*(f"D{n},125,1000,Survived" for n in range(9)), "D9,125,640,Failed"]
    table = read("\n".join(["Device,Temperature (C),Hours,Status", *rows]), "accelerated")
    assert [row[:5] for row in table.rows] == [[None, 9, 1000, 125, 0], [None, 1, 640, 125, 1]]


@pytest.mark.parametrize(
    ("heading", "cell", "temperature"),
    [("Failures/Sample size", "1/77", "125 °C"), ("SS/Rejects", "77/1", "257°F"), ("Passed", "76 of 77", "398.15 K")],
)
def test_lots_as_they_are_reported(read, heading, cell, temperature):
    table = read(f"Lot,Temperature,Test time,{heading}\nA,{temperature},1000 hrs,{cell}", "accelerated")
    assert (table.rows[0][:5], table.time_unit) == (["A", 77, 1000, 125, 1], "h")


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("A,125,1000 hrs,77/77", "not clearly failures"),
        ("A,125,1000 hrs,0/77\nB,125,40 days,0/77", "this is in days"),
    ],
)
def test_cells_that_could_be_misread_are_rejected(read, rows, words):
    with pytest.raises(Problem, match=words):
        read(f"Lot,Temperature,Test time,Result\n{rows}", "accelerated")


def sheets(**tables):
    def fill(book, _):
        for name, rows in tables.items():
            sheet = book.add_worksheet(name)
            for at, row in enumerate(rows):
                sheet.write_row(at, 0, row)

    return workbook(fill)


def test_no_similar_sheet_is_passed_over(read):
    data = sheets(
        **{f"Lot{name}": [["Peel (N)"], [low], [30.5]] for name, low in zip("ABC", (29, 30, 22), strict=True)}
    )
    with asks("which_sheet", "LotA, LotB, LotC"):
        read(data, "measurements")
    table = read(data, "measurements", sheet="LotC")
    assert (values(table), table.selection) == ([22, 30.5], "the sheet LotC") and "LotA, LotB." in str(table.notes)


def test_the_sheet_is_asked_before_its_columns(read):
    data = sheets(Log=[["Hours", "Hours"], [2.5, 3], [3.5, 4]], Lives=[["Life hours"], [300], [420]])
    with asks("which_sheet", "--sheet Lives"):
        read(data, "weibull")


@pytest.mark.parametrize(
    ("name", "program"), [("a.mpx", "Minitab"), ("a.xlsx", "Minitab"), ("a.JMP", "JMP"), ("a.rsr23", "Weibull")]
)
def test_other_programs_files_are_named_with_the_way_to_export(tmp_path, name, program):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("sheets/0/sheet.json", "{}")
    (tmp_path / name).write_bytes(buffer.getvalue() if program == "Minitab" else b"\xff\xff\0\0")
    with rejects("other_program", f"is a {program}.* file, which zfxl cannot read. In {program}"):
        read_table(tmp_path / name, IMPORTERS["weibull"])


@pytest.mark.parametrize("first", ["A,,F", "A,about 15,F", "Unit,inf,F", "A,１５,F", "A,#DIV/0!,F"])
def test_a_mistyped_first_row_is_not_taken_for_headings(read, first):
    with pytest.raises(Problem, match="line 2"):
        read(f"Unit,Hours,Status / {first} / B,900,S / C,450,F / D,470,F", "weibull")
