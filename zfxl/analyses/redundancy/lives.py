"""The life by each method, and the verdict."""

from typing import cast

import numpy as np

from zfxl.analyses.core import charts, display
from zfxl.analyses.core.analysis import MOST_LISTED, Case, Stop, attempt
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.redundancy import planning, structure, words
from zfxl.analyses.redundancy.inputs import METHODS, Inputs, Tests
from zfxl.analyses.shared import plausibility, reliability
from zfxl.common.messages import Error, ToDo
from zfxl.methods import cautions, redundancy
from zfxl.methods.redundancy import SubsystemTests


def analyse(case: Case[Inputs, Tests], found: Findings) -> None:
    table, q, confidence = case.table, case.inputs.q, case.inputs.confidence
    if table is None:
        return
    structure.add(case, table, found)
    planning.add(case, table, found)
    if not case.is_tested:
        return
    found.record(sample_size=table.units.sum(), failure_count=table.failures.sum())
    tests = _as_run(case, table)
    if q is not None and confidence is not None:
        _assess(case, table, tests, found, q, confidence)


def _as_run(case: Case[Inputs, Tests], table: Tests) -> SubsystemTests:
    tests = SubsystemTests(
        table.units,
        table.test_time,
        table.failures,
        table.copies,
        needed=table.needed,
        shape=table.shape,
        # Standby means nothing for a single unit, so it does not rule out the published method.
        standby=np.where((table.copies == 1) & (table.shape == 1), "hot", table.standby).tolist(),
        group=table.group,
        replaced=case.inputs.replaced != "no",
        failure_time=table.failure_time,
    )
    if table.failures.any() and case.inputs.replaced is None:
        raise Stop(
            ToDo(
                "replacement_unanswered",
                f"a unit failed, so answer the question {case.title('replaced')}. {words.IF_NOT_REPLACED}",
            )
        )
    return tests


def _assess(
    case: Case[Inputs, Tests], table: Tests, tests: SubsystemTests, found: Findings, q: float, confidence: float
) -> None:
    method, required = case.inputs.method, case.inputs.required_life
    lives = {
        "Exact": redundancy.guaranteed_life(tests, q, confidence),
        "Published": attempt(redundancy.guaranteed_life, tests, q, confidence, method="published"),
    }
    levels = {"Exact": confidence, "Published": redundancy.proven_confidence(table.copies, confidence)}
    found.record(tq_exact=lives["Exact"], tq=lives["Published"])
    found.tables["methods"] = _compared(case, lives, levels)
    _list_subsystems(case, table, tests, found, q, confidence)
    if (life := lives[method]) is None:
        raise Stop(Error("structure_not_supported", words.ONLY_DUPLICATES))
    found.record(life=life)
    shown, surviving = display.at_least(life, required), f"{display.percent(q)} of systems survive"
    stated = "" if required is None else f" The requirement is {case.amount(required)}."
    found.conclude(
        f"{reliability.with_confidence(levels[method], f'{method.lower()} method')}, at least {surviving} "
        f"{case.amount(shown)}.{stated}",
        reliability.reaches(life, required),
    )
    found.summarise({case.labelled("Reliable life, lower confidence bound"): shown} | reliability.counts(found))
    end = 1.5 * max(life, required or 0)
    times = reliability.times_up_to(end, table.units.size)
    values = attempt(redundancy.lower_bound, tests, times, confidence, method=cast("redundancy.Method", method))
    curve = charts.series("bound", f"{reliability.bound_name(levels[method])}, {method.lower()} method", times, values)
    found.charts["reliability"] = reliability.over_time(case, "System reliability", [curve], end, required, q)

    found.add(cautions.both_groups(confidence, levels[method]))
    _caution(case, table, found)
    wanted = f"{surviving} {case.amount(required or 0)}"
    found.description = {
        "Requirement": reliability.NOT_STATED if required is None else reliability.demonstrated(wanted, confidence),
        "Structure": found.notes["structure"],
        "Test data": (
            f"Life tests of {display.counted(table.units.size, 'subsystem')}: "
            f"{display.counted(table.units.sum(), 'unit')} in total, with {display.failures(table.failures.sum())}. "
            f"Test duration per unit: {case.amount(display.span(table.test_time))}. Weibull shape (β): "
            f"{display.span(table.shape)}."
        )
        + (words.REPLACEMENT[case.inputs.replaced] if case.inputs.replaced and table.failures.any() else ""),
        "Method": words.METHODS[method],
    }


def _caution(case: Case[Inputs, Tests], table: Tests, found: Findings) -> None:
    if table.failures.any() and case.inputs.replaced == "unknown":
        found.add(cautions.ASSUMED_REPLACED.with_advice(f"Answer yes or no to {case.title('replaced')}."))
    if case.inputs.replaced == "no" and table.failures[np.nan_to_num(table.failure_time) == 0].any():
        found.caution(
            "failure_time_unknown",
            "a failure time is not known, so that unit contributes no test time.",
            "Type it if you know it.",
        )
    if case.inputs.replaced == "yes" and (table.failure_time > 0).any():
        found.caution(
            "failure_times_unused",
            words.TIMES_UNUSED,
            f"If failed units were not replaced, answer no to {case.title('replaced')}.",
        )
    plausibility.duration(case, found, table.test_time)
    plausibility.ratio(case, found, case.inputs.required_life, float(table.test_time.max()), "required life")
    plausibility.steep_shape(found, float(table.shape.max()))


def _compared(case: Case[Inputs, Tests], lives: dict[str, float | None], levels: dict[str, float]) -> Table:
    rows = [
        (
            method,
            display.optional(lambda value: display.down(value, 6), life),
            "not applicable" if life is None else display.percent(levels[method]),
            display.meets(life, case.inputs.required_life),
        )
        for method, life in lives.items()
    ]
    headings = ("Method", case.labelled("Reliable life"), "Proven confidence level", "Meets requirement")
    return Table("Comparison of the two methods", rows, headings, list(METHODS).index(case.inputs.method))


def _list_subsystems(
    case: Case[Inputs, Tests], table: Tests, tests: SubsystemTests, found: Findings, q: float, confidence: float
) -> None:
    lives = np.exp(np.clip(redundancy.log_lives(tests, q, confidence), -690, 690))[:MOST_LISTED]
    rows = [
        (
            case.row_label(row, table.subsystem),
            display.plain(case.rows.numbers[row]),
            display.plain(table.copies[row]),
            display.plain(table.needed[row]),
            "none" if table.copies[row] == 1 else table.standby[row],
            display.shortened(table.group[row] or "", 16),
            display.down(life),
        )
        for row, life in enumerate(lives.tolist())
    ]
    last = case.labelled("Reliable life of the subsystem or its group")
    headings = ("Subsystem", "Data row", "Units installed (n)", "Units required (k)", "Standby", "Backup group", last)
    found.tables["subsystems"] = Table("Subsystems", rows, headings, length=table.units.size)
    found.workings |= {
        "row": np.array(case.rows.numbers[:MOST_LISTED], dtype=np.float64),
        "group_life": np.where(tests.group_sizes[:MOST_LISTED] > 1, lives, 0),
    }
