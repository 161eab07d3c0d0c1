"""Views for the `measurements` template."""

import math

import numpy as np

from zfxl.formulas.arguments import Confidence, Grid
from zfxl.formulas.families.measurements import Good, Model, PassChance, Share, Values
from zfxl.formulas.format2.registry import view
from zfxl.methods import measurements
from zfxl.methods.measurements import Sample
from zfxl.methods.numerics import ndtri

MOST_PLOTTED, MOST_BARS = 60, 20
#: Each bar takes three points of its outline.
OUTLINE = 3 * MOST_BARS + 1


@view
def histogram(values: Values, model: Model) -> Grid:
    """The outline of the bars, across and up; then that of what the model expects of them."""
    sample = Sample(values, model)
    counts, edges = np.histogram(sample.values, min(MOST_BARS, math.ceil(math.sqrt(sample.size)) + 1))
    outline = np.full((OUTLINE, 2), np.nan)
    outline[: 3 * counts.size + 1, 0] = np.repeat(edges, 3)[1:-1]
    outline[: 3 * counts.size + 1, 1] = np.append(0, np.column_stack((counts, counts, 0 * counts)))
    scores = np.linspace(-3.5, 3.5, OUTLINE)
    across = sample.value_at(scores)
    density = np.exp(-(scores**2) / 2) / (math.sqrt(2 * math.pi) * sample.sd * (across if sample.is_lognormal else 1))
    return np.column_stack((outline, across, density * sample.size * (edges[1] - edges[0])))


@view
def expected_and_measured(values: Values, model: Model) -> Grid:
    """In order of size, by Benard's ranks. Of many values, those evenly spread along the plot, with both ends."""
    sample = Sample(values, model)
    scores = ndtri((np.arange(sample.size) + 0.7) / (sample.size + 0.4))
    shown = np.arange(sample.size)
    if sample.size > MOST_PLOTTED:
        shown = np.unique(np.searchsorted(scores, np.linspace(scores[0], scores[-1], MOST_PLOTTED)))
    return np.column_stack((sample.value_at(scores[shown]), sample.values[shown]))


@view
def units_between_limits(reliability: Share, confidence: Confidence, good: Good, pass_chance: PassChance) -> int:
    """As ZF_PLAN_MEASURE, for a product that is centred between two limits."""
    return measurements.units_needed(reliability, confidence, good=good, pass_chance=pass_chance, sides=2)
