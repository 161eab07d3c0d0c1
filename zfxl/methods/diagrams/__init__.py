"""Any block diagram of series, parallel and k-out-of-n blocks, from tests of its components.

Component i has the unknown cumulative hazard Hᵢ over the mission, and Mᵢ equivalent missions of testing. With D
failures in all, the confidence region is Σ MᵢHᵢ ≤ Δ(D), and the bound is the lowest system reliability in it. With no
failures this is Buehler's bound, and no valid bound is higher. Δ(D)/Mᵢ is called the component's allowance.

>>> valves = DiagramTests("parallel(Valve, Valve)", "Valve", units=22, test_time=None, shape=None)
>>> round(lower_bound(valves, t=1, confidence=0.9), 6), round(1 - (1 - 0.1 ** (1 / 22)) ** 2, 6)
(0.990125, 0.990125)
"""

from zfxl.methods.diagrams.bounds import WorstCase, lower_bound, reliable_life, with_more_testing, worst_case
from zfxl.methods.diagrams.components import DiagramTests
from zfxl.methods.diagrams.planning import cheapest_plan

__all__ = [
    "DiagramTests",
    "WorstCase",
    "cheapest_plan",
    "lower_bound",
    "reliable_life",
    "with_more_testing",
    "worst_case",
]
