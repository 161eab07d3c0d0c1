"""The verdict on all the characteristics together."""

from collections.abc import Sequence

import numpy as np

from zfxl.analyses.characteristics import cautions, judging, pictures, tables
from zfxl.analyses.characteristics.inputs import Inputs, Measurements
from zfxl.analyses.characteristics.judging import Judged
from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case, Stop
from zfxl.analyses.core.findings import Banner, Findings, State
from zfxl.analyses.measurements import indices
from zfxl.analyses.measurements import words as of_one
from zfxl.analyses.measurements.cautions import about_the_requirement
from zfxl.analyses.measurements.inputs import check_has_a_level
from zfxl.common import wording
from zfxl.common.messages import Message
from zfxl.methods.refusal import shown

_BANNERS = Banner("PASS", "every characteristic passes"), Banner("FAIL", "a characteristic does not pass")
_WORST_FIRST: list[State] = ["stop", "fail", "caution", "result", "pass"]
#: So that the statement fits its banner.
_MOST_NAMED, _LONGEST_NAME = 3, 22


def analyse(case: Case[Inputs, Measurements], found: Findings) -> None:
    if case.table is None:
        return
    check_has_a_level(case)
    judged = list(judging.judge_each(case, case.table))
    cautions.about_the_sample_sizes(judged)
    ranked = sorted(judged, key=lambda each: (_WORST_FIRST.index(each.state), _margin(case.inputs, each)))
    # The others keep their lines while one is being corrected.
    tables.add(case.inputs, ranked, found)
    if obstacles := [each.obstacle for each in judged if each.obstacle]:
        raise Stop(_first_of(obstacles))
    _conclude(case.inputs, ranked, found)
    about_the_requirement(case.inputs.required_ppk, found)
    cautions.gather(ranked, found)
    pictures.add(case.inputs, ranked, found)
    _describe(case.inputs, judged, found)
    _record_for_the_cross_check(case, judged, found)


def _margin(inputs: Inputs, each: Judged) -> tuple[float, float]:
    """Without the digits that differ between machines, so that a report has the same order everywhere."""
    bound, ppk = (round(each.found.number(name) or 0, 9) for name in ("lcb", "ppk"))
    return (ppk, bound) if inputs.required_ppk is not None else (bound, ppk)


def _first_of(obstacles: Sequence[Message]) -> Message:
    first = min(obstacles, key=lambda message: message.severity != "error")
    if len(obstacles) == 1:
        return first
    return first.with_advice(f"{first.advice} In total, {len(obstacles)} characteristics need attention.".strip())


def _conclude(inputs: Inputs, ranked: Sequence[Judged], found: Findings) -> None:
    failing = [shown(display.shortened(each.name, _LONGEST_NAME)) for each in ranked if each.found.verdict == "FAIL"]
    ppk, lcb_ppk, lcb = (_lowest(ranked, name) for name in ("ppk", "lcb_ppk", "lcb"))
    found.record(characteristic_count=len(ranked), ppk=ppk, lcb=lcb)
    outside = sum(each.found.number("failure_count") or 0 for each in ranked)
    found.record(sample_size=_lowest(ranked, "sample_size"), failure_count=outside)
    if ppk is not None and inputs.is_only_ppk:
        found.notes["bound"] = indices.with_its_bound(ppk, lcb_ppk, inputs.required_ppk)
    shown_ppk = None if ppk is None else indices.shown(ppk, inputs.required_ppk)
    shown_lcb = None if lcb is None else display.percent_at_least(lcb, inputs.required)
    sentences = [f"{display.counted(len(ranked), 'characteristic')} analysed."]
    if inputs.is_stated:
        found.record(pass_count=len(ranked) - len(failing))
        sentences = [f"Passed: {len(ranked) - len(failing)} of {display.counted(len(ranked), 'characteristic')}."]
    if failing:
        sentences.append(f"Failed: {wording.few_and_the_rest(failing, _MOST_NAMED)}.")
    if shown_lcb and inputs.level and not inputs.is_only_ppk:
        wanted = "" if inputs.required is None else f" ({display.percent(inputs.required)} required)"
        sentences.append(
            f"The lowest {display.percent(inputs.level)} confidence bound on the proportion conforming is "
            f"{shown_lcb}{wanted}."
        )
    if inputs.required_ppk is not None:
        sentences.append(
            f"The lowest Ppk is {shown_ppk} ({display.plain(inputs.required_ppk)} required). Ppk is an estimate, not a "
            "confidence statement."
        )
    if inputs.is_only_ppk and inputs.level and lcb_ppk is not None:
        sentences.append(
            f"The lowest {display.percent(inputs.level)} confidence bound on Ppk is {indices.shown(lcb_ppk)}."
        )
    found.conclude(" ".join(sentences), not failing if inputs.is_stated else None, _BANNERS)
    of_ppk = {"Lowest Ppk": shown_ppk, "Lowest bound on Ppk": display.if_any(indices.shown, lcb_ppk)}
    of_lcb = {"Lowest bound on proportion conforming": shown_lcb}
    found.summarise(of_ppk | of_lcb if inputs.is_only_ppk else of_lcb | of_ppk)
    found.summarise(
        {
            "Confidence level of the bounds": display.if_any(display.percent, inputs.level),
            "Characteristics": display.plain(len(ranked)),
            "Characteristics that fail": display.plain(len(failing)) if inputs.is_stated else None,
            "Characteristics with a caution": display.plain(sum(bool(each.found.cautions) for each in ranked)),
            "Values outside the limits": display.plain(outside),
        }
    )


def _lowest(judged: Sequence[Judged], name: str) -> float | None:
    return min((value for each in judged if (value := each.found.number(name)) is not None), default=None)


def _describe(inputs: Inputs, judged: Sequence[Judged], found: Findings) -> None:
    sizes = [each.values.size for each in judged]
    methods = [] if inputs.is_only_ppk else [of_one.METHODS[inputs.chosen]]
    methods += [] if inputs.required_ppk is None else [of_one.PPK_METHOD]
    found.description = {
        "Requirement": inputs.stated("within the specification limits")
        + (" This applies to each characteristic by itself." if inputs.is_stated else ""),
        "Test data": f"Variables data: {display.counted(sum(sizes), 'value')} of "
        f"{display.counted(len(judged), 'characteristic')}, with a sample size of {display.span(sizes)} for each.",
        "Method": " ".join(methods),
    }


def _record_for_the_cross_check(case: Case[Inputs, Measurements], judged: Sequence[Judged], found: Findings) -> None:
    if with_ppk := [each for each in judged if "ppk" in each.found.results]:
        worst = min(with_ppk, key=lambda each: each.found.number("ppk") or 0)
        by_a_factor = case.inputs.model == "Normal" and worst.found.notes.get("method", "counted") != "counted"
        bound = worst.found.number("lcb") if by_a_factor else 0
        found.workings["lowest"] = np.array([case.rows.numbers[worst.rows[0]], worst.values.size, bound or 0])
