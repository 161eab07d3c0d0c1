"""The bound on the ratio of lives, and the verdict."""

import re
from dataclasses import replace

from zfxl.analyses.compare import words
from zfxl.analyses.compare.inputs import Inputs, Lives
from zfxl.analyses.core import charts, display
from zfxl.analyses.core.analysis import Case, attempt
from zfxl.analyses.core.charts import Chart
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.shared import plausibility, reliability
from zfxl.analyses.shared.life import group_plot, life_results
from zfxl.analyses.shared.life.group_plot import Group
from zfxl.analyses.shared.life.life_data import Observed
from zfxl.analyses.weibull.inputs import MODELS
from zfxl.methods import cautions, comparing, life
from zfxl.methods.comparing import NEW, OLD, TwoGroups
from zfxl.methods.life import Fit, models
from zfxl.methods.refusal import shown
from zfxl.methods.regression.fitting import regression

_B10, _LONGEST_USUAL_YEARS, _LEAST_USUAL_RATIO, _MOST_USUAL_RATIO = 0.1, 60, 0.5, 20


def analyse(case: Case[Inputs, Lives], found: Findings) -> None:
    table, inputs = case.table, case.inputs
    if table is None or inputs.new is None:
        return
    data = TwoGroups(table.times, table.status, table.group, table.count, table.since, new=inputs.new)
    observed = Observed.of(table)
    observed.record(found)
    data.check_can_be_compared()
    found.workings["new_rows"] = data.is_new.sum(keepdims=True).astype(float)
    fits, _ = _fits(data, inputs.model)
    old, new = (
        Group(display.shortened(name), observed.where(data.is_new == at), fit)
        for at, (name, fit) in enumerate(zip(data.names, fits, strict=True))
    )
    ratio = comparing.life_ratio(data, inputs.model) if new.observed.failures else None
    found.record(ratio=ratio, shape=old.fit.shape if old.fit else None, shape_p=comparing.shape_p(data, inputs.model))
    if ratio:
        found.conclude(
            f'The life of "{new.name}" is estimated at {display.about(ratio)} times that of "{old.name}".', None
        )
    if inputs.confidence is not None:
        _conclude(case, data, old, new, found, inputs.confidence)
        _compare_the_distributions(case, data, found)
    _summarise(case, found)
    found.tables["groups"] = _groups(case, old, new)
    if chart := attempt(_chart, case, old, new):
        found.charts["probability"] = chart
    found.add(cautions.different_shapes(found.number("shape_p")))
    plausibility.duration(case, found, table.times, _LONGEST_USUAL_YEARS)
    _caution_about_slips(inputs.required_ratio, data, found)


def _caution_about_slips(required: float | None, data: TwoGroups, found: Findings) -> None:
    if required is not None and required < _LEAST_USUAL_RATIO:
        found.caution(
            "required_ratio_too_low",
            f"the requirement lets the new design last only {display.plain(required)} times as long as the old one.",
            "Type the ratio itself, and not the loss that is allowed.",
        )
    if required is not None and required > _MOST_USUAL_RATIO:
        found.caution(
            "required_ratio_too_high",
            f"the requirement is that the new design lasts {display.plain(required)} times as long as the old one.",
            "If you meant a percentage, type it with its % sign.",
        )
    old, new = (_says_new(name) for name in data.names)
    if old > new:
        found.caution(
            "designs_may_be_swapped",
            f"{shown(data.names[NEW])} was taken as the new design, although the names suggest the opposite.",
            "Check the name of the new design.",
        )


def _says_new(name: str) -> int:
    """1 if the name says that it is new, −1 if it says that it is old, and otherwise 0."""
    said = set(re.findall(r"[a-z]+", name.lower()))
    is_new, is_old = (
        bool(said & {"new", "proposed", "candidate"}),
        bool(said & {"old", "present", "current", "existing"}),
    )
    if is_new == is_old:
        return 0
    return 1 if is_new else -1


def _fits(data: TwoGroups, model: str) -> tuple[tuple[Fit | None, Fit | None], float | None]:
    """Of both groups, with one shape, and the log-likelihood. Without new failures, only the old group is fitted."""
    if not data.levels.parts[NEW].failures:
        alone = attempt(life.fit, data.levels.parts[OLD], model)
        return (alone, None), alone.loglik if alone else None
    both = regression(data.levels, models.log_linear(model))
    old, new = (both.fit_at(tuple(row), "times") for row in data.levels.design.tolist())
    return (old, new), both.loglik


