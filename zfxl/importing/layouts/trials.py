"""Pass/fail data: counts for each element, a log of counts, or a log with one row for each trial."""

import unicodedata
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from zfxl.common.problem import Problem
from zfxl.importing.layouts import components, repeats, statuses
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.recognising.columns import COUNT, Column
from zfxl.importing.recognising.usage import BARE_COUNT
from zfxl.importing.words import contents
from zfxl.importing.words.headings import Heading
from zfxl.methods import checks

_LONGEST_RESULT, _MOST_UNNAMED_ELEMENTS = 40, 8
_BESIDE = "[test trial flag item *]"
RESULT = Column(
    "result",
    "Passed or failed",
    (f"passed/failed/failure {_BESIDE}", f"result/status/state {_BESIDE}", f"failures/defects/survived {_BESIDE}"),
    "status",
)
_REPEATS = replace(COUNT, spellings=(f"{COUNT.spellings[0]} | trials [number count n]",), holds=checks.COUNT)


def layouts(columns: Mapping[str, Column]) -> list[Layout]:
    return [
        *(replace(counted, read=_from_counts) for counted in components.layouts(list(columns.values()))),
        Layout(
            (columns["element"], RESULT, _REPEATS),
            {RESULT.name: _are_results, "count": repeats.may_count},
            partial(statuses.take_by_entries, name=RESULT.name, of_trials=True),
            read=_from_log,
        ),
    ]


def _are_results(heading: Heading, texts: list[str]) -> bool:
    """Not counts, nor measurements."""
    numbers = {number for text in texts if (number := contents.number_in(text)) is not None}
    has_entries = any(len(text) < _LONGEST_RESULT for text in texts)
    return has_entries and (numbers <= {0, 1} or (len(numbers) <= 2 and heading.has("result", "status", "state")))


def _from_log(extract: Extract) -> list[Record]:
    results = statuses.read(extract, RESULT.name, of_trials=True)
    repeats.check(extract)
    element, records = extract.columns[0], []
    for line, result in results.items():
        trials = 1.0 if (count := extract.number(_REPEATS, line)) is None else count
        failures = trials if result == statuses.FAILED else 0.0
        records.append({"element": extract.entry(element, line), "trials": trials, "failures": failures})
    return _pooled(extract, records)


def _from_counts(extract: Extract) -> list[Record]:
    _check_not_a_tally(extract)
    if (rows := extract.options.rows) in ("readouts", "periods", "durations"):
        raise Problem(
            f"--rows {rows} does not apply to this template. Keep one row for each group of units.",
            id="option_not_applicable",
        )
    records = components.records(extract)
    names = {_name(record) for record in records}
    if extract.options.rows in ("series", "separate") or (len(names) == len(records) and extract.options.rows is None):
        return records
    if extract.options.rows is None and not _is_a_log(extract, records):
        choices = [
            Choice(
                "Rows with the same name, or with no name, are batches of one element: add them together",
                Answer("rows", "pooled"),
            ),
            Choice(
                "Each row is a separate element, and all elements must work (series system)", Answer("rows", "series")
            ),
        ]
        text = f"{extract.path}: several rows have the same name, or no name. How should they be analysed?"
        which = "the same name" if extract.has("element") else "no name"
        # A short table with no names at all is the template's own form.
        if extract.has("element") or extract.options.asks_doubts or len(records) > _MOST_UNNAMED_ELEMENTS:
            extract.ask(
                Question(
                    text, choices, f"rows with {which} were read as separate elements in series", id="how_rows_combine"
                )
            )
        return records
    _check_no_subtotal(extract, records)
    return _pooled(extract, records)


def _check_no_subtotal(extract: Extract, records: list[Record]) -> None:
    """Whatever its name, as "Q1" or "All lots", a row that sums those before it would count them twice."""
    counted = next(
        extract.match.positions[name] for name in ("trials", "failures", components.RATIO.name) if extract.has(name)
    )
    trials = failures = 0.0
    for number, (line, record) in enumerate(zip(extract.rows, records, strict=True)):
        own = float(record["trials"] or 0), float(record["failures"] or 0)
        is_dated = any(contents.is_date(contents.text_of(cell)) for cell in extract.rows[line])
        if own == (trials, failures) and number > 1 and own[0] > number and not is_dated:
            raise extract.problem(
                line,
                counted,
                "this value is the sum of the rows above. If the row is a total, remove it. If it is data, move it "
                "higher in the table.",
                id="total_row",
            )
        trials, failures = trials + own[0], failures + own[1]


