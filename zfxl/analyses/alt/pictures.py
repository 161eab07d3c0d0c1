"""The probability plot with a line for each level, and life against stress."""

from dataclasses import replace

import numpy as np

from zfxl.analyses.alt import model
from zfxl.analyses.alt.inputs import Inputs, Lives
from zfxl.analyses.alt.model import AtLevel, Level
from zfxl.analyses.core import charts, display, fields
from zfxl.analyses.core.analysis import Case, attempt
from zfxl.analyses.core.charts import Axis, Chart
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.shared import reliability
from zfxl.analyses.shared.life import group_plot, life_results
from zfxl.analyses.shared.life.group_plot import Group
from zfxl.methods.stresses import StressData

# Each stress at which the bound is drawn takes an integration of its own.
_BOUNDED, _POINTS = 5, 13


def add(
    case: Case[Inputs, Lives], data: StressData, levels: list[Group], use: Level, bound: AtLevel | None, found: Findings
) -> None:
    drawn = {
        "probability": attempt(lambda: _probability_plot(case, data, levels, use, bound)),
        "stress": attempt(lambda: _against_stress(case, data, use, bound)),
    }
    found.charts |= {key: chart for key, chart in drawn.items() if chart}


def _probability_plot(
    case: Case[Inputs, Lives], data: StressData, levels: list[Group], use: Level, bound: AtLevel | None
) -> Chart:
    inputs, at_use = case.inputs, model.fit_at(data, case.inputs.model, use)
    allowed = inputs.required and 1 - inputs.required
    times = [at_use.scale, *filter(None, [inputs.mission_time])]
    chart = group_plot.frame(case, levels, times, [inputs.fraction, *filter(None, [allowed])])
    along = np.geomspace(chart.x.low or 1, chart.x.high or 1, _POINTS)
    lower = attempt(bound.reliability, along) if bound else None
    # The grey lines are for levels that have no points, and for saved workbooks, which know no others.
    series = (
        charts.paths("", [group_plot.line(case, chart, level.fit) for level in levels if level.fit]),
        *group_plot.lines(case, chart, levels),
        charts.series("estimate", f"Use: {model.name_of(inputs, use)}", *group_plot.line(case, chart, at_use)),
        charts.series(
            "bound",
            f"{display.percent(inputs.confidence or 0)} bound, use conditions",
            along,
            None if lower is None else 1 - lower,
        ),
        *group_plot.markers(levels),
        charts.series("point", "Requirement", inputs.mission_time, allowed),
    )
    return replace(chart, series=series)


def _against_stress(case: Case[Inputs, Lives], data: StressData, use: Level, bound: AtLevel | None) -> Chart:
    """A second stress is held at its use level, and the failure times are converted to that level."""
    inputs, law, b = case.inputs, data.laws[0], life_results.b_name(case.inputs.fraction)
    ends = min(use[0], data.levels[0, 0]), max(use[0], data.levels[-1, 0])
    fine, coarse = ((np.geomspace if law == "power" else np.linspace)(*ends, n) for n in (_POINTS, _BOUNDED))

    def life(stress: float, fraction: float) -> float:
        return life_results.b_life(inputs.model, model.fit_at(data, inputs.model, [stress, *use[1:]]), fraction)

    factors = np.array([life(level[0], 0.5) / _median(data, inputs.model, level) for level in data.levels.tolist()])
    failed = data.rows.status > 0
    bounds = [replace(bound, level=[at, *use[1:]]) for at in coarse.tolist()] if bound else []
    lower = np.array([attempt(each.b_life, inputs.fraction) for each in bounds], dtype=np.float64) if bound else None
    converted = f", converted to a second stress of {display.plain(use[-1])} {inputs.stress_units[1]}".rstrip()
    converted *= len(use) > 1
    series = (
        charts.series("alternative", "Median life", fine, [life(at, 0.5) for at in fine.tolist()]),
        charts.series("estimate", f"{b} life", fine, [life(at, inputs.fraction) for at in fine.tolist()]),
        charts.series(
            "bound",
            f"{b} life, {reliability.bound_name(inputs.confidence or 0)}",
            coarse,
            lower,
        ),
        charts.series(
            "observed",
            f"Failures{converted}",
            data.levels[data.level_of_row[failed], 0],
            (data.rows.times * factors[data.level_of_row])[failed],
        ),
        charts.series("point", "Use conditions", use[0], life(use[0], inputs.fraction)),
    )
    margin = 0.05 * (ends[1] - ends[0])
    title = fields.with_unit("Temperature" if law == "arrhenius" else "Stress", inputs.stress_units[0])
    x = Axis(title, "log", ends[0] / 1.05, ends[1] * 1.05)
    if law != "power":
        x = Axis(title, low=ends[0] - margin, high=ends[1] + margin)
    return Chart("Life against stress", x, Axis(case.labelled("Life"), "log"), series)


def _median(data: StressData, distribution: str, level: Level) -> float:
    return life_results.b_life(distribution, model.fit_at(data, distribution, level), 0.5)
