"""The stress level of degradation readings: in a column, or in the heading of each unit's column."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from zfxl.importing.layouts import conditions, stress_headings
from zfxl.importing.layouts.extract import Extract, Record
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.recognising.columns import STRESS
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents

COLUMN = replace(STRESS, required=False, may_be_blank=True)


def give_up_unless_levels(found: Match) -> None:
    """A voltage or a temperature may also be what is read."""
    at = found.positions.get(COLUMN.name)
    if at is None or COLUMN.name in found.given:
        return
    places = [each for each in found.rivals.pop(COLUMN.name, [at]) if _are_levels(found, each)]
    del found.positions[COLUMN.name]
    varying = [each for each in places if len(set(found.texts(each))) > 1]
    if places:
        found.positions[COLUMN.name] = (varying or places)[0]


def of_the_rows(extract: Extract) -> dict[int, Record]:
    """By line. A column that is not taken is left for the review."""
    found = extract.match
    if not extract.has(COLUMN.name):
        return {}
    at = found.positions[COLUMN.name]
    texts = extract.filled_down(at)
    if COLUMN.name not in found.given and (len(set(texts.values())) < 2 or _changes_over_time(extract, texts)):
        del found.positions[COLUMN.name]
        return {}
    records: dict[int, Record] = {line: {} for line, text in extract.texts(at).items() if text}
    conditions.add_stresses(extract, records)
    return _filled_down(extract, records)


def of_the_columns(extract: Extract, places: Sequence[int]) -> dict[int, Record]:
    """By place, if the headings name several levels."""
    levels = [stress_headings.level_in(extract.match.heading(at).text) for at in places]
    if len({level[:2] for level in levels if level}) < 2 or extract.options.rows == "pooled":
        return {}
    if all(levels):
        return {at: {COLUMN.name: level.stress} for at, level in stress_headings.read(extract, places).items()}
    text = f"{extract.path}: some headings name a stress level, and some do not. Give every heading its level."
    choices = [Choice("They are not stress levels: analyse all columns together", Answer("rows", "pooled"))]
    extract.ask(Question(text, choices, "several stress levels were pooled", is_slight=True, id="may_mix_conditions"))
    return {}


def tell_units_apart(extract: Extract, records: list[Record]) -> None:
    """Units are often numbered from 1 at each level."""
    levels = {(record["unit"], record["times"], record.get(COLUMN.name)) for record in records}
    if extract.has(COLUMN.name) and max(Counter(each[:2] for each in levels).values(), default=1) > 1:
        for record in records:
            record["unit"] = f"{record['unit']} at {contents.text_of(record.get(COLUMN.name))}"
        extract.notes.append("The same names occur at several stress levels, so the level was added to each name.")


def _filled_down(extract: Extract, stated: dict[int, Record]) -> dict[int, Record]:
    """A level reaches other units only if each is stated once, as over merged cells. Otherwise a blank is a gap."""
    is_stated_once = all(earlier != later for earlier, later in pairwise(stated.values()))
    names = extract.texts(extract.match.positions["unit"]) if extract.has("unit") else {}
    filled, above, name_above = {}, Record(), None
    for line in extract.rows:
        name = names.get(line, str(line))
        filled[line] = above = stated.get(line, above if is_stated_once or name == name_above else {})
        name_above = name
    return filled


def _are_levels(found: Match, at: int) -> bool:
    """With a row for each unit, a level may occur only once."""
    texts = contents.texts_under(at, found.below)
    return "times" not in found.positions or 2 * len(set(texts) - {""}) <= len(texts)


def _changes_over_time(extract: Extract, levels: dict[int, str]) -> bool:
    """As the room's temperature does, or a step stress. A name that has two levels at one time is that of two units."""
    if not extract.has("times"):
        return False
    found = extract.match
    times = extract.texts(found.positions["times"])
    names = [extract.filled_down(found.positions[name]) for name in ("unit", "unit_group") if extract.has(name)]
    of_a_unit, at_a_time = defaultdict(set), defaultdict(set)
    for line, level in levels.items():
        unit = tuple(each[line] for each in names)
        of_a_unit[unit].add(level)
        at_a_time[unit, times[line]].add(level)
    return max(map(len, of_a_unit.values())) > 1 and max(map(len, at_a_time.values())) == 1
