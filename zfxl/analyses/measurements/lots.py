"""The values by lot and in test order, and whether the lots differ."""

import numpy as np

from zfxl.analyses.core import axes, charts, display
from zfxl.analyses.core.analysis import MOST_LISTED, Case
from zfxl.analyses.core.charts import Axis, Chart
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.measurements import fitting, pictures
from zfxl.analyses.measurements.inputs import Inputs, Values
from zfxl.methods import groups
from zfxl.methods.checks import Floats
from zfxl.methods.measurements.indices import spread_within
from zfxl.methods.measurements.normality import REJECTED_BELOW

_LETTERS_ON_AN_AXIS = 70


def add(case: Case[Inputs, Values], table: Values, found: Findings) -> float:
    """Gives the standard deviation within subgroups, or 0 if there is none."""
    values, names = table.values, table.subgroup if any(table.subgroup) else None
    if values.size < 2:
        return 0.0
    order = Axis("Test order", low=0, high=values.size + 1, is_whole=True)
    found.charts["order"] = _chart(case, "Values in test order", order, np.arange(1.0, values.size + 1), values)
    within, p = spread_within(values, names)
    found.record(sd_within=within, subgroups_p=p)
    if names is not None and p is not None:
        _compare(case, values, groups.by_name("subgroup", names, values.size), p, found)
    return within


def _compare(case: Case[Inputs, Values], values: Floats, lots: groups.Groups, p: float, found: Findings) -> None:
    means = lots.total(values) / lots.sizes
    sds = np.sqrt(lots.total((values - means[lots.of_row]) ** 2) / np.maximum(lots.sizes - 1, 1))
    outside = lots.total(case.inputs.are_outside(values).astype(np.float64))
    rooms = [limit - means if side == "upper" else means - limit for side, limit in case.inputs.sides.items()]
    worst_first = np.argsort(np.min(rooms, axis=0), kind="stable") if rooms else np.arange(means.size)
    smallest, largest, digits = lots.smallest(values), lots.largest(values), fitting.figures(values)
    rows = [
        (
            display.shortened(lots.names[at]),
            display.plain(lots.sizes[at]),
            display.about(means[at], digits),
            display.about(sds[at]) if lots.sizes[at] > 1 else display.ABSENT,
            display.plain(smallest[at]),
            display.plain(largest[at]),
            display.plain(outside[at]),
        )
        for at in worst_first[:MOST_LISTED].tolist()
    ]
    spread = map(case.labelled, ("Mean", "Standard deviation", "Smallest", "Largest"))
    headings = ("Subgroup or lot", "Sample size", *spread, "Values outside the limits")
    found.tables["lots"] = Table("Lots, the nearest to a limit first", rows, headings, length=means.size)
    found.charts["lots"] = _chart(
        case, "Values by lot", _lot_axis(lots.names), lots.of_row.astype(np.float64) + 1, values, means
    )
    differ = p < REJECTED_BELOW
    said = f"The {means.size} lots {'differ' if differ else 'do not differ'} significantly"
    found.notes["lots"] = f"{said} (one-way analysis of variance, {display.p_is(p)})."
    if differ and rooms:
        name, _, mean, *_ = rows[0]
        found.caution(
            "lots_differ",
            f"the lots differ significantly ({display.p_is(p)}), so the pooled bound overstates its confidence. The "
            f'worst lot is "{name}", with a mean of {case.amount(mean)}.',
            "Find the cause of the difference, or judge each lot by itself in the template Many characteristics.",
        )


def _lot_axis(names: list[str]) -> Axis:
    if len(names) > axes.MOST_TICKS:
        return Axis("Lot, numbered in the order of the data", low=0, high=len(names) + 1, is_whole=True)
    return Axis("Lot", categories=[display.shortened(name, _LETTERS_ON_AN_AXIS // len(names)) for name in names])


def _chart(
    case: Case[Inputs, Values], title: str, x: Axis, places: Floats, values: Floats, means: Floats | None = None
) -> Chart:
    ends = (0.0, places.max() + 1)
    series = [
        charts.series("guide", "Overall mean", ends, values.mean()),
        charts.series("observed", "Measured values", places, values),
        *(charts.series(role, name, ends, limit) for role, name, limit in pictures.limits(case)),
    ]
    if means is not None:
        series.append(charts.series("bound", "Lot means", np.arange(1, means.size + 1), means))
    low, high = min(values.min(), *case.inputs.limits, np.inf), max(values.max(), *case.inputs.limits, -np.inf)
    margin = 0.05 * (high - low or abs(high) or 1)
    return Chart(title, x, Axis(case.labelled("Measured value"), low=low - margin, high=high + margin), series)
