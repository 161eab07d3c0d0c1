"""Measured values: in one column with their subgroups beside them, or with a subgroup on each row."""

import re
import statistics
from collections import Counter, defaultdict
from dataclasses import replace

import numpy as np

from zfxl.common import progress, wording
from zfxl.importing.layouts import limits, lone_numbers
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.questions import Question
from zfxl.importing.recognising.columns import COUNT, SUBGROUP, VALUES
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents
from zfxl.methods import checks
from zfxl.methods.measurements.indices import spread_within

# Taken only when the user says so, as for a table of frequencies.
_COUNT = replace(COUNT, spellings=(), holds=checks.COUNT)
_SUBGROUP = replace(SUBGROUP, spellings=(*SUBGROUP.spellings, "sample [id]"))
_NUMBERED = re.compile(r"(.*?)[ _.#-]*(?:[0-9]+|(?<=[ _.-])[a-z])?")
#: In standard deviations. Columns whose medians are further apart are different characteristics.
_FARTHEST_APART = 3
_CLEARLY_DIFFERENT = 0.005


def _refine(found: Match) -> None:
    if VALUES.name in found.given:
        return
    first = found.positions.pop(VALUES.name, None)
    places = lone_numbers.candidates(found)
    family = _numbered_alike(found, places, first)
    if family:
        found.positions[VALUES.name], *found.stacked = family
        found.named.add(VALUES.name)
        found.rivals.pop(VALUES.name, None)
    elif first is not None:
        found.positions[VALUES.name] = first
    elif len(likely := [at for at in places if found.heading(at).has("characteristic")] or places) == 1:
        found.positions[VALUES.name] = likely[0]


def _numbered_alike(found: Match, places: list[int], first: int | None) -> list[int]:
    """Columns such as x1, x2 and x3, with values alike, are the units of a subgroup."""
    families = defaultdict(list)
    for at in places:
        heading = found.heading(at)
        stem = _NUMBERED.fullmatch(re.sub(r"\s*[(\[].*", "", heading.text.lower()))
        if stem and heading.text and not heading.has("trial", "repeat"):
            families[stem[1], heading.aside].append(at)
    several = [family for family in families.values() if len(family) > 1 and first in (None, *family)]
    # Beside the number of a part, they are repeated readings of that part, or different features of it.
    names_parts = any(
        found.heading(at).has("part", "id", "item") and not found.heading(at).has("sample", "subgroup", "lot")
        for at in found.free
        if at not in places
    )
    return several[0] if len(several) == 1 and not names_parts and _are_alike(found, several[0]) else []


def _are_alike(found: Match, places: list[int]) -> bool:
    columns = [[n for text in found.texts(at) if (n := contents.number_in(text)) is not None] for at in places]
    if min(map(len, columns)) < 2:
        return False
    middles = list(map(statistics.median, columns))
    return max(middles) - min(middles) <= _FARTHEST_APART * statistics.median(map(statistics.stdev, columns))


def _records(extract: Extract) -> list[Record]:
    found = extract.match
    places = sorted([found.positions[VALUES.name], *found.stacked])
    _check_are_not_averages(extract, places)
    limits.read(extract)
    subgroups, records, missing = _subgroups(extract), list[Record](), Counter[int]()
    # Under "Lot A" and "Lot B" it is each column, and not each row, that belongs together.
    are_lots = bool(found.stacked) and all(found.heading(at).has("lot", "subgroup", "group") for at in places)
    for line, row in progress.counted("Reading the values", extract.rows.items()):
        for at in places:
            if isinstance(cell := row[at], str) and contents.is_missing(contents.text_of(cell)):
                missing[at] += 1
            else:
                value = extract.entry(VALUES, line, at=at)
                subgroup = found.heading(at).text if are_lots else subgroups.get(line)
                records.append({"values": value, "subgroup": subgroup, "count": extract.entry(_COUNT, line)})
    if count := missing.total():
        where = ", ".join(f"{n:,} in {found.title(at)}" for at, n in missing.items())
        extract.notes.append(f"Skipped {count:,} missing {wording.plural('reading', count)}: {where}.")
    if found.stacked and not are_lots and VALUES.name not in found.given and _differ(extract, places):
        extract.cautions.append(
            f"the {len(places)} columns of values were pooled, but they differ significantly. They may be different "
            "characteristics or positions"
        )
    if found.stacked:
        extract.notes.append(
            f"Stacked {len(places)} columns of values. Each {'column' if are_lots else 'row'} of the file is one "
            "subgroup."
        )
    return [record for record in records if record["count"] != 0]


