"""Cautions on inputs that are possible, but are more often a slip that would flatter the result."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.findings import Findings
from zfxl.common import time_units
from zfxl.methods.checks import Floats
from zfxl.methods.numerics import betainc
from zfxl.methods.refusal import shown

_STEEPEST_USUAL = 10
_SURPRISING = 0.05
_FAR_LIMIT = 20
#: A mission this small may be a number of years or months, so a smaller ratio is already suspect.
LIKE_YEARS, _SUSPECT_RATIO, _UNUSUAL_RATIO = 40, 20, 100


def duration(case: Case[Any, Any], found: Findings, per_unit: ArrayLike, most_years: float = 2) -> None:
    """Total device-hours are easily typed as the time of each unit."""
    longest = float(np.max(per_unit))
    years = longest * (time_units.hours_in(case.unit) or 0) / time_units.HOURS_IN_A_YEAR
    if years > most_years:
        in_years = "" if years == longest else f" ({display.about(years, 2)} years)"
        found.caution(
            "duration_too_long",
            f"a time of {case.amount(display.about(longest, 7))}{in_years} for each unit is unusually long.",
            "Check the time unit, and type the time that one unit ran, not the total for all units.",
        )


def ratio(case: Case[Any, Any], found: Findings, mission: float | None, tested: float, what: str) -> None:
    """A mission in years is easily set against data in hours."""
    if mission is None:
        return
    advice = "Check that both are in the same unit, because nothing is converted."
    if tested >= mission * (_SUSPECT_RATIO if mission <= LIKE_YEARS else _UNUSUAL_RATIO):
        times = display.about(tested / mission, 3)
        found.caution(
            "test_far_longer_than_mission",
            f"the units ran {times} times as long as the {what} ({case.amount(display.about(tested, 6))} against "
            f"{case.amount(mission)}), which is unusual.",
            advice,
        )


def distant_limit(found: Findings, values: Floats, lower: float | None, upper: float | None) -> None:
    """A spreadsheet stores 8.7% as 0.087, so a limit is easily in another unit than the values."""
    is_far_above = upper is not None and upper > _FAR_LIMIT * np.abs(values).max() > 0
    is_far_below = lower is not None and 0 < _FAR_LIMIT * lower < values.min()
    if limit := upper if is_far_above else lower if is_far_below else None:
        side = "above" if is_far_above else "below"
        found.caution(
            "limit_far_from_values",
            f"a limit of {display.plain(limit)} is far {side} every value, and may be in another unit.",
            "Type it in the unit of the values. A cell that shows 8.7% holds the value 0.087.",
        )


def names_alike(found: Findings, names: Sequence[str]) -> None:
    """A unit that is typed both as "AGV 1" and as "AGV1" counts twice."""
    first: dict[tuple[str, ...], str] = {}
    for name in names:
        parts = re.findall(r"[0-9]+|[^\W\d_]", name.casefold())
        if (other := first.setdefault(tuple(parts or [name]), name)) != name:
            found.caution(
                "names_alike",
                f"{shown(other)} and {shown(name)} were counted as two units, although their names are alike.",
                "If they are one unit, use the same name in all of its rows.",
            )
            return


def steep_shape(found: Findings, shape: float | None) -> None:
    """A lost decimal mark makes 15 of 1.5, and a test longer than the mission then demonstrates nearly anything."""
    if shape is not None and shape >= _STEEPEST_USUAL:
        found.caution(
            "shape_too_steep",
            f"a Weibull shape of {display.plain(shape)} is steeper than nearly any real wear-out.",
            "Check its decimal mark.",
        )


def too_many(failed: float, units: float, bound: float) -> bool:
    """Whether so many failures would be a surprise if the reliability were at its lower bound."""
    return bool(failed and betainc(failed, units - failed + 1, 1 - bound) < _SURPRISING)


def early_failures(found: Findings, early: float, units: float, bound: float) -> None:
    """Counting units that stopped early as survivors only understates the surprise."""
    if too_many(early, units, bound):
        found.caution(
            "too_many_early_failures",
            f"{display.plain(early)} of {display.counted(units, 'unit')} failed within the mission time, which is too "
            "many for this bound. The model or its shape does not fit these data, so do not rely on the result.",
        )
