"""Readings that were rounded to a step. Their ties alone can make a test of fit reject the right distribution."""

import numpy as np
from numpy.typing import NDArray

from zfxl.common.messages import Caution
from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.measurements.sample import Sample
from zfxl.methods.refusal import shown

#: Of the range. Closer values are the same reading, as 0.1 + 0.2 and 0.3 are.
_SAME_READING = 1e-9
#: A step is sought down to this fraction of the smallest difference. A finer one is too fine to cause ties.
_FINEST_STEP = 100
#: In steps: how far a difference may be from a whole number of them.
_OFF_THE_STEP = 1e-3
#: In steps. Readings that were converted from another unit, and rounded again, are not exactly a step apart.
_CLOSEST_READINGS = 0.75
#: With fewer different values, or a step of more standard deviations, the readings show little of their distribution.
_FEWEST_LEVELS, _COARSEST_IN_DEVIATIONS = 5, 1.5


def has_ties(sample: Sample) -> bool:
    return _levels(sample)[0].size < sample.size


def largest_step(sample: Sample) -> float | None:
    """The largest step that divides every difference between the readings."""
    differences = np.diff(_levels(sample)[0])
    for parts in range(1, _FINEST_STEP + 1):
        step = float(differences.min()) / parts
        if np.abs(differences / step - np.round(differences / step)).max() < _OFF_THE_STEP:
            return float(f"{step:.6g}")
    return None


def spread(sample: Sample, step: float) -> Floats:
    """The readings that share a value, spread evenly over their step."""
    levels, counts = _levels(sample)
    position = np.arange(sample.size) - (counts.cumsum() - counts).repeat(counts)
    return np.asarray(levels.repeat(counts) + step * ((position + 0.5) / counts.repeat(counts) - 0.5))


def contradiction(sample: Sample, step: float) -> Caution | None:
    """The caution, if the readings are finer than the step that was stated."""
    levels = _levels(sample)[0]
    at = int(np.diff(levels).argmin())
    if levels[at + 1] - levels[at] >= _CLOSEST_READINGS * step:
        return None
    pair = " and ".join(map(shown, levels[at : at + 2].tolist()))
    return Caution(
        "finer_than_resolution", f"the readings {pair} differ by less than the stated resolution, {shown(step)}."
    )


def too_coarse(sample: Sample, step: float) -> Caution | None:
    """The caution, if the step leaves the test of fit little power."""
    levels = _levels(sample)[0].size
    if levels < _FEWEST_LEVELS:
        reason = f"there are only {levels} different values"
    elif step > _COARSEST_IN_DEVIATIONS * checks.finite(sample.values.std(ddof=1)):
        reason = f"the resolution, {shown(step)}, is large compared with the standard deviation"
    else:
        return None
    return Caution(
        "coarse_readings", f"{reason}, so the test of fit can detect only a large departure from the distribution."
    )


def _levels(sample: Sample) -> tuple[Floats, NDArray[np.intp]]:
    """The different readings in rising order, and how many units gave each."""
    starts = np.flatnonzero(np.diff(sample.values, prepend=-np.inf) > _SAME_READING * np.ptp(sample.values))
    return sample.values[starts], np.diff(starts, append=sample.size)
