"""Finds the limits and the unit of each characteristic: in rows of their own, in columns, or in its heading."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from zfxl.importing.finding import other_rows
from zfxl.importing.grid import Row
from zfxl.importing.layouts import limits, tolerances
from zfxl.importing.layouts.extract import Extract
from zfxl.importing.layouts.tolerances import Stated
from zfxl.importing.recognising.columns import Column
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents
from zfxl.importing.words.headings import Heading
from zfxl.methods.refusal import shown


class Specification(NamedTuple):
    lower: float | None = None
    upper: float | None = None
    unit: str = ""

    def over(self, other: "Specification") -> "Specification":
        """With what it lacks taken from the other."""
        lower, upper = (theirs if ours is None else ours for ours, theirs in zip(self[:2], other[:2], strict=True))
        return Specification(lower, upper, self.unit or other.unit)


def place_of_the_label(row: Row) -> int:
    return next(at for at, cell in enumerate(row) if contents.text_of(cell))


def labelled_rows(rows: Iterable[Row]) -> list[tuple[Column, Row]]:
    return [(column, row) for row in rows if (column := _states(row))]


def is_a_row_of_them(row: Row) -> bool:
    return bool(_states(row)) or _has_units(row)


def is_specified(found: Match, labelled: Sequence[tuple[Column, Row]], at: int) -> bool:
    if tolerances.are_in(found.heading(at).text):
        return True
    cells = (contents.texts_under(at, [row])[0] for _, row in labelled if at > place_of_the_label(row))
    return any(not contents.is_missing(text) for text in cells)


def of_the_columns(extract: Extract, places: Sequence[int]) -> dict[int, Specification]:
    if extract.has("characteristic"):
        return {at: Specification(unit=_unit_of_a_column(extract, at)) for at in places}
    first, minus_label = next(iter(extract.rows)), ""
    stated = {at: tolerances.in_a_text(extract, extract.match.heading(at).text, first, at) for at in places}
    # They may stand above the headings too.
    for line in sorted(extract.skipped.keys() & extract.grid.rows.keys()):
        if column := _states(row := extract.grid.rows[line]):
            for at in (at for at in places if at < len(row)):
                _add(extract, stated[at], tolerances.read(extract, column, line, row[at], at), line, at)
            minus_label = _label(row) if column is tolerances.MINUS else minus_label
        elif _has_units(row):
            extract.unit_row = row
    found = tolerances.as_limits(extract, stated, minus_label)
    return {at: Specification(*found[at], _unit_of_a_column(extract, at)) for at in places}


def of_the_rows(extract: Extract) -> dict[int, Specification]:
    found = extract.match
    present = [(column, found.positions[column.name]) for column in tolerances.COLUMNS if extract.has(column.name)]
    stated: dict[int, Stated] = {line: {} for line in extract.rows}
    for line, row in extract.rows.items():
        for column, at in present:
            stated[line] |= tolerances.read(extract, column, line, row[at], at)
    minus_label = extract.heading(tolerances.MINUS.name).text if extract.has(tolerances.MINUS.name) else ""
    named = extract.texts(found.positions["measure_unit"]) if extract.has("measure_unit") else {}
    return {
        line: Specification(*ends, "" if contents.is_missing(unit := named.get(line, "")) else unit)
        for line, ends in tolerances.as_limits(extract, stated, minus_label).items()
    }


def agreed(extract: Extract, name: str, line: int, at: int, so_far: Specification, own: Specification) -> Specification:
    for what, earlier, now in zip(("LSL", "USL", "unit"), so_far, own, strict=True):
        if earlier not in (None, "") and now not in (None, "", earlier):
            reason = (
                f"the {what} of {shown(name)} is {shown(now)}, but it is {shown(earlier)} in an earlier row. If these "
                "are different characteristics, give them different names, or use the column that tells them apart "
                "as the lot."
            )
            raise extract.problem(line, at, reason, id="limits_differ")
    return so_far.over(own)


def name_in(heading: Heading, unit: str) -> str:
    """Without its unit, which a report adds."""
    return heading.text.removesuffix(f"({unit})").removesuffix(f"[{unit}]").strip() if unit else heading.text


def _label(row: Row) -> str:
    return contents.text_of(row[place_of_the_label(row)])


def _has_units(row: Row) -> bool:
    return _label(row).lower() in other_rows.UNIT_LABELS and not contents.has_a_number(row)


def _states(row: Row) -> Column | None:
    label, *entries = filter(None, map(contents.text_of, row))
    return tolerances.named_by(Heading(label), entries) if not label[0].isdigit() else None


def _add(extract: Extract, stated: Stated, more: Stated, line: int, at: int) -> None:
    for name in (name for name in more if stated.get(name, more[name]) != more[name]):
        reason = f"this is {shown(more[name])}, but it was given as {shown(stated[name])} above. Keep only one."
        raise extract.problem(line, at, reason, id="limits_differ")
    stated |= more


def _unit_of_a_column(extract: Extract, at: int) -> str:
    beneath = contents.texts_under(at, [extract.unit_row])[0].strip("()[]")
    if not contents.is_missing(beneath):
        return beneath
    heading = extract.match.heading(at)
    aside = limits.IN_A_HEADING.sub("", heading.aside).strip(" ,;")
    # In "Bore (top)", the brackets hold a part of the name.
    return aside if other_rows.is_a_unit_of_measurement(aside) else ""
