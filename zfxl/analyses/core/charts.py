"""Charts as plain data, in their real units. A workbook and a report each draw them in their own way."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods.checks import Floats

#: "weibull" and "normal" are the scales of probability paper.
Scale = Literal["linear", "log", "weibull", "normal"]
#: What a series means, which decides how it looks. A chart has each role once at most.
Role = Literal[
    "bars",
    "bound",
    "estimate",
    "alternative",
    "accept",
    "reject",
    "requirement",
    "lower limit",
    "upper limit",
    "guide",
    "observed",
    "upper observed",
    "point",
    "paths",
    "readings",
    "group 1",
    "group 2",
    "group 3",
    "group 4",
    "group 5",
    "group 6",
    "line 1",
    "line 2",
    "line 3",
    "line 4",
    "line 5",
    "line 6",
]
GROUPS: tuple[Role, ...] = ("group 1", "group 2", "group 3", "group 4", "group 5", "group 6")
GROUP_LINES: tuple[Role, ...] = ("line 1", "line 2", "line 3", "line 4", "line 5", "line 6")
MARKED: tuple[Role, ...] = ("observed", "upper observed", "point", "readings", *GROUPS)


@dataclass(frozen=True)
class Axis:
    """An end that is None follows the data. `categories` name the positions 1, 2, 3 and so on."""

    title: str
    scale: Scale = "linear"
    low: float | None = None
    high: float | None = None
    is_percent: bool = False
    is_whole: bool = False
    categories: Sequence[str] = ()


@dataclass(frozen=True)
class Series:
    """For bars, `x` holds their edges. A series with no name stays out of the legend."""

    role: Role
    name: str
    x: Floats
    y: Floats
    #: For a fitted line: the role of its points, whose colour it takes.
    like: Role | None = None


@dataclass(frozen=True)
class Chart:
    title: str
    x: Axis
    y: Axis
    series: Sequence[Series]


def series(role: Role, name: str, x: ArrayLike | None, y: ArrayLike | None, *, like: Role | None = None) -> Series:
    """Empty if either coordinate is None. A single value stands for every point."""
    if x is None or y is None:
        return Series(role, "", np.zeros(0), np.zeros(0), like)
    across, up = (np.atleast_1d(np.asarray(values, dtype=np.float64)) for values in (x, y))
    if role != "bars":
        across, up = np.broadcast_arrays(across, up)
    return Series(role, name, across, up, like)


def paths(name: str, curves: Sequence[tuple[Floats, Floats]], like: Role | None = None) -> Series:
    """Several lines that all start on an edge of the chart.

    Excel draws through a gap in a series, so each line is followed out and back, and the edge hides the joins.
    """
    there_and_back = [np.concatenate((points, points[:, -2::-1]), axis=1) for points in map(np.array, curves)]
    x, y = np.concatenate(there_and_back, axis=1) if curves else (None, None)
    return series("paths", name, x, y, like=like)


def grouped(parts: Sequence[tuple[str, Floats, Floats]], count: int = len(GROUPS)) -> list[Series]:
    """Each part is a name and its points. Always `count` series, so that a workbook has room for them.

    The last takes all further parts.
    """
    every = []
    for at, role in enumerate(GROUPS[:count]):
        own = parts[at:] if at == count - 1 else parts[at : at + 1]
        name = "Other levels" if len(own) > 1 else "".join(name for name, _, _ in own)
        across = np.concatenate([[], *(x for _, x, _ in own)])
        every.append(series(role, name, across, np.concatenate([[], *(y for _, _, y in own)])))
    return every


def separate_bars(heights: Sequence[float]) -> Series:
    """At 1, 2, 3 and so on, with a gap between them."""
    edges = np.arange(1, len(heights) + 1)[:, None] + (-0.3, 0.3)
    return series("bars", "", edges.ravel(), np.column_stack((heights, np.zeros(len(heights)))).ravel()[:-1])


def reliability_axis(title: str = "Reliability") -> Axis:
    return Axis(title, high=1, is_percent=True)


def probability_axis(title: str) -> Axis:
    return Axis(title, low=0, high=1, is_percent=True)
