"""Degradation readings: one in each row, or with a column for each unit, or with a column for each time."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from zfxl.common import progress, wording
from zfxl.common.problem import Problem
from zfxl.importing.layouts import lone_numbers, reading_levels
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.recognising.columns import VALUES, Column
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import OF_LIFE
from zfxl.importing.words import contents, units
from zfxl.importing.words.headings import Heading
from zfxl.methods.refusal import shown

UNIT_GROUP = Column("unit_group", "Tray or batch within which units are named", (), "label", required=False)
# As in "250", "250 h", "t = 250" and "Week 4".
_A_TIME = re.compile(r"([^\W\d]*)[ =_]*([0-9]+(?:[.,][0-9]{1,2})?) ?\(?([^\W\d]*)\)?")
_INITIAL = ("initial", "baseline", "before", "as received")
_NO_UNIT = ("stress", "average", "spread", "total", "specification", "bound", "lsl", "usl")


def layouts(columns: Mapping[str, Column]) -> list[Layout]:
    unit, values = columns["unit"], replace(columns["values"], spellings=VALUES.spellings[:1])
    times = replace(columns["times"], spellings=(*columns["times"].spellings, f"inspection [{OF_LIFE}]"))
    unread, stress = replace(values, spellings=()), reading_levels.COLUMN
    return [
        Layout((unit, times, values, UNIT_GROUP, stress), {unit.name: _recur}, _refine_one_in_each_row, read=_records),
        Layout((times, unread), refine=_refine_by_unit, read=_records),
        Layout(
            (replace(unit, required=False), unread, UNIT_GROUP, stress),
            refine=_refine_by_time,
            is_known_by=values.name,
            has_figures_as_headings=True,
            read=_records,
        ),
    ]


def _recur(_: Heading, texts: Sequence[str]) -> bool:
    is_measured = None not in map(contents.number_in, texts) and not contents.are_whole(texts)
    return not is_measured and (len(set(texts)) < len(texts) or not any(map(contents.is_numeric, texts)))


def _refine_one_in_each_row(found: Match) -> None:
    reading_levels.give_up_unless_levels(found)
    if "unit" not in found.positions and len(named := [at for at in found.free if _is_of_names(found, at)]) == 1:
        found.positions["unit"] = named[0]
    if "times" in found.positions and "unit" not in found.given:
        _take_the_finest_names(found)
    lone_numbers.take(found, "values")
    # Coarse readings of a voltage repeat, as levels do.
    if "values" not in found.positions and "stress" in found.positions.keys() - found.given:
        level = found.positions.pop("stress")
        if lone_numbers.candidates(found) == [level]:
            found.positions["values"] = level
        else:
            found.positions["stress"] = level


def _take_the_finest_names(found: Match) -> None:
    """A unit is read again and again, but once at each time. A product is read several times at each."""
    times = contents.texts_under(found.positions["times"], found.below)

    def names_units(at: int) -> bool:
        names = contents.texts_under(at, found.below)
        return len(set(names)) < len(names) == len(set(zip(names, times, strict=True)))

    if "unit" in found.positions and not names_units(found.positions["unit"]):
        names = [at for at in found.free if _is_of_names(found, at) or found.heading(at).fits("id/item")]
        if len(finer := [at for at in names if names_units(at)]) == 1:
            found.positions["unit"] = finer[0]


def _is_of_names(found: Match, at: int) -> bool:
    texts = found.texts(at)
    return len(set(texts)) > 1 and not any(contents.is_numeric(text) or contents.is_date(text) for text in texts)


def _refine_by_unit(found: Match) -> None:
    """Each time occurs once, or else the rows are of different units."""
    if "times" not in found.positions or "values" in found.positions:
        return
    times = found.texts(found.positions["times"])
    places = [
        at
        for at in found.free
        if any(map(contents.is_numeric, found.texts(at))) and not found.heading(at).has(*_NO_UNIT)
    ]
    places = [at for at in places if not contents.count_up(found.texts(at)) or found.heading(at).has("digits")]
    if len(places) > 1 and len(set(times)) == len(times):
        found.positions["values"], *found.stacked = places


def _refine_by_time(found: Match) -> None:
    reading_levels.give_up_unless_levels(found)
    timed = _times_in(_headings(found))
    if len(timed) > 1 and "values" not in found.positions:
        found.positions["values"], *found.stacked = timed
        if 0 not in found.uses:
            found.positions.setdefault("unit", 0)
    elif "values" in found.positions and found.positions["values"] not in timed and not found.stacked:
        del found.positions["values"]


def _headings(found: Match) -> list[str]:
    """An initial reading is at time 0."""
    texts = [heading.text for heading in found.headings]
    first = next(iter(_times_in(texts).items()), None)
    if (
        first
        and first[0]
        and first[1]
        and texts[first[0] - 1].lower() in _INITIAL
        and first[0] - 1 not in found.settled
    ):
        texts[first[0] - 1] = re.sub("[0-9][0-9.,]*", "0", texts[first[0]])
    return texts


def _times_in(headings: Sequence[str]) -> dict[int, float]:
    """By place, if they rise from left to right and count nothing but time."""
    found = {at: parts for at, text in enumerate(headings) if (parts := _A_TIME.fullmatch(text))}
    # The first column usually names the units, perhaps under a heading such as "Test 1".
    if 0 in found and (1 not in found or found[0].group(1, 3) != found[1].group(1, 3)):
        del found[0]
    words = {word for parts in found.values() for word in (parts[1], parts[3]) if word}
    times = {at: float(parts[2].replace(",", ".")) for at, parts in found.items()}
    are_times = all(
        word.lower() == "t" or units.time_unit(word) or Heading(word).has("time", "calendar") for word in words
    )
    return times if are_times and all(a < b for a, b in pairwise(times.values())) else {}


def _records(extract: Extract) -> list[Record]:
    found, (unit, times, values, _) = extract.match, extract.columns
    places, headings = sorted([found.positions[values.name], *found.stacked]), _headings(found)
    timed = {} if extract.has(times.name) else _times_in(headings)
    if found.stacked and extract.has(unit.name) and extract.has(times.name):
        raise Problem(
            f"{extract.path}: with a column of units and a column of times, choose only one column of values.",
            id="several_value_columns",
        )
    if not extract.has(times.name):
        _take_the_times(extract, headings, [at for at in places if at not in timed])
    records: list[Record] = []
    by_line, by_place = reading_levels.of_the_rows(extract), reading_levels.of_the_columns(extract, places)
    groups = extract.filled_down(found.positions[UNIT_GROUP.name]) if extract.has(UNIT_GROUP.name) else {}
    for line, row in progress.counted("Reading the values", extract.rows.items()):
        for at in (at for at in places if not contents.is_missing(contents.text_of(row[at]))):
            _check_has_a_reading(extract, line, at)
            name = extract.entry(unit, line) if extract.has(unit.name) else _name(found, line, at)
            if groups:
                name = f"{groups[line]} / {name}"
            time = timed[at] if timed else extract.entry(times, line)
            reading = {unit.name: name, times.name: time, values.name: extract.entry(values, line, at=at)}
            records.append(reading | by_line.get(line, {}) | by_place.get(at, {}))
    reading_levels.tell_units_apart(extract, records)
    _check_is_read_once_at_a_time(extract, records)
    if missing := len(extract.rows) * len(places) - len(records):
        extract.notes.append(f"Skipped {missing:,} missing {wording.plural('reading', missing)}.")
    stated = extract.cell_units.get(places[0]) or units.in_the_aside(found.heading(places[0]))
    if stated and not found.stacked:
        extract.inputs["measure_unit"] = stated
    if found.stacked:
        held = "at one time" if timed else "of one unit"
        extract.notes.append(f"Each of the {len(places)} columns of values holds the readings {held}.")
    return records


def _check_is_read_once_at_a_time(extract: Extract, records: list[Record]) -> None:
    """Otherwise the name is that of a product or a position, and merging its units would hide the worst."""
    readings = Counter((record["unit"], record["times"]) for record in records).most_common(1)
    if not readings or readings[0][1] == 1 or extract.options.rows == "readouts":
        return
    found, (((name, time), count),) = extract.match, readings
    keys = [extract.texts(found.positions[each]).values() for each in ("unit", "times") if extract.has(each)]

    def tells_apart(at: int) -> bool:
        texts = list(extract.filled_down(at).values())
        has_paths = not extract.has("times") or 2 * len(set(zip(texts, *keys[:-1], strict=True))) <= len(texts)
        return has_paths and len(set(zip(texts, *keys, strict=True))) == len(texts)

    telling = list(filter(tells_apart, found.free))
    choices = []
    for at in dict.fromkeys([*telling, *found.free]):
        if extract.has("unit"):
            label = f"A unit is named by {found.title(at)} together with {found.title(found.positions['unit'])}"
            choices.append(extract.use_as(UNIT_GROUP.name, at, label))
        choices.append(extract.use_as("unit", at, f"A unit is named by {found.title(at)} alone"))
    choices.append(Choice("They are repeated readings of one unit", Answer("rows", "readouts")))
    text = f"{extract.path}: {shown(name)} has {count} readings at the time {shown(time)}. Are they of different units?"
    if telling:
        text += f" They differ in {' and in '.join(map(found.in_words, telling))}."
    doubt = "" if telling and not extract.options.ignores_rest else "readings at the same time were kept"
    extract.ask(Question(text, choices, doubt, is_routine=True, id="units_may_be_grouped"))


def _name(found: Match, line: int, at: int) -> str:
    """Of a unit, where no column gives one."""
    return (found.heading(at).text or found.title(at)) if "times" in found.positions else f"Row {line}"


def _check_has_a_reading(extract: Extract, line: int, at: int) -> None:
    if isinstance(cell := extract.rows[line][at], str) and cell[:1].isalpha() and contents.tells_of_failure(cell):
        reason = (
            "this unit failed outright, so it has no path, and leaving it out would be optimistic. Find the projected "
            "times of the other units, and analyse them with this failure in the weibull template."
        )
        raise extract.problem(line, at, reason, id="unit_failed_outright")


def _take_the_times(extract: Extract, headings: list[str], untimed: list[int]) -> None:
    if untimed:
        title = extract.match.title(untimed[0])
        raise Problem(
            f"{extract.path}: {title} is not headed by a time. Head each column of readings with its time.",
            id="heading_without_time",
        )
    words = (word for text in headings[1:] if (parts := _A_TIME.fullmatch(text)) for word in (parts[3], parts[1]))
    if stated := next(filter(units.time_unit, words), ""):
        extract.inputs["time_unit"] = stated.lower()
