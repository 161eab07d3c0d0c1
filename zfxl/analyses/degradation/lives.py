"""The projected times as life data: those of `weibull` at one stress level, and those of `alt` at several."""

from dataclasses import replace
from typing import Any, cast

import numpy as np

from zfxl.analyses.alt import assessment as alt_assessment
from zfxl.analyses.alt import inputs as alt
from zfxl.analyses.alt import model
from zfxl.analyses.core import charts
from zfxl.analyses.core.analysis import Case, Stop
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.degradation import words
from zfxl.analyses.degradation.inputs import Inputs, Readings
from zfxl.analyses.shared import reliability
from zfxl.analyses.shared.life.life_results import Bound
from zfxl.analyses.weibull import assessment as weibull_assessment
from zfxl.analyses.weibull import inputs as weibull
from zfxl.analyses.weibull.bounds import Fitted
from zfxl.common.messages import Error
from zfxl.methods.checks import Floats
from zfxl.methods.degradation import Projection
from zfxl.methods.refusal import Refusal

_TOO_FEW = ("too_few_levels_with_failures", "too_few_failures_for_slope")


def at_one_level(case: Case[Inputs, Readings], paths: Projection, conditions: str, found: Findings) -> None:
    of_weibull = _as(case, case.inputs.for_one_level())
    weibull_assessment.assess(
        of_weibull, _of_one_level(paths), found, conditions + _scope(case.inputs), over_time=False
    )
    _call_the_failures_projected(found)


def across_levels(case: Case[Inputs, Readings], paths: Projection, levels: Floats, found: Findings) -> None:
    table = _of_levels(paths, levels)
    try:
        alt_assessment.assess(_as(case, case.inputs.for_several_levels(), table), table, found, _scope(case.inputs))
    except Refusal as refusal:
        if refusal.id in _TOO_FEW:
            raise Stop(Error("too_few_levels_degrade", words.TOO_FEW_LEVELS)) from None
        if refusal.argument == "stress" and refusal.index is not None:
            raise refusal.about("stress", paths.units.first_row(refusal.index)) from None
        raise
    found.notes["method"] = words.ACROSS_LEVELS
    if found.description:
        found.description["Acceleration"] = words.FITTED_ACCELERATION
    if plot := found.charts.get("probability"):
        # A workbook has one chart for both kinds of test, so it needs room for the series of either.
        guide, observed = (charts.series(role, "", None, None) for role in ("guide", "observed"))
        found.charts["probability"] = replace(plot, series=[guide, *plot.series, observed])
    _call_the_failures_projected(found)


def bound(case: Case[Inputs, Readings], paths: Projection, levels: Floats | None) -> Bound | None:
    inputs = case.inputs
    if inputs.confidence is None:
        return None
    if levels is None:
        data = _of_one_level(paths).in_use(inputs.acceleration).as_data()
        return Fitted(data, inputs.for_one_level(), inputs.confidence)
    if inputs.use is None:
        return None
    of_alt = _as(case, inputs.for_several_levels())
    return model.AtLevel(
        model.data_of(of_alt, _of_levels(paths, levels)), of_alt.inputs, [inputs.use], inputs.confidence
    )


def _scope(inputs: Inputs) -> str:
    return f", for {'an upper' if inputs.rises else 'a lower'} failure limit of {inputs.stated_limit},"


def _as(case: Case[Inputs, Readings], inputs: object, table: object = None) -> Case[Any, Any]:
    """Messages still name this template's cells."""
    return replace(cast("Case[Any, Any]", case), inputs=inputs, table=table)


def _of_one_level(paths: Projection) -> weibull.Lives:
    size = paths.times.size
    return weibull.Lives(paths.times, paths.status, np.ones(size), np.full(size, np.nan), [])


def _of_levels(paths: Projection, levels: Floats) -> alt.Lives:
    blank = np.full(levels.size, np.nan)
    return alt.Lives(paths.times, paths.status, levels, np.ones(levels.size), blank, blank)


def _call_the_failures_projected(found: Findings) -> None:
    labels = {reliability.COUNTS["failure_count"]: "Number of projected failures"}
    found.summary = {labels.get(label, label): text for label, text in found.summary.items()}
    for key in found.charts.keys() & {"probability", "stress"}:
        chart = found.charts[key]
        series = [
            replace(each, name="Projected failures") if each.name == "Failures" else each for each in chart.series
        ]
        found.charts[key] = replace(chart, series=series)
    if table := found.tables.get("levels"):
        headings = ["Projected failures" if text == "Failures" else text for text in table.headings]
        found.tables["levels"] = replace(table, headings=headings)
