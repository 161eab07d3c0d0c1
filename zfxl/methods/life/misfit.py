"""How far the failures depart from what a fitted model expects, whatever the pattern of censoring."""

import math

import numpy as np

from zfxl.methods.checks import Floats
from zfxl.methods.life import models
from zfxl.methods.life.data import NEVER_SEEN, LifeData
from zfxl.methods.life.fitting import maximum

#: With a known shape, a right model passes this in 4% of large samples. With a fitted one it does so far more rarely.
PLAINLY_WRONG = 1.4
#: Limits on an interval's cumulative hazard h, which keep h/(e^h − 1) from being 0/0 and from overflowing.
_MIN_HAZARD, _MAX_HAZARD = 1e-8, 500


def misfit(data: LifeData, model: str) -> float:
    """The largest gap between the failures seen and those expected up to any time, over the root of their number."""
    law = models.log_linear(model)
    times, z0, p = maximum(data, law, 0.0)
    low, high, found = times.between
    ends = np.concatenate((times.failed.at, high))
    failed = np.concatenate((times.failed.units, found))

    def hazard(x: Floats) -> Floats:
        return -law.log_survival(z0 + p * x)

    # A unit that failed between two inspections is taken to have run to its mean hazard between them.
    before = np.where(low == NEVER_SEEN, 0, hazard(low))
    gap = np.clip(hazard(high) - before, _MIN_HAZARD, _MAX_HAZARD)
    exposure = np.concatenate((hazard(times.failed.at), before + 1 - gap / np.expm1(gap), hazard(times.survived.at)))
    order = np.argsort(exposure)
    exposure, units = exposure[order], np.concatenate((failed, times.survived.units))[order]
    # Inside an interval, the number that have failed is not known.
    at = np.unique(ends)
    at = at[np.searchsorted(np.sort(low), at) == np.searchsorted(np.sort(high), at, "right")]
    done = np.searchsorted(exposure, hazard(at))
    expected = (
        np.append(0, (exposure * units).cumsum())[done] + hazard(at) * np.append(units[::-1].cumsum()[::-1], 0)[done]
    )
    seen = np.append(0, failed[np.argsort(ends)].cumsum())[np.searchsorted(np.sort(ends), at, "right")]
    return float(np.abs(seen - expected).max(initial=0)) / math.sqrt(data.failures)
