"""The rules that hold for every table, tried on generated ones. Most are sound tables with something added."""

import shlex
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from zfxl.apps.cli import main, reading_options
from zfxl.common.problem import Problem
from zfxl.importing import IMPORTERS, Question, read_table
from zfxl.importing.opening.text_files import TextFile
from zfxl.importing.review_screen.review import Review

ROWS = range(6)
TIMES = [str(310 + 97 * n * n) for n in ROWS]
LIVES = {"Hours": TIMES, "Status": list("FFSFSF")}
TESTS = {"Part": list("ABCDEG"), "Units": list("895764"), "Hours": TIMES, "Failures": list("001000")}
SOUND = {
    "weibull": LIVES,
    "lifedata": {"Time": TIMES, "Status": LIVES["Status"]},
    "alt": LIVES | {"Temp (C)": ["85", "125"] * 3},
    "compare": LIVES | {"Design": ["Old", "New"] * 3},
    "cycles": {"Cycles": TIMES},
    "series": TESTS | {"Shape": ["2"] * 6},
    "accelerated": {"Lot": TESTS["Part"], "Temp (C)": ["125"] * 6} | {h: TESTS[h] for h in list(TESTS)[1:]},
    "mtbf": {"Machine": TESTS["Part"], "Hours": TIMES[::-1], "Failures": list("302150")},
    "passfail": {"Result": ["Pass", "Pass", "Fail"] * 2},
    "measurements": {"Diameter (mm)": [f"5.{n * n + 11}" for n in ROWS]},
    "degradation": {"Unit": list("AAABBB"), "Hours": ["100", "200", "400"] * 2, "Reading": [f"9.{n}7" for n in ROWS]},
}
HEADINGS = ("Serial", "Part", "Lot", "Notes", "Date", "Temp", "Count", "Days", "Mode", "zork", "温度", "")
ENTRIES = (
    [f"SN{n + 100}" for n in ROWS],
    [str(n + 1) for n in ROWS],
    [f"2026-01-1{n}" for n in ROWS],
    [f"{int(time) / 24:.2f}" for time in TIMES],
    ["", "rig was moved", "", "", "", ""],
    *(list(letters) for letters in ("121212", "aabbab", "777777", "514131")),
    ["2.5", "7.25", "0.5", "3.75", "9.5", "1.25"],
)


@st.composite
def tables(draw):
    """A kind, the rows of a file, and its separator."""
    kind = draw(st.sampled_from(list(SOUND)))
    added = draw(st.lists(st.tuples(st.sampled_from(HEADINGS), st.sampled_from(ENTRIES)), max_size=2))
    columns = draw(st.permutations([*SOUND[kind].items(), *added]))
    rows = [list(row) for row in zip(*([heading, *entries] for heading, entries in columns), strict=True)]
    above = draw(st.sampled_from([[], [["Test of lot 7"]], [["Operator:", "KL"], []]]))
    below = draw(st.sampled_from([[], [["Total", *["12"] * (len(columns) - 1)]], [["Note: preliminary"]]]))
    return kind, [*above, *rows, *below], draw(st.sampled_from(";,\t"))


def file_of(rows, separator):
    return TextFile(Path("t.csv"), "\n".join(map(separator.join, rows)).encode())


def answered(review, data):
    """Each screen on the way to one that is ready, or that no answer can help."""
    for _ in range(8):
        yield (screen := review.screen())
        if not (line := next((line for line in screen.lines if line.blocks), None)):
            return
        leaving = [choice for choice in line.choices if choice.answer.flag == "ignore"]
        review.choose(line, data.draw(st.sampled_from([*leaving * len(line.choices), *line.choices])))


def as_the_command(source, kind, flags):
    """As strictly as `zfxl new` reads for any template."""
    options = reading_options.of(main._parser().parse_args(["new", kind, "out.xlsx", *shlex.split(flags)]))
    return read_table(source, IMPORTERS[kind], replace(options, asks_doubts=True))


@given(tables(), st.data())
def test_the_screen_is_ready_only_if_the_command_asks_nothing_and_reads_the_same(table, data):
    kind, rows, separator = table
    source = file_of(rows, separator)
    for screen in answered(Review(source, kind), data):
        if not screen.obstacle:
            read = as_the_command(source, kind, screen.flags)
            assert (read.rows, read.time_unit, read.inputs) == (
                screen.table.rows,
                screen.table.time_unit,
                screen.table.inputs,
            )
            assert read.cautions == screen.table.cautions