def _differ(extract: Extract, places: list[int]) -> bool:
    """In their means, or in their spreads (the Brown–Forsythe test). The units of a subgroup would not."""
    numbers = [map(contents.number_in, extract.texts(at).values()) for at in places]
    columns = [np.array([number for number in each if number is not None]) for each in numbers]
    if min(map(len, columns)) < 2:
        return False
    names = [str(at) for at, column in zip(places, columns, strict=True) for _ in column]
    spreads = [np.abs(column - np.median(column)) for column in columns]
    tested = (values for values in map(np.concatenate, (columns, spreads)) if np.ptp(values))
    return any((spread_within(values, names)[1] or 0) < _CLEARLY_DIFFERENT for values in tested)


def _subgroups(extract: Extract) -> dict[int, str]:
    """The name of each line's."""
    found = extract.match
    at = found.positions.get(SUBGROUP.name)
    names = {} if at is None else extract.texts(at)
    if found.stacked:
        return {line: names.get(line) or str(number) for number, line in enumerate(extract.rows, 1)}
    filled = {} if at is None else extract.filled_down(at)
    if at is None or SUBGROUP.name in found.given:
        return {line: name for line, name in filled.items() if name}
    sizes = Counter(filled.values())
    # One lot is no grouping, and a number that seldom repeats is that of a unit.
    if len(sizes) < 2 or "" in sizes or 2 * sum(size for size in sizes.values() if size > 1) <= len(names):
        del found.positions[SUBGROUP.name]
        return {}
    if found.heading(at).has("sample"):
        text = (
            f"{extract.path}: is {found.in_words(at)} a subgroup? Repeated readings of a part are not separate units."
        )
        choices = [extract.use_as(SUBGROUP.name, at, "Yes, every row is a different part")]
        extract.ask(Question(text, choices, "samples were read as subgroups", is_routine=True, id="repeated_records"))
    return filled


def _check_are_not_averages(extract: Extract, places: list[int]) -> None:
    found = extract.match
    if VALUES.name in found.given:
        return
    averaged = [at for at in places if found.heading(at).mentions("average")]
    sizes = [at for at in found.free if found.heading(at).fits("subgroup/sample size/n/count [pieces]")]
    is_one_row_each = not found.stacked and extract.has(SUBGROUP.name) and bool(sizes)
    if is_one_row_each:
        is_one_row_each = len(set(extract.texts(found.positions[SUBGROUP.name]).values())) == len(extract.rows)
    if averaged or is_one_row_each:
        at = (averaged or places)[0]
        text = (
            f"{extract.path}: {found.in_words(at)} appears to hold the averages of subgroups. Averages vary less than "
            "individual units, so the result would be optimistic. Import the individual values instead."
        )
        raise Question(
            text,
            [extract.use_as(VALUES.name, at, "Each value belongs to one individual unit")],
            id="values_may_be_averages",
        )


LAYOUT = Layout(
    (VALUES, _SUBGROUP, limits.LOWER, limits.UPPER, _COUNT),
    {VALUES.name: lone_numbers.has_numbers, SUBGROUP.name: lambda _, texts: not _are_measured(texts)},
    _refine,
    read=_records,
)


def _are_measured(texts: list[str]) -> bool:
    return bool(texts) and all(contents.number_in(text) is not None for text in texts) and not contents.are_whole(texts)
