"""The system's bound, each element's bounds, and the verdict."""

import numpy as np

from zfxl.analyses.core import charts, display
from zfxl.analyses.core.analysis import MOST_LISTED, Case, attempt
from zfxl.analyses.core.charts import Axis, Chart
from zfxl.analyses.core.findings import FAILED, Banner, Findings, Plan, Table
from zfxl.analyses.passfail import words
from zfxl.analyses.passfail.inputs import Inputs, Trials
from zfxl.analyses.shared import reliability
from zfxl.methods import cautions, checks, passfail, plans

_NOT_REJECTED = Banner("NOT REJECTED", "reliability not demonstrated")
_MOST_PLOTTED, _MOST_NAMED = 60, 6
_HEADINGS = ("Element", "Data row", "Trials", "Failures", "Lower bound", "Upper bound", "Requirement, element alone")


def analyse(case: Case[Inputs, Trials], found: Findings) -> None:
    table, required, confidence = case.table, case.inputs.required, case.inputs.confidence
    floor = case.inputs.floor or 0.0
    needed = attempt(plans.units_needed, required, confidence, floor=floor)
    found.record(trials_needed=needed)
    if table is None:
        if needed and confidence and case.inputs.rule == "distrust":
            _plan(case, found, needed, confidence)
        return
    checks.not_above("failures", table.failures, "trials", table.trials)
    found.record(sample_size=table.trials.sum(), failure_count=table.failures.sum())
    if confidence is None:
        return
    bound = passfail.series_lower_bound(table.trials, table.failures, confidence, floor=floor)
    bracket = passfail.series_lower_bound(table.trials, table.failures, confidence, floor=floor, bracket="upper")
    found.record(lcb=bound, lcb_upper=bracket)
    _conclude(case, table, found, bound, confidence)
    estimate = floor + (1 - floor) * float(np.prod(1 - table.failures / table.trials))
    found.summarise(
        {
            "Reliability, lower confidence bound": display.percent_at_least(bound, required),
            "Reliability, point estimate": display.percent_about(estimate),
            "Number of trials": display.plain(table.trials.sum()),
            "Number of failures": display.plain(table.failures.sum()),
            "Failure-free trials needed" + (" per element" if table.trials.size > 1 else ""): display.if_any(
                display.plain, needed
            ),
        }
    )
    _elements(case, table, found, bound, confidence)
    found.add(cautions.TRUST if case.inputs.rule == "trust" else None)
    found.add(cautions.FLOOR if floor else None)
    of_elements = f" of {table.trials.size} elements in series" if table.trials.size > 1 else ""
    binomial_method = words.BINOMIAL + words.IN_SERIES if of_elements else words.BINOMIAL
    found.description = {
        "Requirement": reliability.requirement(required, "for one mission", confidence),
        "Test data": f"Attribute (pass/fail) data: {display.counted(table.trials.sum(), 'trial')}{of_elements}, with "
        f"{display.failures(table.failures.sum())}.",
        "Method": words.TRUST if case.inputs.rule == "trust" else binomial_method,
    }


def _plan(case: Case[Inputs, Trials], found: Findings, trials: float, confidence: float) -> None:
    required, size = case.inputs.required or 0, display.counted(trials, "trial")
    found.add(cautions.FLOOR if case.inputs.floor else None)
    found.plan = Plan(
        f"Test plan: {size}, with no failures",
        f"{reliability.to_demonstrate(required, confidence)}, run {size} with no failures.",
        {
            "Requirement": reliability.requirement(required, "for one mission", confidence),
            "Planned test": f"{size} of the product, or of each element of a series system.",
            "Acceptance": "The test passes if it ends with no failures.",
            "Method": words.BINOMIAL,
        },
        sample_size=trials,
    )


def _conclude(case: Case[Inputs, Trials], table: Trials, found: Findings, bound: float, confidence: float) -> None:
    required, floor = case.inputs.required, case.inputs.floor or 0.0
    proviso = f", assuming that {display.percent(floor)} of missions cannot fail" if floor else ""
    if case.inputs.rule == "distrust" or required is None:
        how = "Lindström–Madden" if table.trials.size > 1 else "exact binomial"
        claim = reliability.claim(how, confidence, "reliability", bound, required, proviso)
        found.conclude(
            claim, attempt(passfail.accepts, table.trials, table.failures, required, confidence, floor=floor)
        )
        return
    accepted = passfail.accepts(table.trials, table.failures, required, confidence, rule="trust", floor=floor)
    found.title = "Record of production trials (not a reliability demonstration)"
    found.conclude(
        f"At {display.percent(confidence)} confidence{proviso}, {'no' if accepted else 'at least one'} element is "
        f"significantly below the requirement of {display.percent(required)}."
        + (" This does not demonstrate that the system meets the requirement." if accepted else ""),
        accepted,
        (_NOT_REJECTED, FAILED),
    )


def _elements(case: Case[Inputs, Trials], table: Trials, found: Findings, bound: float, confidence: float) -> None:
    required = case.inputs.required
    lower, upper = passfail.element_bounds(table.trials, table.failures, confidence, floor=case.inputs.floor or 0.0)
    order = np.argsort(lower, kind="stable")[:MOST_LISTED].tolist()
    rows = [
        (
            case.row_label(row, table.element),
            display.plain(case.rows.numbers[row]),
            display.plain(table.trials[row]),
            display.plain(table.failures[row]),
            display.percent_down(lower[row]),
            display.percent_up(upper[row], 4),
            _standing(lower[row], upper[row], required),
        )
        for row in order
    ]
    found.tables["elements"] = Table("Elements, weakest first", rows, _HEADINGS, length=lower.size)

    plotted = order[:_MOST_PLOTTED]
    places, ends = np.arange(1, len(plotted) + 1), (0.5, len(plotted) + 0.5)
    decisive = ("Lowest upper bound", upper.min()) if case.inputs.rule == "trust" else ("System lower bound", bound)
    series = (
        charts.series("bound", decisive[0], ends, decisive[1]),
        charts.series("observed", "Element lower bound", places, lower[plotted]),
        charts.series("upper observed", "Element upper bound", places, upper[plotted]),
        charts.series("requirement", f"Requirement: {display.percent(required or 0)}", ends, required),
    )
    title = "Elements, weakest first" + (f" ({len(plotted)} of {lower.size})" if lower.size > len(plotted) else "")
    names = [display.shortened(row[0], 13) for row in rows] if len(rows) <= _MOST_NAMED else []
    x = Axis(title, low=ends[0], high=ends[1], is_whole=True, categories=names)
    found.charts["elements"] = Chart("Confidence bounds on reliability", x, charts.reliability_axis(), series)


def _standing(lower: float, upper: float, required: float | None) -> str:
    if required is None:
        return display.ABSENT
    return "demonstrated" if lower >= required else "significantly below" if upper < required else "not demonstrated"