@given(tables(), st.data())
def test_every_cell_is_imported_or_shown_as_left_out_with_its_reason(table, data):
    """Whether a cell was imported is not taken on trust: changing it must change what is read."""
    kind, rows, separator = table
    *_, screen = answered(Review(file_of(rows, separator), kind), data)
    assume(not screen.obstacle)
    roles, lines = {row.number: row.role for row in screen.grid}, {line.at: line for line in screen.lines}
    for number, row in enumerate(rows, 1):
        for at, cell in ((at, cell) for at, cell in enumerate(row) if cell and roles[number] != "Headings"):
            if roles[number] != "Data":
                assert roles[number].removeprefix("Left out: ") not in ("", roles[number])
            elif lines[at].use.startswith("Not used"):
                assert lines[at].remark
            elif cell[0].isdigit() and lines[at].use not in ("Unit", "Element", "Failure mode", "Subgroup or lot"):
                changed = [*rows[: number - 1], [*row[:at], f"1{cell}", *row[at + 1 :]], *rows[number:]]
                try:
                    assert as_the_command(file_of(changed, separator), kind, screen.flags).rows != screen.table.rows
                except Problem:
                    continue


@given(tables())
def test_without_an_answer_only_a_constant_or_the_names_of_the_rows_are_left_out(table):
    kind, rows, separator = table
    screen = Review(file_of(rows, separator), kind).screen()
    assume(screen.table)
    data = [row.cells for row in screen.grid if row.role == "Data"]
    for line in (line for line in screen.lines if line.at is not None and line.use.startswith("Not used")):
        assert len({cells[line.at] for cells in data}) in (1, len(data))
    assert screen.obstacle or not any("total" in row.role and row.cells[1:] for row in screen.grid)


@given(tables())
def test_the_analysis_moves_neither_the_headings_nor_the_separator_and_columns_are_always_shown(table):
    _, rows, separator = table
    review, seen = Review(file_of(rows, separator)), set()
    for kind in IMPORTERS:
        review.choose_template(kind)
        screen = review.screen()
        seen.add((screen.heading_row, screen.separator, sum(line.at is not None for line in screen.lines)))
    ((heading_row, _, columns),) = seen
    assert heading_row == {"Test of lot 7": 2, "Operator:": 3}.get(rows[0][0], 1)
    assert columns == len(rows[heading_row - 1])


@pytest.mark.parametrize("heading", ["Part", "Teil", "部品", ""])
def test_parts_that_recur_are_noticed_under_any_heading(heading):
    rows = [["Diameter (mm)", heading], *([f"5.{n + 11}", str(n % 4 + 1)] for n in range(12))]
    with pytest.raises(Question, match="not separate units"):
        as_the_command(file_of(rows, ","), "measurements", "")
    (line,) = (line for line in Review(file_of(rows, ","), "measurements").screen().lines if line.blocks)
    assert not any(choice.answer.flag == "ignore-rest" for choice in line.choices)


def test_several_readings_in_the_row_of_a_part_are_not_taken_for_parts_unseen():
    rows = [["部品", "a", "b"], *([f"P{n}", f"5.{n + 11}", f"5.{n + 12}"] for n in range(5))]
    flags = reading_options.of(main._parser().parse_args(["import", "t", "--column=values=a", "--column=values=b"]))
    (line,) = (line for line in Review(file_of(rows, ","), "measurements", flags).screen().lines if line.blocks)
    assert line.at == 0 and "not separate units" in line.detail


@pytest.mark.parametrize(
    ("kind", "text", "said"),
    [
        ("measurements", "Sample,Force / S1,4.1 / S1,4.2 / S2,4.6 / S2,4.5", "not separate units"),
        ("degradation", "Hours,A (55C),B (85C),C / 0,99.5,99.1,99 / 500,98.5,92.5,95", "name a stress level"),
    ],
)
def test_repeats_and_stress_levels_in_columns_that_are_used_block_the_screen_too(kind, text, said):
    screen = Review(file_of([[row] for row in text.split(" / ")], ","), kind).screen()
    assert screen.obstacle and said in screen.lines[-1].detail


@pytest.mark.parametrize("flags", ["", "--ignore-rest"])
def test_a_unit_that_is_read_twice_at_one_time_blocks_the_screen_but_not_a_released_command(flags):
    rows = [["Unit", "Hours", "Reading"], *([name, time, "9.5"] for name in "AAB" for time in ("100", "200"))]
    assert len(as_the_command(file_of(rows, ","), "degradation", flags).rows) == 6
    assert '"A" has 2 readings at the time 100' in Review(file_of(rows, ","), "degradation").screen().lines[-1].detail