def _conclude(
    case: Case[Inputs, Lives], data: TwoGroups, old: Group, new: Group, found: Findings, confidence: float
) -> None:
    model, required = case.inputs.model, case.inputs.required_ratio
    lower = comparing.life_ratio_bound(data, confidence, model=model)
    found.record(lcb_ratio=lower)
    claim = _claim(old, new, display.at_least(lower, required))
    statement = f"{reliability.with_confidence(confidence, model)}, {claim}."
    statement += "" if required is None else f" The required ratio is {display.plain(required)}."
    found.conclude(statement, reliability.reaches(lower, required))
    found.notes["advice"] = words.NOT_A_PASS
    wanted = "T" + _claim(old, new, display.plain(required or 0))[1:]
    tested = [
        f'{display.counted(group.observed.units, "unit")} of "{group.name}" with '
        f"{display.failures(group.observed.failures)}"
        for group in (new, old)
    ]
    longest = float(max(group.observed.times.max() for group in (new, old)))
    found.description = {
        "Requirement": reliability.NOT_STATED if required is None else reliability.demonstrated(wanted, confidence),
        "Test data": f"Life data from {', and '.join(tested)}. The longest time is {case.amount(longest)}.",
        "Method": words.METHOD.format(model=model)
        + (words.UNTESTED if "shape_p" not in found.results and model != "Exponential" else ""),
    }


def _claim(old: Group, new: Group, ratio: str) -> str:
    if ratio == "1":
        return f'the life of "{new.name}" is at least as long as that of "{old.name}" (a ratio of 1)'
    return f'the life of "{new.name}" is at least {ratio} times that of "{old.name}"'


def _compare_the_distributions(case: Case[Inputs, Lives], data: TwoGroups, found: Findings) -> None:
    def candidate(model: str) -> life_results.Candidate:
        loglik = attempt(lambda: _fits(data, model)[1])
        parameters = 2 if model == "Exponential" else 3
        aic = None if loglik is None else 2 * (parameters - loglik)
        return life_results.Candidate(
            aic, attempt(comparing.life_ratio_bound, data, case.inputs.confidence, model=model)
        )

    measure = life_results.Measure("Ratio of lives", case.inputs.required_ratio, display.down)
    life_results.compare(case, {model: candidate(model) for model in MODELS}, found, measure=measure)


def _summarise(case: Case[Inputs, Lives], found: Findings) -> None:
    required, model = case.inputs.required_ratio, case.inputs.model
    shape = {"Weibull": "Common Weibull shape (β)", "Lognormal": "Common deviation of ln life (σ)"}.get(model)
    found.summarise(
        {
            "Ratio of lives, lower confidence bound": display.if_any(
                lambda bound: display.at_least(bound, required), found.number("lcb_ratio")
            ),
            "Ratio of lives, point estimate": display.if_any(display.about, found.number("ratio")),
            shape or "": display.if_any(display.about, found.number("shape")) if shape else None,
            "Common shape, p-value": display.if_any(display.p_value, found.number("shape_p")),
        }
        | reliability.counts(found)
    )


def _groups(case: Case[Inputs, Lives], old: Group, new: Group) -> Table:
    rows = [
        (
            name if name.lower().endswith(f"({which})") else f"{name} ({which})",
            display.plain(observed.units),
            display.plain(observed.failures),
            display.plain(float(observed.times.max())),
            display.optional(display.about, attempt(life_results.b_life, case.inputs.model, fit, _B10)),
        )
        for which, (name, observed, fit) in (("new", new), ("old", old))
    ]
    headings = (
        "Design",
        "Units tested",
        "Failures",
        case.labelled("Longest time"),
        case.labelled("B10 life, point estimate"),
    )
    return Table("The two groups", rows, headings)


def _chart(case: Case[Inputs, Lives], old: Group, new: Group) -> Chart:
    chart = group_plot.frame(case, (old, new))
    none, longest = (None, None), None if new.observed.failures else float(new.observed.times.max())
    series = (
        charts.series(
            "alternative",
            f"Fit: {old.name}",
            *(group_plot.line(case, chart, old.fit) if old.fit else none),
            like="group 1",
        ),
        charts.series(
            "estimate",
            f"Fit: {new.name}",
            *(group_plot.line(case, chart, new.fit) if new.fit else none),
            like="group 2",
        ),
        charts.series("guide", f"{new.name}: no failures up to here", longest, (chart.y.low or 0, chart.y.high or 1)),
        *group_plot.markers((old, new), 2),
    )
    return replace(chart, series=series)
