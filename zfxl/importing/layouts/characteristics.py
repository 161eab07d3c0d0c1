"""Many characteristics: named in a column, with one value or several in each row, or with a column for each."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from zfxl.common import progress, wording
from zfxl.importing.layouts import lone_numbers, specifications, tolerances
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.layouts.specifications import Specification
from zfxl.importing.recognising.columns import SUBGROUP, VALUES, Column
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents
from zfxl.methods import groups
from zfxl.methods.refusal import shown
from zfxl.xlsx.references import column_letters

NAME = "characteristic"
PART = Column(
    "part",
    "Number or name of the part",
    ("part/item/sample [id name] | id",),
    "label",
    required=False,
    may_be_blank=True,
)
LOT = Column("lot", "Lot, or another name that gets its own verdict", (), "label", required=False)
_NUMBERED = re.compile(r"(.*?)[ _.#-]*[0-9]+")
_OF_REPEATS = ("trial", "repeat")


class _Reading(NamedTuple):
    name: str
    line: int
    at: int


def layouts(columns: Mapping[str, Column]) -> list[Layout]:
    name, unit = columns[NAME], columns["measure_unit"]
    in_any_unit = ("values", *(column.name for column in tolerances.COLUMNS))
    tests = {VALUES.name: lone_numbers.has_numbers, NAME: _are_names, unit.name: _are_units}
    return [
        Layout(
            (name, VALUES, unit, SUBGROUP, PART, LOT, *tolerances.COLUMNS),
            tests,
            _refine_named_in_a_column,
            is_known_by=NAME,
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
    """A column of measured values may be headed "Dimension" too."""
    return not all(map(contents.is_numeric, texts)) or contents.are_whole(texts) or 2 * len(set(texts)) <= len(texts)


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
        if places := specified or lone_numbers.candidates(found):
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
    places = sorted([found.positions[VALUES.name], *found.stacked])
    of_columns = specifications.of_the_columns(extract, places)
    of_rows = specifications.of_the_rows(extract)
    readings = list(_readings(extract, places, of_columns))
    subgroups = _subgroups(extract)
    _check_the_parts(extract, readings, subgroups)
    records: dict[str, list[Record]] = {}
    stated: dict[str, Specification] = {}
    missing = Counter[str]()
    for name, line, at in progress.counted("Reading the values", readings):
        own = of_rows[line].over(of_columns[at])
        stated[name] = specifications.agreed(extract, name, line, at, stated.get(name, own), own)
        if contents.is_missing(contents.text_of(extract.rows[line][at])):
            missing[name] += 1
        else:
            record = {NAME: name, "values": extract.entry(VALUES, line, at=at), "subgroup": subgroups.get(line)}
            records.setdefault(name, []).append(record)
    _tell_of_the_missing(extract, missing, [name for name in stated if name not in records])
    for name, (first, *_) in records.items():
        first |= {
            "lower_limit": stated[name].lower,
            "upper_limit": stated[name].upper,
            "measure_unit": stated[name].unit or None,
        }
    return [record for own_records in records.values() for record in own_records]


def _readings(extract: Extract, places: list[int], of_columns: Mapping[int, Specification]) -> Iterator[_Reading]:
    lots = _lots(extract)
    by_line = _names_of_the_rows(extract, lots) if extract.has(NAME) else {}
    by_place = _names_of_the_columns(extract, of_columns) if not by_line else {}
    is_only_lots = bool(lots) and not by_line and len(places) == 1
    for line in extract.rows:
        for at in places:
            parts = [] if is_only_lots else [by_line[line] if by_line else by_place[at]]
            yield _Reading(", ".join([*parts, lots[line]] if lots else parts), line, at)


def _filled_down(extract: Extract, column: str, what: str) -> dict[int, str]:
    at = extract.match.positions[column]
    names = extract.filled_down(at)
    for line in (line for line, name in names.items() if not name):
        raise extract.problem(line, at, f"the cell is blank. Type the name of the {what}.", id="blank")
    return names


def _names_of_the_rows(extract: Extract, lots: Mapping[int, str]) -> dict[int, str]:
    """A row that has all the parts is one characteristic, even if another row has its name."""
    names = _filled_down(extract, NAME, "characteristic")
    if not extract.match.stacked or extract.has(SUBGROUP.name):
        return names
    counts = Counter((groups.spelling(name), lots.get(line)) for line, name in names.items())
    return {
        line: f"{name} ({extract.grid.row_name} {line})" if counts[groups.spelling(name), lots.get(line)] > 1 else name
        for line, name in names.items()
    }


def _names_of_the_columns(extract: Extract, specified: Mapping[int, Specification]) -> dict[int, str]:
    names = {at: specifications.name_in(extract.match.heading(at), each.unit) for at, each in specified.items()}
    counts = Counter(map(groups.spelling, names.values()))
    return {
        at: name if name and counts[groups.spelling(name)] == 1 else f"{name} (column {column_letters(at + 1)})".strip()
        for at, name in names.items()
    }


def _lots(extract: Extract) -> dict[int, str]:
    """Such as "Lot 7"."""
    if not extract.has(LOT.name):
        return {}
    word = extract.heading(LOT.name).text
    names = _filled_down(extract, LOT.name, "lot")
    return {line: name if name.lower().startswith(word.lower()) else f"{word} {name}" for line, name in names.items()}


def _subgroups(extract: Extract) -> dict[int, str | None]:
    """One lot is no grouping, and neither is a number that never repeats."""
    if not extract.has(SUBGROUP.name):
        return {}
    names = extract.filled_down(extract.match.positions[SUBGROUP.name])
    is_grouping = len(set(names.values())) > 1 and (extract.has(NAME) or len(set(names.values())) < len(names))
    if not is_grouping and SUBGROUP.name not in extract.match.given:
        del extract.match.positions[SUBGROUP.name]
        return {}
    return {line: name or None for line, name in names.items()}


def _check_the_parts(extract: Extract, readings: list[_Reading], subgroups: Mapping[int, str | None]) -> None:
    """If a part was measured twice, its column is left for the review, which asks about repeated records."""
    found = extract.match
    if not extract.has(PART.name) or (extract.has(NAME) and found.stacked):
        return
    parts = extract.filled_down(found.positions[PART.name])
    keys = {(name, parts[line], subgroups.get(line)) for name, line, _ in readings}
    if len(keys) < len(readings) and any(parts.values()) and PART.name not in found.given:
        del found.positions[PART.name]


def _tell_of_the_missing(extract: Extract, missing: Counter[str], without_values: list[str]) -> None:
    if count := missing.total():
        where = wording.first_few([f"{n:,} of {shown(name)}" for name, n in missing.items()], 8)
        extract.notes.append(f"Skipped {count:,} missing {wording.plural('reading', count)}: {where}.")
    if without_values:
        named = wording.first_few(list(map(shown, without_values)), 8)
        extract.cautions.append(f"characteristics with no values were left out: {named}")
