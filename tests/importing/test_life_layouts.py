"""Life data as each program and language lays them out. A row is the time, status, count and when last seen working."""

import pytest

from tests.problems import asks, rejects
from zfxl.common.problem import Problem

PLAIN = [[5, "F", 1, None], [9, "S", 1, None]]
INSPECTED = [[250, "F", 1, 0], [500, "F", 2, 250], [700, "F", 1, None], [1000, "S", 34, None]]


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("Hours", "h"),
        ("Time (hrs)", "hrs"),
        ("Kilometers", "kilometers"),
        ("Miles", "miles"),
        ("Thousands of Cycles", "thousands of cycles"),
        ("Millions of Revolutions", "millions of revolutions"),
        ("Kilocycles", "kilo cycles"),
        ("kcycles", "k cycles"),
        ("10^6 cycles", "10^6 cycles"),
        ("1000 cycles", "1000 cycles"),
        ("Cycles (x1000)", "cycles (x1000)"),
        ("Cycles x 1000", "cycles x 1000"),
        ("Months in service", "months"),
        ("survival_days", "days"),
        ("TTF_h", "h"),
        ("Minutes to breakdown", "minutes"),
        ("Life (fortnights)", "fortnights"),
        ("Distance [km]", "km"),
        ("week", "week"),
        ("Heures", "heures"),
        ("Durée de vie (jours)", "jours"),
        ("Milliers de cycles", "milliers de cycles"),
        ("Betriebsstunden", "stunden"),
        ("Ausfallzeit in Tagen", "tagen"),
        ("Miles de ciclos", "miles de ciclos"),
        ("Tiempo hasta la falla (días)", "días"),
        ("Tempo até a falha", ""),
        ("Наработка до отказа, тыс. км", "тыс. км"),
        ("futime", ""),
    ],
)
def test_time_headings_and_their_units(read, heading, unit):
    table = read(f"{heading};Status / 5;F / 9;S", "weibull")
    assert (table.rows, table.time_unit) == (PLAIN, unit)


@pytest.mark.parametrize("text", ["Time,Status / days, / 5,F / 9,S", "Time,Unit,Status / 5,days,F / 9,days,S"])
def test_a_unit_beneath_or_beside_the_times(read, text):
    assert read(text, "weibull").time_unit == "days"


@pytest.mark.parametrize(
    ("heading", "failed", "survived"),
    [
        ("Censoring Indicator", "Exact", "Right"),
        ("Censor", "F", "C"),
        ("Event", "Fail", "Suspend"),
        ("Type", "Failure", "Right Censored"),
        ("dead", "1", "0"),
        ("E", "1.0", "0.0"),
        ("event", "T", "F"),
        ("Survived", "0", "1"),
        ("Failure Mode", "Seal leak", "none"),
        ("Mode", "Wearout", "Suspended"),
        ("Ausfallart", "Riss", "Durchläufer"),
        ("Ausgefallen", "ja", "nein"),
        ("Défaillance", "O", "N"),
        ("Falla", "S", "N"),
        ("Situação", "Falhou", "Suspenso"),
        ("Result", "Failed at the weld", "Did not fail"),
        ("Status (0 = failed at test)", "0", "1"),
    ],
)
def test_status_words(read, heading, failed, survived):
    assert read(f"Hours,{heading} / 5,{failed} / 9,{survived}", "weibull").rows == PLAIN


@pytest.mark.parametrize(
    ("heading", "failed", "survived"),
    [
        *(
            (heading, "1", "0")
            for heading in ("Censor", "cens", "c", "censura", "Zensiert", "Result", "Zustand", "xyz")
        ),
        ("Not failed", "0", "1"),
        ("status", "2", "1"),
        ("status", "1", "2"),
        ("État", "P", "S"),
        ("Failed", "x", "blank"),
        ("Failure mode", "Crack", "Removed"),
    ],
)
def test_a_code_whose_meaning_is_not_evident_is_asked_even_after_column(read, heading, failed, survived):
    text, given = f"Hours,{heading} / 5,{failed} / 9,{survived.replace('blank', '')}", [("status", heading)]
    with asks("unknown_status", f'under "{heading}"'):
        read(text, "weibull", columns=given)
    assert read(text, "weibull", columns=given, failed=[failed]).rows == PLAIN
    assert read(text, "weibull", columns=given, survived=[survived]).rows == PLAIN


def test_an_answer_about_one_word_says_nothing_of_a_third(read):
    with asks("unknown_status", r'line 4.*"qq"'):
        read("Hours,Status / 5,zz / 9,S / 9,qq", "weibull", failed=["zz"])


