"""Life data with the stresses of each row, and whether they can determine the slopes."""

from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from zfxl.common import wording
from zfxl.methods import checks
from zfxl.methods.acceleration import BOLTZMANN, ZERO_CELSIUS
from zfxl.methods.checks import Floats
from zfxl.methods.refusal import Refusal, shown
from zfxl.methods.regression.fitting import Target
from zfxl.methods.regression.levels import Levels, Rows

Law = Literal["arrhenius", "power", "exponential"]

MAX_LEVELS = 50
STRESSES, USES = ("stress", "stress2"), ("use", "use2")
_DOMAINS = {
    "arrhenius": checks.TEMPERATURE,
    "power": checks.Domain(
        checks.POSITIVE.low,
        checks.POSITIVE.high,
        "is not above 0, which the power law requires. Correct the stress, or use the exponential law.",
    ),
    "exponential": checks.FINITE,
}
_KNOWN_SLOPE = "If the activation energy or the exponent is known, use the accelerated analysis instead."
#: Stresses whose covariates are correlated more closely than this always change together.
_TOGETHER = 0.999
#: A message lists no more levels than this.
_MAX_LISTED = 6


class StressData:
    """Life data from tests at up to 50 stress levels. `levels` has the stresses of each level.

    Parameters
    ----------
    times : array_like
        The time of each failure or suspension, above 0, in any one time unit.
    status : array_like
        1 for a failure, and 0 for a suspension.
    stress : array_like
        The stress of each row: in °C under "arrhenius", and above 0 under "power".
    count : array_like, default 1
        The number of units in each row.
    since : array_like, optional
        When a failed unit was last seen working: None or NaN if its time is exact, and 0 if it never was.
    law : {"arrhenius", "power", "exponential"}
        The relationship between life and `stress`.
    law2 : {"arrhenius", "power", "exponential"}, optional
        The relationship between life and `stress2`.
    stress2 : array_like, optional
        A second stress of each row. Give it together with `law2`.
    """

    def __init__(
        self,
        times: ArrayLike,
        status: ArrayLike,
        stress: ArrayLike,
        count: ArrayLike = 1,
        since: ArrayLike | None = None,
        *,
        law: Law,
        law2: Law | None = None,
        stress2: ArrayLike | None = None,
    ) -> None:
        if (law2 is None) != (stress2 is None):
            absent = "law2" if law2 is None else "stress2"
            raise Refusal(
                absent, "it is blank. A second stress needs both its values and its law.", id="missing_argument"
            )
        given = [("law", law, stress)] + ([] if law2 is None or stress2 is None else [("law2", law2, stress2)])
        self.laws: list[Law] = [checks.choice(name, chosen, get_args(Law)) for name, chosen, _ in given]
        columns = {
            name: _DOMAINS[chosen].array(name, values)
            for name, chosen, (_, _, values) in zip(STRESSES, self.laws, given, strict=False)
        }
        self.rows = Rows(times, status, count, since, **columns)
        first, *second = self.rows.more
        # As complex numbers, pairs sort far faster than as rows.
        pairs, self.level_of_row = np.unique(first + 1j * second[0] if second else first, return_inverse=True)
        if pairs.size > MAX_LEVELS:
            advice = "Type the nominal stress of each test, not the measured stress of each unit"
            raise Refusal(
                "stress",
                f"there are {pairs.size:,} stress levels, and the limit is {MAX_LEVELS}. {advice}.",
                id="too_many",
            )
        self.levels: Floats = np.array((pairs.real, pairs.imag)[: len(self.laws)]).T
        x = np.array([_covariate(chosen, values) for chosen, values in zip(self.laws, self.levels.T, strict=True)]).T
        self.centres, self.scales = x.mean(axis=0), np.where(np.ptp(x, axis=0) > 0, np.ptp(x, axis=0), 1)
        covariates = ((x - self.centres) / self.scales).tolist()
        self.grouped = Levels(self.rows.parts(self.level_of_row), tuple(map(tuple, covariates)))

    def target(self, use: float, use2: float | None) -> Target:
        if (use2 is None) != (len(self.laws) == 1):
            advice = (
                "Give the second stress at use conditions" if use2 is None else "Clear it, or give the second stress"
            )
            raise Refusal("use2", f"it goes with a second stress. {advice}.", id="missing_argument")
        values = [
            _DOMAINS[law].scalar(name, at or 0) for name, law, at in zip(USES, self.laws, (use, use2), strict=False)
        ]
        x = np.array([_covariate(law, np.array(value)) for law, value in zip(self.laws, values, strict=True)])
        return (1.0, *((x - self.centres) / self.scales).tolist())

    def check_can_be_fitted(self) -> None:
        design, pinned = self.grouped.design, self.grouped.pinned
        for name, column in zip(STRESSES, self.levels.T, strict=False):
            if not np.ptp(column):
                reason = f"every unit was tested at one level, {shown(float(column[0]))}. Test at two or more levels."
                raise Refusal(name, reason, id="one_stress_level", advice=_KNOWN_SLOPE)
        if _are_dependent(design):
            raise Refusal(
                "stress2",
                "the two stresses always change together, so their effects cannot be separated. Add a level that "
                "changes only one of them, or use only one stress.",
                id="stresses_confounded",
            )
        if len(pinned) < design.shape[1] or _are_dependent(design[pinned]):
            raise Refusal(
                "status", self._where_failures_are_needed(), id="too_few_levels_with_failures", advice=_KNOWN_SLOPE
            )
        if (failures := self.grouped.timed_failures) <= design.shape[1]:
            raise Refusal(
                "status",
                f"this fit needs at least {design.shape[1] + 1} failures after a known time of working, and there are "
                f"only {failures:.0f}. Test for longer.",
                id="too_few_failures_for_slope",
                advice=_KNOWN_SLOPE,
            )

    def _where_failures_are_needed(self) -> str:
        pinned, parts = self.grouped.pinned, self.grouped.parts
        names = [" and ".join(map(shown, level)) for level in self.levels.tolist()]
        lacking = "; ".join([name for at, name in enumerate(names) if at not in pinned][:_MAX_LISTED])
        have = f"there are usable failures at only {len(pinned)} stress {wording.plural('level', len(pinned))}"
        early = any(part.failures for at, part in enumerate(parts) if at not in pinned)
        advice = "Inspect earlier, so that some units are seen working," if early else "Test until units fail"
        have = have if pinned or early else "no unit failed at any stress level"
        return f"{have}, which cannot show the effect of stress. {advice} at another level: {lacking}."


def _covariate(law: Law, stress: Floats) -> Floats:
    if law == "arrhenius":
        return 1 / (BOLTZMANN * (stress + ZERO_CELSIUS))
    return -np.log(stress) if law == "power" else -stress


def _are_dependent(design: Floats) -> bool:
    if not np.ptp(design[:, 1:], axis=0).all():
        return True
    return design.shape[1] > 2 and bool(np.abs(np.corrcoef(design[:, 1:].T)).min() > _TOGETHER)
