"""Warning signs in an unused column that stands beside measured values."""

from zfxl.importing.finding import other_rows
from zfxl.importing.questions import Question
from zfxl.importing.reviewing.unused_column import Unused
from zfxl.importing.words import contents

NONCONFORMING = (
    "A nonconforming unit must stay in the data. If it has no reading, type a value outside the limits and choose the "
    "Pass-fail model, which only counts such values."
)
#: Units only beside a plainer one.
_SHORT_UNITS = ("in", "inch", "N", "V", "A", "W", "g", "m")


def mixed_units(column: Unused) -> Question | None:
    if not column.extract.has("values") or len(column.filled) < 2:
        return None
    others = [text for text in column.filled if text not in _SHORT_UNITS]
    if not others or not all(map(other_rows.is_a_physical_unit, others)):
        return None
    about = "differs from the unit of the other rows, and zfxl does not convert units. Use one unit in the table."
    choices = [*column.selections, column.extract.ignoring(column.at, "These are not units: ignore this column")]
    return column.ask(about, choices, is_sure=True, entry=column.filled[-1], id="mixed_units")


def several_characteristics(column: Unused) -> Question | None:
    if not (column.is_of_measurements and column.heading.fits("feature [name id number]") and len(column.filled) > 1):
        return None
    about = f"names {len(column.filled):,} characteristics. Each has its own limits, so analyse one at a time."
    pooling = column.extract.ignoring(column.at, "They are all the same characteristic: analyse all rows together")
    return column.ask(about, [*column.selections, pooling], is_sure=True, id="several_characteristics")


def remark_on_a_missing_reading(column: Unused) -> Question | None:
    """The worst units are often those that gave no reading."""
    extract = column.extract
    if not extract.has("values") or column.is_numeric or all(map(contents.is_date, column.filled)):
        return None
    places = [at for at, name in extract.match.uses.items() if name == "values"]
    unread = {line for at in places for line, text in extract.texts(at).items() if contents.is_missing(text)}
    usual = {text for line, text in column.texts.items() if line not in unread}
    is_a_name = all(column.texts.values()) and len(usual) > 2 and not column.heading.has("remark", "result", "status")
    remarks = [text for line in sorted(unread) if not contents.is_missing(text := column.texts[line])]
    if is_a_name or (entry := next((text for text in remarks if text not in usual), None)) is None:
        return None
    cure = NONCONFORMING if column.is_of_measurements else "Leaving out a unit that failed would be optimistic."
    choices = [extract.ignoring(column.at, "The reading is missing for a reason that is unrelated to the unit")]
    return column.ask(
        f"stands beside a missing reading. {cure}", choices, is_sure=True, entry=entry, id="beside_missing_reading"
    )