def test_a_released_template_keeps_its_reading_of_a_code_but_cautions(read):
    table = read("Hours,xyz / 5,1 / 9,0", "lifedata", columns=[("status", "xyz")])
    assert (table.rows, table.cautions) == (
        [[5, "F", 1], [9, "S", 1]],
        ['the value 1 in the column "xyz" was read as a failure'],
    )
    with asks("unknown_status"):
        read("Hours,censura / 5,1 / 9,0", "lifedata", columns=[("status", "censura")])


@pytest.mark.parametrize(
    "text",
    [
        "Start,End,Frequency / *,250,1 / 250,500,2 / 700,700,1 / 1000,*,34",
        "Lower Upper Event Count / 250 250 left 1 / 250 500 interval 2 / 700 700 exact 1 / 1000 1000 right 34",
        "HoursL,HoursU,Count / 0,250,1 / 250,500,2 / 700,700,1 / 1000,Inf,34 / 2000,Inf,0",
        "left,right,n / NA,250,1 / 250,500,2 / 700,700,1 / 1000,NA,34",
        "Number in State,Last Inspected,State F or S,State End Time / 1,0,F,250 / 2,250,F,500 / 1,700,F,700"
        " / 34,1000,S,1000",
        "From (h),Hours,Status,Qty / 0,250,F,1 / 250,500,F,2 / ,700,F,1 / ,1000,S,34",
        "Von;Bis;Anzahl / 0;250;1 / 250;500;2 / 700;700;1 / 1000;;34",
        "Borne inférieure;Borne supérieure;Effectif / ;250;1 / 250;500;2 / 700;700;1 / 1000;;34",
    ],
)
def test_inspections(read, text):
    assert read(text, "weibull").rows == INSPECTED
    with asks("interval_start_unused"):
        read(text, "lifedata")


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("Years,Event,Count / 8.5,Left,1 / 9,Right,40 / 0,Right,7", [[8.5, "F", 1, 0], [9, "S", 40, None]]),
        ("Failure times,Suspension times / 5,9 / ,12", [*PLAIN, [12, "S", 1, None]]),
        ("Ausfälle;Durchläufer / 5;9", PLAIN),
        ("Hours,Failures,Suspensions / 5,2,0 / 9,1,7", [[5, "F", 2, None], [9, "F", 1, None], [9, "S", 7, None]]),
        ("Hours / 5 / 9+", PLAIN),
        ("5,F / 9,S", PLAIN),
        ("5 F / 9 S", PLAIN),
        ("Bearing life / Rig 2, March /  / Hours,Status / 5,F / 9,S", PLAIN),
        ('"time" "status" / "1" 5 1 / "2" 9 0', PLAIN),
        ("# time status / 5 1 / 9 0", PLAIN),
        ("Time to failure   Failure mode / 5   Seal leak / 9   Still running", PLAIN),
        ("\tMiles\tMode\t\tEvent / \t5\tLeak\t\tFailure / \t9\tCensored\tCensored", PLAIN),
    ],
)
def test_other_layouts(read, text, rows):
    assert read(text, "weibull").rows == rows


@pytest.mark.parametrize("top", ["", "Hours / ", "Bearing A / ", "Failure Time / "])
def test_a_bare_list_is_all_failed_and_says_so(read, top):
    table = read(f"{top}1 500 / 1 700 / 2 300", "weibull")
    assert [row[:2] for row in table.rows] == [[1500, "F"], [1700, "F"], [2300, "F"]]
    assert "all rows were read as failures" in " ".join(table.notes) and bool(table.cautions) == ("Failure" not in top)


def test_a_bare_list_that_ends_in_a_tie_may_have_survivors(read):
    text = "Hours / 5 / 7 / 9 / 9 / 9"
    with asks("longest_times_may_be_suspensions", "3 units have the longest time, 9"):
        read(text, "weibull")
    assert [row[1] for row in read(text, "weibull", survived=["9"]).rows] == list("FFSSS")
    assert [row[1] for row in read(text, "weibull", failed=["9"]).rows] == list("FFFFF")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("start,stop,event / 2,5,1 / 3,9,0", r'"start"(.|\n)*--column since=start'),
        ("Hours,Status / 5,Interval / 9,Right", "Last seen working.*interval-censored"),
        ("Lower,Upper / 9,5 / 9,", "line 2.*9 is later than"),
        ("Lower (days),Upper (h) / 1,50 / 9,", "nothing is converted"),
        ("Failure time,Censoring time / 5,9 / 12,9", "both a failure time and a suspension time"),
        ("Year,Status / 2019,F / 2021,S", 'no column for "Time"'),
        ("time status / 5 1 / 6 1 / 7 1 / 8 1 / 8 1 / 8 1 / 9", "line 8 has 1 values"),
        ("n/a,F / 5,F / 9,S", "contains n/a; 5; 9"),
        ("95 hours / 120 hours / 130 hours", "no headings"),
    ],
)
def test_what_cannot_be_read_says_why(read, text, message):
    with pytest.raises(Problem, match=message):
        read(text, "weibull")


