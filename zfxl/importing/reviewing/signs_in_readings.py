"""Warning signs in an unused column that stands beside degradation readings."""

from zfxl.importing.layouts.readings import UNIT_GROUP, filled_down
from zfxl.importing.questions import Question
from zfxl.importing.reviewing.explanations import CONDITIONS
from zfxl.importing.reviewing.unused_column import Unused


def part_of_the_name(column: Unused) -> Question | None:
    """Units may be numbered afresh in each tray. Those with the same number would merge, and hide the worst."""
    extract = column.extract
    if not (column.lacks(UNIT_GROUP.name) and extract.has("unit")) or column.heading.has(*CONDITIONS):
        return None
    names = list(extract.texts(extract.match.positions["unit"]).values())
    # With a column for each time, every row has all the times.
    at = extract.match.positions.get("times")
    times = [""] * len(names) if at is None else list(extract.texts(at).values())
    texts = list(filled_down(column.texts).values())
    is_read_twice = len(set(zip(names, times, strict=True))) < len(names)
    tells_apart = len(set(zip(texts, names, times, strict=True))) == len(names)
    has_paths = at is None or 2 * len(set(zip(texts, names, strict=True))) <= len(names)
    if not (is_read_twice and tells_apart and has_paths):
        return None
    units = extract.match.in_words(extract.match.positions["unit"])
    choices = [
        extract.use_as(UNIT_GROUP.name, column.at, "They are different units, which the two columns name together"),
        *column.selections,
        extract.ignoring(column.at, "They are repeated readings of one unit: ignore this column"),
    ]
    about = f"differs between readings that have the same time and the same name in {units}. Are they different units?"
    return column.ask(about, choices, is_sure=True, id="units_may_be_grouped")
