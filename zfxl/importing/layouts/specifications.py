"""Finds the limits and the unit of each characteristic: in rows of their own, in columns, or in its heading."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from zfxl.common import wording
from zfxl.common.problem import Problem
from zfxl.importing.finding import other_rows
from zfxl.importing.grid import Row
from zfxl.importing.layouts import limits, tolerances
from zfxl.importing.layouts.extract import Extract
from zfxl.importing.layouts.tolerances import Stated
from zfxl.importing.recognising.columns import Column
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import callouts, contents
from zfxl.importing.words.headings import Heading
from zfxl.methods.refusal import shown


class Specification(NamedTuple):
    lower: float | None = None
    upper: float | None = None
    unit: str = ""

    @property
    def has_a_limit(self) -> bool:
        return self.lower is not None or self.upper is not None

    def over(self, other: "Specification") -> "Specification":
        """With what it lacks taken from the other."""
        lower, upper = (theirs if ours is None else ours for ours, theirs in zip(self[:2], other[:2], strict=True))
        return Specification(lower, upper, self.unit or other.unit)


class _Source(NamedTuple):
    """A cell that states something about a characteristic, with the label of its row or column."""

    column: Column
    label: Heading
    cell: object
    line: int
    at: int


def place_of_the_label(row: Row) -> int:
    """The first entry. Only LSL and USL are sure enough to be known behind the numbers too."""
    filled = [(at, text) for at, text in enumerate(map(contents.text_of, row)) if text]
    if contents.is_numeric(filled[0][1]):
        return next((at for at, text in filled if text.upper() in ("LSL", "USL")), filled[0][0])
    return filled[0][0]


def labelled_rows(rows: Iterable[Row]) -> list[tuple[Column, Row]]:
    return [(column, row) for row in rows if (column := _states(row))]


def is_a_row_of_them(row: Row) -> bool:
    return bool(_states(row)) or _has_units(row)


def is_specified(found: Match, labelled: Sequence[tuple[Column, Row]], at: int) -> bool:
    if tolerances.in_a_heading(found.heading(at).text):
        return True
    cells = (contents.texts_under(at, [row])[0] for _, row in labelled if at != place_of_the_label(row))
    return any(contents.is_numeric(text) or callouts.read(text) for text in cells)


def of_the_columns(extract: Extract, places: Sequence[int]) -> dict[int, Specification]:
    sources: dict[int, list[_Source]] = {at: [] for at in places}
    # They may stand above the headings too.
    lines = [] if extract.has("characteristic") else sorted(extract.skipped.keys() & extract.grid.rows.keys())
    for line in lines:
        if column := _states(row := extract.grid.rows[line]):
            for at in (at for at in places if at < len(row)):
                sources[at].append(_Source(column, Heading(_label(row)), row[at], line, at))
        elif _has_units(row):
            extract.unit_row = row
    names = {at: "" if extract.has("characteristic") else extract.match.heading(at).text for at in places}
    return _specified(extract, sources, names, {at: _unit_of_a_column(extract, at) for at in places})


def of_the_rows(extract: Extract, unit_of_the_values: str) -> dict[int, Specification]:
    found = extract.match
    present = [(column, found.positions[column.name]) for column in tolerances.COLUMNS if extract.has(column.name)]
    sources = {
        line: [_Source(column, found.heading(at), row[at], line, at) for column, at in present]
        for line, row in extract.rows.items()
    }
    names = extract.texts(found.positions["characteristic"]) if extract.has("characteristic") and not present else {}
    named = extract.texts(found.positions["measure_unit"]) if extract.has("measure_unit") else {}
    units = {line: unit_of_the_values if contents.is_missing(named.get(line, "")) else named[line] for line in sources}
    return _specified(extract, sources, names, units)


def agreed(extract: Extract, name: str, line: int, at: int, so_far: Specification, own: Specification) -> Specification:
    for what, earlier, now in zip(("LSL", "USL", "unit"), so_far, own, strict=True):
        if earlier not in (None, "") and now not in (None, "", earlier):
            reason = (
                f"the {what} of {shown(name)} is {shown(now)}, but it is {shown(earlier)} in an earlier row. If these "
                "are different characteristics, give them different names, or use the column that tells them apart "
                "as the lot (--column lot=HEADING)."
            )
            raise extract.problem(line, at, reason, id="limits_differ")
    return so_far.over(own)


def name_in(heading: Heading, unit: str) -> str:
    """Without its unit, which a report adds."""
    return heading.text.removesuffix(f"({unit})").removesuffix(f"[{unit}]").strip() if unit else heading.text


def _specified(
    extract: Extract, sources: Mapping[int, Sequence[_Source]], names: Mapping[int, str], units: Mapping[int, str]
) -> dict[int, Specification]:
    """A name may state the limits too."""
    stated: dict[int, Stated] = {}
    own_units, unread, minus_label = dict(units), list[str](), ""
    for key, own in sources.items():
        stated[key] = tolerances.in_a_heading(names.get(key, ""))
        filled = [source for source in own if not contents.is_missing(contents.text_of(source.cell))]
        for source in filled:
            if source.column is tolerances.IN_ONE_CELL:
                callout = callouts.read(text := contents.text_of(source.cell))
                more, unit = tolerances.of_a_callout(callout), callout.unit if callout else ""
                unread += [] if callout else [shown(text)]
            else:
                more, unit = tolerances.read(extract, source.column, source.line, source.cell, source.at), ""
            _add(extract, stated[key], more, source)
            own_units[key] = _one_unit(extract, own_units[key], unit or _unit_in(source.label), source, filled)
            minus_label = source.label.text if source.column is tolerances.MINUS else minus_label
    if unread:
        listed = wording.few_and_the_rest(list(dict.fromkeys(unread)), 5)
        extract.notes.append(f"These specifications were not read, so type their limits on the Data sheet: {listed}.")
    ends = tolerances.as_limits(extract, stated, minus_label)
    return {key: Specification(*ends[key], own_units[key]) for key in sources}


def _one_unit(extract: Extract, so_far: str, unit: str, source: _Source, every: Sequence[_Source]) -> str:
    """A tolerance in µm or in percent beside a plain nominal size would give limits that are far too wide."""
    is_shared = so_far == unit or any(
        each.column is tolerances.NOMINAL and _unit_in(each.label) == unit for each in every
    )
    is_in_doubt = source.column in tolerances.TOLERANCES and (
        unit == "%" or (callouts.is_small(unit) and not is_shared)
    )
    if is_in_doubt or (so_far and unit and so_far != unit):
        raise Problem(
            f"{extract.place(source.line, source.at)}: this is in {unit}, but the values "
            f"{f'are in {so_far}' if so_far else 'may not be'}, and nothing is converted. Give the limits in the unit "
            "of the values, and state that unit in every heading.",
            id="mixed_units",
        )
    return so_far or unit


def _label(row: Row) -> str:
    return contents.text_of(row[place_of_the_label(row)])


def _has_units(row: Row) -> bool:
    return _label(row).lower() in other_rows.UNIT_LABELS and not contents.has_a_number(row)


def _states(row: Row) -> Column | None:
    label = _label(row)
    entries = [text for text in map(contents.text_of, row) if text not in ("", label)]
    column = None if any(map(str.isdigit, label)) else tolerances.named_by(Heading(label), entries)
    # Otherwise it is a part, with readings such as "<0.01".
    return None if column is tolerances.IN_ONE_CELL and not Heading(label).has("specification", "bound") else column


def _add(extract: Extract, stated: Stated, more: Stated, source: _Source) -> None:
    for name in (name for name in more if stated.get(name, more[name]) != more[name]):
        reason = f"this gives {shown(more[name])}, but another cell gives {shown(stated[name])}. Keep only one."
        raise extract.problem(source.line, source.at, reason, id="limits_differ")
    stated |= more


def _unit_of_a_column(extract: Extract, at: int) -> str:
    beneath = contents.texts_under(at, [extract.unit_row])[0].strip("()[]")
    return _unit_in(extract.match.heading(at)) if contents.is_missing(beneath) else beneath


def _unit_in(heading: Heading) -> str:
    """In "Bore (top)", the brackets hold a part of the name."""
    aside = limits.IN_A_HEADING.sub("", heading.aside).strip(" ,;±+-")
    return aside if other_rows.is_a_unit_of_measurement(aside) else ""