@pytest.mark.parametrize(
    "text", ["310,1,5 / 480,0,4 / 500,1,9", "Zork,Blip / 2.15,7 / 3.5,8", "2.15,7,Censored / 3.5,8,Latch"]
)
def test_a_message_never_quotes_data_as_headings(read, text):
    with asks("which_column") as asked:
        read(text, "weibull")
    assert ('are "Zork", "Blip".' if "Zork" in text else "has no headings") in asked.value.text


def test_a_long_table_is_merged_up_to_its_limit(read):
    text = "time,event\n" + "5,1\n9,0\n" * 50_000
    assert read(text, "weibull").rows == [[5, "F", 50_000, None], [9, "S", 50_000, None]]
    with rejects("too_many_rows", "more than 100,000 rows"):
        read(text + "5,1", "weibull")


def test_counted_runs_are_repeated(read):
    assert read("Cycles,Count / 12,2", "cycles", columns=[("count", "Count")]).rows == [[None, 12, "F"]] * 2


def test_the_same_units_at_each_inspection_are_not_added_up(read):
    text = "Hours,Failed,Survived / 0,0,100 / 168,1,99 / 500,2,90 / 1000,4,86"
    with asks("survivors_may_repeat"):
        read(text, "weibull")
    assert read(text, "weibull", columns=[("running", "C")]).rows == [
        [168, "F", 1, 0],
        [168, "S", 7, None],
        [500, "F", 2, 168],
        [1000, "F", 4, 500],
        [1000, "S", 86, None],
    ]
    with rejects("counts_disagree", r"line 3.*cumulative total"):
        read("Hours,Failed,Survived / 168,1,99 / 500,3,97", "weibull", columns=[("running", "C")])


def test_units_that_were_inspected_once(read):
    text = "Hours,Inspected,Failed / 400,39,0 / 1000,53,4"
    with asks("inspected_may_repeat"):
        read(text, "weibull")
    rows = [[400, "S", 39, None], [1000, "F", 4, 0], [1000, "S", 49, None]]
    assert read(text, "weibull", columns=[("inspected", "B")]).rows == rows


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("Readout (h),Failed,Suspended / 168,1,0 / 500,0,9", [[168, "F", 1, 0], [500, "S", 9, None]]),
        ("Status: 0 = failed; 1 = suspended / Hours,Status / 5,0 / 9,1", PLAIN),
        ("Hours,Censoring / 5,None / 9,Right", PLAIN),
        ("Hours,Status / 5,F / 9,S / Average,7", PLAIN),
        ("No.,Hours,Status,Frequency (Hz) / 3,5,F,10 / 17,9,S,10", PLAIN),
        ("time1,time2 / 5,5 / 9,NA", PLAIN),
        ("Hours / 5,5 / 9,25", [[5.5, "F", 1, None], [9.25, "F", 1, None]]),
    ],
)
def test_more_habits(read, text, rows):
    assert read(text, "weibull").rows == rows


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Units,Hours,Status / 1,5,F / 2,7,F / 3,9,S", "may be a count"),
        ("Hours,Status,Weight / 500,F,12 / 1000,F,23 / 1500,S,19", "a count"),
        ("Hours,Failure Mode / 120,A / 340,B / 500,C", '"C" is not a status'),
        ("Hours,Failure Mode / 120,Brake / 340,Suspension / 500,Censored", '"Suspension" is not a status'),
        ("Start km,End km / 12000,45000 / 8000,51000 / 30000, / 15000,70000", "dates, meter readings"),
        ("Hours,Status,Comment / 120,0,cracked / 900,1,still running", "was read as a failure"),
        ("Lower,Upper,Count / 0,100,5 / 100,0,73", "100 is later than"),
        ("100,1 / 200,0 / 300,1", "no headings(.|\n)*--decimal comma"),
        ("Time to failure,Test duration / 300,1000 / 410,1000 / ,1200", "line 4.*blank"),
    ],
)
def test_what_looks_like_a_layout_and_is_not(read, text, message):
    with pytest.raises(Problem, match=message):
        read(text, "weibull")


def test_the_start_of_an_interval_may_be_named_and_then_given_up(read):
    answers = [("times", "B"), ("since", "A"), ("", "A")]
    table = read("Seen,Hours,Status / 50,100,F / 150,200,F", "lifedata", columns=answers)
    assert [row[0] for row in table.rows] == [100, 200]
