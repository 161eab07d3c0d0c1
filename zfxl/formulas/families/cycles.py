"""Systems that operate in cycles"""

from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike

from zfxl.formulas.arguments import Confidence, Curve, column, missions, points, statuses
from zfxl.formulas.catalogue import Cautioned, formula
from zfxl.methods import cautions
from zfxl.methods.checks import Floats
from zfxl.methods.cycles import Runs, lower_bound, probability, reliability

Cycles = Annotated[Floats, column("Number of failure-free cycles that each unit completed.")]
X = Annotated[Floats, points("Number of failure-free cycles, as a whole number.")]
Missions = Annotated[Floats, missions("Number of failure-free cycles, as a whole number.", "x")]
Status = Annotated[
    ArrayLike, statuses("F or 1 if the run ended in a failure; S or 0 for a suspension. Default: all runs failed.")
]

_RUNS = "{12;40;7;25;66}"


@formula(f"{_RUNS},3")
def ZF_CYCLES_PMF(cycles: Cycles, x: X, status: Status = 1) -> Cautioned[Curve]:
    """Estimated probability of exactly x failure-free cycles, from the maximum-entropy (geometric) model."""
    return Cautioned(np.asarray(probability(Runs(cycles, status), x)), cautions.NO_WEAR_OUT)


@formula(f"{_RUNS},10")
def ZF_CYCLES_R(cycles: Cycles, x: Missions, status: Status = 1) -> Cautioned[Curve]:
    """Estimated probability of at least x failure-free cycles, from the maximum-entropy (geometric) model."""
    return Cautioned(np.asarray(reliability(Runs(cycles, status), x)), cautions.NO_WEAR_OUT)


@formula(f"{_RUNS},10,0.9")
def ZF_LCB_CYCLES(cycles: Cycles, x: Missions, confidence: Confidence, status: Status = 1) -> Cautioned[Curve]:
    """Lower confidence bound on the probability of completing at least x cycles without a failure."""
    runs = Runs(cycles, status)
    caution = cautions.NO_WEAR_OUT if runs.failures else cautions.ONLY_THE_BOUND
    return Cautioned(np.asarray(lower_bound(runs, x, confidence)), caution)
