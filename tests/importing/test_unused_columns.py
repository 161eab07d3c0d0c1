"""What `zfxl new` does about a column that it does not use."""

import pytest

from tests.problems import asks, rejects
from zfxl.common.problem import Problem
from zfxl.importing import Options, Question

ROWS = ("310,F", "480,F", "650,S", "660,S", "700,F", "900,S")


def beside(heading, entries):
    return "\n".join([f"Hours,Status,{heading}", *map(",".join, zip(ROWS, entries.split(","), strict=True))])


@pytest.mark.parametrize(
    ("heading", "entries", "why"),
    [
        ("Temp C", "85,85,85,85,85,85", "the same"),
        ("entry", "0,0,0,0,0,0", "the same"),
        ("zork", "3,1,2,6,5,4", "identifies the rows"),
        ("Number", "101,102,103,104,105,106", "identifies the rows"),
        ("Unit No.", "17,4,92,31,8,55", "identifies the rows"),
        ("zork", "A7,B2,C9,D1,E4,K3", "identifies the rows"),
        ("When", "2026-01-05,2026-01-05,05.02.2026,1 Mar 2026,2026-04-01,2026-04-01", "dates"),
        ("Notes", ",rig was moved,,,,", "remarks"),
        ("zork", "Leak,Crack,,,Leak,", "description of the failures"),
        ("cens", "0,0,1,1,0,1", "description of the failures"),
        ("Minutes", "18600,28800,39000,39600,42000,54000", "calculated from"),
        ("zork", "18650,28800,39000,39600,42000,54000", "calculated from"),
    ],
)
def test_what_is_harmless(read, heading, entries, why):
    table = read(beside(heading, entries), "weibull")
    assert ([row[2] for row in table.rows], table.cautions) == ([1] * 6, [])
    assert f'Not used: "{heading}"' in table.notes[-1] and why in table.notes[-1]


def test_numbers_that_are_only_probably_harmless_give_a_caution_and_do_not_stop_a_script(read):
    table = read(beside("zork", "550131,550877,561002,561340,570019,581226"), "weibull")
    assert table.cautions == ['the column "zork" was not used and may affect the result']


DOUBTFUL = [
    ("zork", "5,4,1,1,3,1", "a count"),
    ("zork", "1,1,40,25,1,310", "a count"),
    ("zork", "2.5,21,25,27.5,30,33", "since=zork"),
    ("zork", "a,b,a,b,b,a", "different values"),
    ("zork", ",,x,,x,", "different values"),
    ("Supplier", "A,A,B,B,A,B", "different values"),
    ("Design", "A1,B2,C3,D4,E5,F6", "different values"),
    ("Lieferant", "1,2,3,4,5,6", "different values"),
    ("Notes", "old seal,new seal,old seal,new seal,old seal,new seal", "different values"),
    ("Serial number", "11,12,12,14,15,16", "Repeated records"),
    ("Remarks", ",,found a failure at teardown,,,", "may indicate a failure"),
    ("Failure mode", "Leak,Leak,Crack,,Leak,", "may indicate a failure"),
]
WRONG = [
    ("n_obs", "5,4,1,1,3,1", "count"),
    ("Anzahl Teile", "5,4,1,1,3,1", "count"),
    ("Entry age", "10,10,10,10,10,10", "age at entry"),
    ("TruncTime", "0,0,100,100,0,0", "age at entry"),
    ("Tensión (kV)", "26,26,30,30,34,34", "different values"),
    ("Machine", "1,2,1,2,3,3", "repair history"),
]


@pytest.mark.parametrize(("heading", "entries", "cause"), DOUBTFUL + WRONG)
def test_anything_else_is_asked_with_its_cause_and_every_answer_moves_on(read, heading, entries, cause):
    with pytest.raises(Question, match=cause) as asked:
        read(beside(heading, entries), "weibull")
    assert f'"{heading}"' in asked.value.text
    for choice in asked.value.choices:
        try:
            assert read(
                beside(heading, entries), "weibull", **vars(Options(asks_doubts=True).given(choice.answer))
            ).rows
        except Problem as problem:
            assert choice.answer.flag == "column" and str(problem) != str(asked.value)


@pytest.mark.parametrize(("heading", "entries", "_"), DOUBTFUL)
def test_a_released_template_gives_its_result_with_a_caution_that_names_the_column(read, heading, entries, _):
    table = read(beside(heading, entries), "lifedata")
    assert (len(table.rows), table.cautions) == (6, [f'the column "{heading}" was not used and may affect the result'])


@pytest.mark.parametrize(("heading", "entries", "cause"), WRONG)
def test_but_not_a_result_that_is_surely_wrong(read, heading, entries, cause):
    with pytest.raises(Question, match=cause):
        read(beside(heading, entries), "lifedata")


