"""Whatever the table, and whichever answers are chosen, the questions come to an end in rows or in a clear refusal."""

import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.analyses.cases import columns_of
from zfxl.common.problem import Problem
from zfxl.importing import IMPORTERS, Options, Question, read_table
from zfxl.importing.opening.text_files import TextFile
from zfxl.importing.review_screen.review import Review

HEADINGS = st.sampled_from(
    re.split(
        r"\|\s*",
        """Hours|Days|Time|Cycles|Status|Result|Failed|Failures|Survived|Suspensions|Censored|Mode|Failure mode|Count|
        Number|n|Units|Trials|Success|Part|Lot|id|Date|Temp (F)|RH (%)|Shape|Copies|Group|Lower|Upper|Start|End|entry|
        Notes|Value|zork|Failed at|Inspected|AF|A|B|""",
    )
)
COLUMNS = st.sampled_from(
    [
        *(("1", "0"), ("1", "2", "3", "40"), ("120", "300.5", "900", "1,500"), ("F", "S"), ("Pass", "Fail"), ("7",)),
        ("Left", "Right", "Interval"),
        ("a", "b", ""),
        ("2026-01-05", "2026-02-01"),
        ("", "*", "-1", "0", "5", "Total", "é"),
    ]
).flatmap(lambda entries: st.lists(st.sampled_from(entries), min_size=5, max_size=5))


@pytest.mark.parametrize("kind", list(IMPORTERS))
@given(st.lists(st.tuples(HEADINGS, COLUMNS), min_size=1, max_size=4), st.integers(0, 1), st.integers(1, 6), st.data())
def test_the_questions_end(kind, columns, top, bottom, data):
    own = [column.heading for column in columns_of(kind) if column.required][data.draw(st.integers(0, 1)) :]
    columns = [
        (heading, data.draw(COLUMNS) if len(own) < 3 else ["2", "9", "9", "4", "30"]) for heading in own
    ] + columns
    rows = list(zip(*([heading, *entries] for heading, entries in columns), strict=True))[top:bottom]
    source = TextFile(Path("t.csv"), "\n".join(map(data.draw(st.sampled_from(";,\t ")).join, rows)).encode())
    options, asked = Options(asks_doubts=True), []
    while len(asked) < 40:
        try:
            table = read_table(source, IMPORTERS[kind], options)
        except Question as question:
            answer = data.draw(st.sampled_from(question.choices)).answer
            assert options.given(answer) != options and (question.text, answer) not in asked[-1:]
            asked.append((question.text, answer))
            options = options.given(answer)
        except Problem as problem:
            assert str(problem).endswith(".")
            return
        else:
            assert all(len(row) == len(columns_of(kind)) for row in table.rows)
            return
    pytest.fail(f"no end of questions: {asked[-3:]}")


@given(st.lists(st.tuples(HEADINGS, COLUMNS), min_size=1, max_size=5), st.data())
def test_the_screen_takes_every_choice_that_it_offers(columns, data):
    rows = zip(*([heading, *entries] for heading, entries in columns), strict=True)
    review = Review(TextFile(Path("t.csv"), "\n".join(map(";".join, rows)).encode()))
    review.choose_template(data.draw(st.sampled_from(list(IMPORTERS))))
    for _ in range(4):
        screen = review.screen()
        assert screen.obstacle or screen.table.rows
        if lines := [line for line in screen.lines if line.choices]:
            line = data.draw(st.sampled_from(lines))
            review.choose(line, data.draw(st.sampled_from(line.choices)))
