"""What life data may have beside the times: the stress levels, the design, and the failure modes."""

from collections.abc import Mapping
from dataclasses import replace

from zfxl.common import wording
from zfxl.importing.layouts import components, statuses
from zfxl.importing.layouts.extract import Extract, Record
from zfxl.importing.recognising.columns import DESIGN, MODE, STATUS, STRESS, STRESS2, Column
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents, units
from zfxl.importing.words.headings import FAILING
from zfxl.methods import checks

_NEW = {"new", "proposed", "improved"}
_LAWS = {STRESS.name: "law", STRESS2.name: "law2"}


def among(columns: Mapping[str, Column]) -> list[Column]:
    return [columns[each.name] for each in (STRESS, STRESS2, DESIGN, MODE) if each.name in columns]


def refine(found: Match) -> None:
    """One column of names, whatever its heading, is the design."""
    if any(column.name == DESIGN.name for column in found.layout.columns) and DESIGN.name not in found.positions:
        named = [
            at
            for at in found.free
            if len(set(found.texts(at))) <= 2 and not any(map(contents.is_numeric, found.texts(at)))
        ]
        found.positions |= {DESIGN.name: named[0]} if len(named) == 1 else {}
    # Of two stresses, neither is the other's rival.
    for name in _LAWS:
        if len(set(found.rivals.get(name, ())) - found.uses.keys()) == 0:
            found.rivals.pop(name, None)


def add(extract: Extract, records: dict[int, Record]) -> None:
    wanted = {column.name for column in extract.columns}
    if STRESS.name in wanted:
        add_stresses(extract, records)
    if MODE.name in wanted:
        _add_modes(extract, records)
    if DESIGN.name in wanted:
        for line, record in records.items():
            record[DESIGN.name] = extract.entry(DESIGN, line)
        name_the_new_design(extract, [str(record[DESIGN.name]) for record in records.values()])


def name_the_new_design(extract: Extract, groups: list[str]) -> None:
    if len(new := [name for name in dict.fromkeys(groups) if _NEW.intersection(wording.folded(name).split())]) == 1:
        extract.inputs["new"] = new[0]


def add_stresses(extract: Extract, records: dict[int, Record]) -> None:
    positions, given = extract.match.positions, extract.match.given
    varying = [
        positions[name] for name in _LAWS if name in positions and len(set(extract.texts(positions[name]).values())) > 1
    ]
    if STRESS2.name in positions and len(varying) == 1 and not given & _LAWS.keys():
        positions[STRESS.name] = varying[0]
        del positions[STRESS2.name]
    present = [column for column in (STRESS, STRESS2) if extract.has(column.name)]
    # The use level of the first stress is taken to be a temperature, wherever the file has that column.
    if [_is_a_temperature(extract, column) for column in present] == [False, True] and not given & _LAWS.keys():
        positions[STRESS.name], positions[STRESS2.name] = positions[STRESS2.name], positions[STRESS.name]
    for column in present:
        heading, is_temperature = extract.heading(column.name), _is_a_temperature(extract, column)
        read = components.reader(extract, replace(column, holds=checks.TEMPERATURE) if is_temperature else column)
        for line, record in records.items():
            record[column.name] = read(line)
        unit = "" if is_temperature else extract.cell_units.get(positions[column.name]) or units.in_the_aside(heading)
        if is_temperature or unit or heading.has("stress", "voltage", "humidity") or units.is_a_change(heading):
            extract.inputs[_LAWS[column.name]] = "Arrhenius" if is_temperature else "Power"
        if unit:
            extract.inputs[f"{column.name}_unit"] = unit


def _is_a_temperature(extract: Extract, column: Column) -> bool:
    heading, stated = extract.heading(column.name), extract.cell_units.get(extract.match.positions[column.name], "")
    return units.is_a_temperature(heading) or (stated in ("C", "F", "K") and not units.is_a_change(heading))


def _add_modes(extract: Extract, records: dict[int, Record]) -> None:
    """A column that names a mode beside a suspension is left for the review, because it may be a missed failure."""
    found = extract.match
    failed = {line for line, record in records.items() if record["status"] == statuses.FAILED}

    def is_only_of_failures(at: int) -> bool:
        others = {text for line, text in extract.texts(at).items() if line not in failed}
        is_quiet = all(map(statuses.is_quiet, others))
        named = {text for line, text in extract.texts(at).items() if line in failed}
        is_told = all(statuses.by_word(text) != statuses.SURVIVED for text in named)
        return is_quiet and is_told and (bool(others) or found.heading(at).has(*FAILING))

    beside = [at for at in found.free if found.heading(at).has("mode") and is_only_of_failures(at)]
    if not extract.has(MODE.name) and len(beside) == 1:
        found.positions[MODE.name] = beside[0]
    at = found.positions.get(MODE.name)
    if at is None and extract.has(STATUS.name):
        at, texts = found.positions[STATUS.name], extract.texts(found.positions[STATUS.name])
        # Any word for a failure that is not a usual status says how the unit failed.
        named = {text for text in set(texts.values()) if len(text) > 1 and not statuses.is_plain(text)}
        failed = failed if extract.heading(STATUS.name).has("mode") else {n for n in failed if texts[n] in named}
    for line in failed if at is not None else ():
        records[line][MODE.name] = extract.entry(replace(MODE, may_be_unknown=True), line, at=at)