@pytest.mark.parametrize("heading", ["id", "System Number", "Unit no", "Prüfling Nr.", "Sample"])
def test_an_id_is_never_taken_for_a_count(read, heading):
    with asks("repeated_records", "Repeated records") as asked:
        read(beside(heading, "2,2,5,7,7,9"), "weibull")
    assert asked.value.choices[0].answer.flag == "where"


@pytest.mark.parametrize("entries", ["1,0,1", "0,0,0", "yes,no,no", "Right,Right,Right", ",still running at the end,"])
def test_a_bare_list_is_not_all_failed_while_a_column_may_say_otherwise(read, entries):
    rows = [f"{time},{entry}" for time, entry in zip((5, 7, 9), entries.split(","), strict=True)]
    for kind in ("weibull", "lifedata"):
        with asks("may_indicate_suspension"):
            read("\n".join(["Hours,zork", *rows]), kind)


def test_where_takes_one_group_or_several_and_ignore_pools_them(read):
    text = beside("Temp C", "25,85.0,85,125,125,125")

    def times(**options):
        return [row[0] for row in read(text, "weibull", **options).rows]

    assert times(where=[("temp c", "85")]) == [480, 650]
    assert times(where=[("C", "25"), ("C", "85")]) == [310, 480, 650]
    assert len(times(columns=[("", "Temp C")])) == 6
    with rejects("no_rows_selected", r'no row has "90" under "Temp C". Choose from "25"'):
        times(where=[("Temp C", "90")])


def test_a_components_own_description_is_harmless_and_a_figure_is_a_doubt(read):
    text = "Part,Units,Hours,Shape,Maker,Total hours,Mass / Seal,8,100,2,Acme,800,0.2 / Fan,5,300,2,Zeta,1500,1.4"
    assert read(text).cautions == ['the column "Mass" was not used and may affect the result']


@pytest.mark.parametrize(
    ("heading", "entries", "is_harmless"),
    [
        ("Leaks", "1,1,1", False),
        ("Returns", "1,2,3", False),
        ("Installed", "4,4,4", False),
        ("Voting", "2oo3,2oo3,2oo3", False),
        ("Notes", ",one burnt out,", False),
        ("Notes", ",2 h late,", True),
        ("No.", "1,2,4", True),
        ("Voltage", "12,12,12", True),
    ],
)
def test_a_count_of_components_may_matter_even_if_it_is_constant(read, heading, entries, is_harmless):
    rows = [f"{name},8,100,2,{entry}" for name, entry in zip("ABC", entries.split(","), strict=True)]
    table = read("\n".join([f"Part,Units,Hours,Shape,{heading}", *rows]))
    assert (len(table.rows), table.cautions == []) == (3, is_harmless)


@pytest.mark.parametrize("heading", ["Device hours", "Unit-hours", "Total hours"])
def test_the_hours_of_all_units_are_not_those_of_each(read, heading):
    text = f"Part,Units,{heading},Shape / Pump,10,10000,2"
    with asks("which_column", 'no column for "Test duration per unit"'):
        read(text)
    assert "may be the total for all units" in read(text, columns=[("test_time", heading)]).cautions[0]


def test_readings_beside_the_hours_do_not_stop_a_released_template(read):
    assert len(read("Start,End,Hours,Status / 0,100,100,F / 100,300,200,S / 50,450,400,F", "lifedata").rows) == 3


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("measurements", "Measured value,Test 2 / 451,447 / 455,449 / 460,431 / 449,452 / 458,466"),
        ("measurements", "Lot,Value,Sample / 1,4.51,4.47 / 1,4.55,4.49 / 2,4.60,4.31 / 2,4.49,4.52"),
        ("weibull", "Cycles to failure,Specimen 2 / 451,147 / 555,249 / 660,131 / 749,352"),
    ],
)
def test_results_under_the_name_of_a_sample_are_not_taken_for_its_numbers(read, kind, text):
    with asks("may_affect_result"):
        read(text, kind)


@pytest.mark.parametrize(
    ("heading", "numbers", "cautions"),
    [("Sample", (447, 449, 431, 452), 1), ("Sample", (7, 2, 31, 15), 0), ("Sample ID", (447, 449, 431, 452), 0)],
)
def test_sample_numbers_that_are_like_the_measured_values_give_a_caution(read, heading, numbers, cautions):
    rows = [f"{value},{number}" for value, number in zip((451, 455, 460, 449), numbers, strict=True)]
    table = read("\n".join([f"Hardness,{heading}", *rows]), "measurements")
    assert (len(table.rows), len(table.cautions)) == (4, cautions)
