"""Many characteristics: named in a column, with one value or several in each row, or with a column for each."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from zfxl.common import progress, wording
from zfxl.importing.layouts import characteristic_names as names
from zfxl.importing.layouts import lone_numbers, specifications, tolerances
from zfxl.importing.layouts.characteristic_names import LOT, NAME, PART
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.layouts.specifications import Specification
from zfxl.importing.recognising.columns import SUBGROUP, VALUES, Column
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents, vocabulary
from zfxl.importing.words.headings import Heading
from zfxl.methods.refusal import shown

_NUMBERED = re.compile(r"(.*?)[ _.#-]*[0-9]+")
_OF_REPEATS = ("trial", "repeat")
_MOST_NAMED = 8


def layouts(columns: Mapping[str, Column]) -> list[Layout]:
    name, unit = columns[NAME], columns["measure_unit"]
    in_any_unit = ("values", *(column.name for column in tolerances.COLUMNS))
    tests = {VALUES.name: lone_numbers.has_numbers, NAME: _are_names, unit.name: _are_units}
    return [
        Layout(
            (name, VALUES, unit, SUBGROUP, PART, LOT, *tolerances.COLUMNS),
            tests,
            _refine_named_in_a_column,
            has_figures_as_headings=True,
            units_vary_by_row=in_any_unit,
            read=_records,
        ),
        Layout(
            (replace(VALUES, spellings=()), unit, SUBGROUP, PART, LOT, *tolerances.COLUMNS),
            tests,
            _refine_a_column_for_each,
            is_last_resort=True,
            describes_columns=specifications.is_a_row_of_them,
            units_vary_by_row=in_any_unit,
            read=_records,
        ),
    ]


def _are_names(_: object, texts: list[str]) -> bool:
    """A word such as "Dimension" may also head measured values, or the corner of a table with a column for each."""
    if any(map(_labels_a_limit, set(texts))):
        return False
    return not all(map(contents.is_numeric, texts)) or contents.are_whole(texts) or 2 * len(set(texts)) <= len(texts)


def _labels_a_limit(text: str) -> bool:
    return Heading(text).fits("lsl/usl [bound] | tolerance [upper lower sign]")


def _are_units(_: object, texts: list[str]) -> bool:
    """Under "Unit", numbers and serial numbers name the parts."""
    return not any(re.search(r"(?<!m)[0-9]$", text) for text in texts)


def _take_the_specification(found: Match) -> None:
    for at in found.free:
        column = tolerances.named_by(found.heading(at), found.texts(at))
        if column and column.name not in found.positions:
            found.positions[column.name] = at
            found.named.add(column.name)


def _refine_named_in_a_column(found: Match) -> None:
    _take_the_specification(found)
    described = [at for at in found.free if found.heading(at).text.lower() in ("description", "name")]
    if described and any(column.name in found.positions for column in tolerances.COLUMNS):
        found.positions.setdefault(NAME, described[0])
    if VALUES.name in found.given:
        return
    first = found.positions.pop(VALUES.name, None)
    part = None if PART.name in found.given else found.positions.pop(PART.name, None)
    if parts := _numbered_parts(found):
        found.positions[VALUES.name], *found.stacked = parts
        found.rivals.pop(VALUES.name, None)
    elif first is not None:
        found.positions[VALUES.name] = first
    if part is not None and part not in found.uses:
        found.positions[PART.name] = part
    found.rivals.pop(PART.name, None)
    lone_numbers.take(found, VALUES.name)


def _numbered_parts(found: Match) -> list[int]:
    """Columns such as "Part 1" and "Part 2". Those of "Trial 1" and "Trial 2" are no separate parts."""
    stems = {
        at: numbered[1].lower()
        for at in found.free
        if (numbered := _NUMBERED.fullmatch(found.heading(at).text)) and not found.heading(at).has(*_OF_REPEATS)
    }
    for commonest, count in Counter(stems.values()).most_common(1):
        if count > 1:
            return [at for at, stem in stems.items() if stem == commonest]
    return []


def _refine_a_column_for_each(found: Match) -> None:
    _take_the_specification(found)
    found.rivals.pop(PART.name, None)
    labelled = specifications.labelled_rows(found.below)
    if VALUES.name not in found.given:
        specified = [at for at in found.free if specifications.is_specified(found, labelled, at)]
        places = specified or lone_numbers.candidates(found)
        # Limits beside several values, and headings such as "Part 1", show that each row is a characteristic.
        has_limit_columns = any(column.name in found.positions for column in tolerances.COLUMNS)
        are_parts = not specified and all(found.heading(at).fits("part/item/sample digits") for at in places)
        if len(places) == 1 or (places and not has_limit_columns and not are_parts):
            found.positions[VALUES.name], *found.stacked = places
    beside = {specifications.place_of_the_label(row) for _, row in labelled}
    if PART.name not in found.positions and len(labels := beside & {*found.free}) == 1:
        found.positions[PART.name] = labels.pop()
        found.named.add(PART.name)
    # One characteristic is only of use here if each lot is to have its own verdict.
    if not found.stacked and SUBGROUP.name in found.positions.keys() - found.given and LOT.name not in found.positions:
        found.positions[LOT.name] = found.positions.pop(SUBGROUP.name)


def _records(extract: Extract) -> list[Record]:
    found = extract.match
    of_columns = specifications.of_the_columns(extract, sorted([found.positions[VALUES.name], *found.stacked]))
    units = {each.unit for each in of_columns.values()}
    of_rows = specifications.of_the_rows(extract, units.pop() if len(units) == 1 else "")
    subgroups = _subgroups(extract)
    readings = names.told_apart(extract, names.readings(extract, of_columns), of_rows, subgroups)
    records: dict[str, list[Record]] = {}
    stated: dict[str, Specification] = {}
    missing = Counter[str]()
    for name, line, at in progress.counted("Reading the values", readings):
        own = of_rows[line].over(of_columns[at])
        stated[name] = specifications.agreed(extract, name, line, at, stated.get(name, own), own)
        text, own_records = contents.text_of(extract.rows[line][at]), records.setdefault(name, [])
        if contents.is_missing(text):
            missing[name] += 1
        elif stated[name].has_a_limit or "passed" not in vocabulary.of_cell(text) or own_records:
            own_records.append({"values": extract.entry(VALUES, line, at=at), "subgroup": subgroups.get(line)})
    _tell_what_is_left_out(
        extract, missing, [name for name in records if not (records[name] or stated[name].has_a_limit)]
    )
    return [record for name, own_records in records.items() for record in _specified(name, own_records, stated[name])]


def _specified(name: str, records: list[Record], stated: Specification) -> list[Record]:
    """One that has limits but no value keeps a row, so that there is no verdict without it."""
    if not (records or stated.has_a_limit):
        return []
    first, *others = (record | {NAME: name} for record in records or [Record()])
    return [
        first | {"lower_limit": stated.lower, "upper_limit": stated.upper, "measure_unit": stated.unit or None},
        *others,
    ]


def _subgroups(extract: Extract) -> dict[int, str | None]:
    """One lot is no grouping, and neither is a number that never repeats."""
    if not extract.has(SUBGROUP.name):
        return {}
    by_line = extract.filled_down(extract.match.positions[SUBGROUP.name])
    count = len(set(by_line.values()))
    is_grouping = count > 1 and (extract.has(NAME) or count < len(by_line))
    if not is_grouping and SUBGROUP.name not in extract.match.given:
        del extract.match.positions[SUBGROUP.name]
        return {}
    return {line: name or None for line, name in by_line.items()}


def _tell_what_is_left_out(extract: Extract, missing: Counter[str], not_measured: list[str]) -> None:
    if count := missing.total():
        where = wording.first_few([f"{n:,} of {shown(name)}" for name, n in missing.items()], _MOST_NAMED)
        extract.notes.append(f"Skipped {count:,} missing {wording.plural('reading', count)}: {where}.")
    if not_measured:
        named = wording.few_and_the_rest(list(map(shown, not_measured)), _MOST_NAMED)
        extract.cautions.append(f"characteristics with no limit and no measured value were left out: {named}")
