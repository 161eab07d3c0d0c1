"""The name of the characteristic to which each value belongs. Different features must never be pooled under one."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from zfxl.importing.layouts import specifications
from zfxl.importing.layouts.extract import Extract
from zfxl.importing.layouts.specifications import Specification
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.recognising.columns import SUBGROUP, Column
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


class Reading(NamedTuple):
    name: str
    line: int
    at: int


def readings(extract: Extract, of_columns: Mapping[int, Specification]) -> list[Reading]:
    lots = _lots(extract)
    by_line = _of_the_rows(extract, lots) if extract.has(NAME) else {}
    by_place = {} if by_line else _of_the_columns(extract, of_columns)

    def name(line: int, at: int) -> str:
        own = by_line[line] if by_line else by_place[at]
        if not lots:
            return own
        return f"{own}, {lots[line]}" if by_line or len(by_place) > 1 else lots[line]

    return [Reading(name(line, at), line, at) for line in extract.rows for at in of_columns]


def told_apart(
    extract: Extract, every: list[Reading], of_rows: Mapping[int, Specification], subgroups: Mapping[int, str | None]
) -> list[Reading]:
    """Four holes of one size often have one name. That shows in a part that recurs, or in limits that start again."""
    if extract.has(NAME) and extract.match.stacked:
        return every
    is_by_part = extract.has(PART.name) and any(extract.texts(extract.match.positions[PART.name]).values())
    turns = _turns_of_a_part(extract, every, subgroups) if is_by_part else _blocks(every, of_rows, subgroups)
    repeated = [each for each, turn in zip(every, turns, strict=True) if turn > 1]
    if not repeated or (extract.options.rows == "pooled" and not is_by_part):
        return every
    if extract.options.rows != "separate":
        raise _question(extract, repeated[0], is_by_part=is_by_part)
    numbered = {groups.spelling(each.name) for each in repeated}
    return [
        each._replace(name=f"{each.name} #{turn}") if groups.spelling(each.name) in numbered else each
        for each, turn in zip(every, turns, strict=True)
    ]


def _turns_of_a_part(extract: Extract, every: list[Reading], subgroups: Mapping[int, str | None]) -> list[int]:
    parts, seen, turns = extract.filled_down(extract.match.positions[PART.name]), Counter[object](), []
    for name, line, _ in every:
        key = groups.spelling(name), parts[line], subgroups.get(line)
        seen[key] += 1
        turns.append(seen[key])
    return turns


def _blocks(
    every: list[Reading], of_rows: Mapping[int, Specification], subgroups: Mapping[int, str | None]
) -> list[int]:
    blocks, lacked, turns = Counter[object](), dict[object, bool](), []
    for name, line, _ in every:
        key, has_a_limit = (groups.spelling(name), subgroups.get(line)), of_rows[line].has_a_limit
        blocks[key] += has_a_limit and lacked.get(key, True)
        lacked[key] = not has_a_limit
        turns.append(max(blocks[key], 1))
    return turns


def _question(extract: Extract, reading: Reading, *, is_by_part: bool) -> Question:
    found = extract.match
    # Under "Item", the numbers may be those of the features.
    places = [*found.free, *(at for at, name in found.uses.items() if name == PART.name)]
    varying = [at for at in places if 1 < len(set(extract.texts(at).values())) <= len(extract.rows) / 2]
    choices = [extract.use_as(LOT.name, at, f"Give each value of {found.title(at)} its own verdict") for at in varying]
    choices.append(Choice("Number them in their order, and give each its own verdict", Answer("rows", "separate")))
    if is_by_part:
        what = "has more than one value for the same part. Repeated readings are not separate parts"
        choices.append(extract.ignoring(found.positions[PART.name], "Every row is a different part"))
    else:
        what = "starts again with its limits"
        choices.append(Choice("They are one characteristic: analyse the values together", Answer("rows", "pooled")))
    text = f"{extract.place(reading.line, reading.at)}: {shown(reading.name)} {what}. Are these different features?"
    return Question(text, choices, id="repeated_records")


def _filled_down(extract: Extract, column: str, what: str) -> dict[int, str]:
    at = extract.match.positions[column]
    names = extract.filled_down(at)
    for line in (line for line, name in names.items() if not name):
        raise extract.problem(line, at, f"the cell is blank. Type the name of the {what}.", id="blank")
    return names


def _of_the_rows(extract: Extract, lots: Mapping[int, str]) -> dict[int, str]:
    """A row that has all the parts is one characteristic, even if another row has its name."""
    names = _filled_down(extract, NAME, "characteristic")
    if not extract.match.stacked or extract.has(SUBGROUP.name):
        return names
    counts = Counter((groups.spelling(name), lots.get(line)) for line, name in names.items())
    return {
        line: f"{name} ({extract.grid.row_name} {line})" if counts[groups.spelling(name), lots.get(line)] > 1 else name
        for line, name in names.items()
    }


def _of_the_columns(extract: Extract, specified: Mapping[int, Specification]) -> dict[int, str]:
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