def _is_a_log(extract: Extract, records: list[Record]) -> bool:
    """It has single trials, or dates or lots, and no other column that might name elements."""
    found = extract.match
    marks = [at for at in found.free if _marks_batches(found.heading(at), found.texts(at))]
    unnamed = [at for at in found.free if at not in marks and len(set(found.texts(at))) > 1]
    is_plain = extract.has("element") or all(all(map(contents.is_numeric, found.texts(at))) for at in unnamed)
    return all(record["trials"] == 1 for record in records) or (bool(marks) and is_plain)


def _marks_batches(heading: Heading, texts: list[str]) -> bool:
    return len(set(texts)) > 1 and (heading.has("calendar", "lot") or all(map(contents.is_date, texts)))


def _check_not_a_tally(extract: Extract) -> None:
    """Under "Failed, Count", the rows "0, 95" and "1, 2" are two failures, and not one."""
    for name in ("failures", components.SUCCESSES.name):
        if not (extract.has(name) and extract.has("trials")) or name in extract.match.given:
            continue
        at = extract.match.positions[name]
        names = extract.texts(extract.match.positions["element"]).values() if extract.has("element") else ()
        outcomes = list(extract.texts(at).values())
        if (
            extract.heading("trials").fits(f"{BARE_COUNT}/n")
            and contents.are_binary(outcomes)
            and outcomes.count("0") == outcomes.count("1") == max(len(set(names)), 1) == len(outcomes) / 2
        ):
            choices = [
                extract.use_as(RESULT.name, at, "It is a yes/no result that applies to all the trials in its row"),
                extract.use_as(name, at, f"It is the number of {name}"),
            ]
            raise Question(
                f"{extract.path}: {extract.match.in_words(at)} could be a count or a yes/no result. Which is it?",
                choices,
                id="count_or_result",
            )


def _pooled(extract: Extract, records: list[Record]) -> list[Record]:
    # Names that never repeat are those of the articles that were tried, and not of elements.
    is_one = len({_name(record) for record in records}) == len(records) > 1
    elements: dict[str, Record] = {}
    for record in records:
        empty: Record = {"element": None if is_one else record["element"], "trials": 0.0, "failures": 0.0}
        element = elements.setdefault("" if is_one else _name(record), empty)
        for count in ("trials", "failures"):
            element[count] = float(element[count] or 0) + float(record[count] or 0)
    if "" in elements and len(elements) > 1:
        line = next(line for line, record in zip(extract.rows, records, strict=True) if not _name(record))
        raise extract.problem(
            line, extract.match.positions["element"], "the cell is blank. Type the name of the element.", id="blank"
        )
    if len(elements) > 1 and not extract.options.rows and all(record["trials"] == 1 for record in records):
        _check_are_elements(extract, elements)
    how = "one element" if len(elements) == 1 else f"{len(elements):,} elements in series, grouped by name"
    extract.notes.append(f"The rows were added together as the trials of {how}.")
    return list(elements.values())


def _check_are_elements(extract: Extract, elements: Mapping[str, Record]) -> None:
    if sum(element["trials"] == 1 for element in elements.values()) > len(elements) / 2:
        at = extract.match.positions["element"]
        choices = [
            extract.ignoring(at, "They identify the units tested: every row is a separate trial of the same element"),
            Choice("They identify elements of a series system", Answer("rows", "pooled")),
        ]
        raise Question(
            f"{extract.path}: most names in {extract.match.in_words(at)} have only one trial. What do the names "
            "identify?",
            choices,
            id="meaning_of_names",
        )


def _name(record: Record) -> str:
    return unicodedata.normalize("NFKC", str(record["element"] or "")).casefold().rstrip(".")
