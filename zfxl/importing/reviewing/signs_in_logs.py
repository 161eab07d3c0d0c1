"""Warning signs in an unused column that stands beside a log of repairs."""

import numpy as np

from zfxl.importing.layouts import meters, statuses
from zfxl.importing.questions import Question
from zfxl.importing.reviewing.unused_column import Unused, numbers_under
from zfxl.importing.words import units
from zfxl.importing.words.headings import TIMING


def end_of_observation(column: Unused) -> Question | None:
    """Without it, a log ends at each unit's last failure."""
    extract = column.extract
    is_named = column.heading.has("end", "censored", "total") and column.heading.mentions(*TIMING)
    if not (column.lacks(meters.END.name) and is_named and column.is_numeric):
        return None
    if (
        extract.inputs["layout"] == "Totals"
        or not (column.numbers >= numbers_under(extract, extract.match.positions["times"])).all()
    ):
        return None
    choices = [
        extract.use_as(meters.END.name, column.at, "It is the time up to which the unit was observed"),
        extract.ignoring(column.at, "Each unit was observed only up to its last row: ignore this column"),
    ]
    return column.ask("may give the end of each unit's observation.", choices, is_sure=True, id="may_be_end_time")


def history_of_one_unit(column: Unused) -> Question | None:
    """One name in every row, beside times that rise until the only row that is not a failure."""
    extract = column.extract
    if not (column.is_of_lives and extract.has("times") and len(column.levels) == 1 and column.filled):
        return None
    if not column.heading.fits("item/system [id name] | id") or units.time_unit(column.filled[0]):
        return None
    *earlier, _ = column.texts
    times = numbers_under(extract, extract.match.positions["times"])
    if len(earlier) < 3 or set(extract.failed or ()) != set(earlier) or not (np.diff(times) >= 0).all():
        return None
    about = f"is in every row, so the table may be the repair history of one unit. {statuses.NOT_LIFE_DATA}"
    choices = [extract.ignoring(column.at, "Each row is a different unit: ignore this column")]
    return column.ask(about, choices, is_sure=True, entry=column.filled[0], id="may_be_repair_history")
