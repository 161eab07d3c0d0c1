"""Components' names where room is short."""

import numpy as np
from numpy.typing import ArrayLike

from zfxl.analyses.core import display
from zfxl.methods.diagrams import DiagramTests

_MOST_NAMED = 4


def short(name: str, length: int = 30) -> str:
    """Its end stays, because names such as "Pressure sensor A" often differ only there."""
    end = length // 3
    return name if len(name) <= length else f"{name[: length - end - 1].rstrip()}…{name[-end:]}"


def of(tests: DiagramTests, chosen: ArrayLike) -> str:
    """The components for which `chosen` is not 0."""
    named = [short(tests.names[at]) for at in np.flatnonzero(chosen).tolist()]
    if len(named) > _MOST_NAMED:
        named[_MOST_NAMED - 1 :] = [f"{len(named) - _MOST_NAMED + 1} other components"]
    return display.listed(named)
