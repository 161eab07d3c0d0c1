"""Views for the `passfail` template."""

import numpy as np

from zfxl.formulas.arguments import Confidence, Failures, Floor, Listing
from zfxl.formulas.families.passfail import Trials
from zfxl.formulas.format2.packing import MOST_LISTED
from zfxl.formulas.format2.registry import view
from zfxl.methods import passfail


@view
def element_bounds(trials: Trials, failures: Failures, confidence: Confidence, floor: Floor = 0.0) -> Listing:
    """Weakest first: an element's row, its lower bound and its upper bound."""
    lower, upper = passfail.element_bounds(trials, failures, confidence, floor=floor)
    weakest = np.argsort(lower, kind="stable")[:MOST_LISTED]
    return np.column_stack((weakest, lower[weakest], upper[weakest]))
