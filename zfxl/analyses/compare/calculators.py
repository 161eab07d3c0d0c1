"""Comparisons that need only counts: of MTBFs, and of pass/fail results."""

from dataclasses import dataclass
from typing import Annotated, Any

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Calculator, Case
from zfxl.analyses.core.fields import CONFIDENCE, Field
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.shared import reliability
from zfxl.methods import checks, comparing
from zfxl.methods.refusal import Refusal

#: The arguments of the pass/fail comparison that have another name here.
_INPUTS = {"new_failures": "new_failed", "old_failures": "old_failed"}


@dataclass(frozen=True)
class Times:
    new_time: Annotated[float, Field("New design: total operating time", checks.POSITIVE, "Summed over all units.")]
    new_failures: Annotated[float, Field("New design: failures in that time", checks.COUNT)]
    old_time: Annotated[float, Field("Old design: total operating time", checks.POSITIVE, "In the same unit.")]
    old_failures: Annotated[float, Field("Old design: failures in that time", checks.COUNT)]
    confidence: Annotated[float, CONFIDENCE]


@dataclass(frozen=True)
class Trials:
    new_trials: Annotated[float, Field("New design: trials", checks.POSITIVE_COUNT)]
    new_failed: Annotated[float, Field("New design: failed trials", checks.COUNT)]
    old_trials: Annotated[float, Field("Old design: trials", checks.POSITIVE_COUNT)]
    old_failed: Annotated[float, Field("Old design: failed trials", checks.COUNT)]
    confidence: Annotated[float, CONFIDENCE]


def _mtbf(case: Case[Times, Any], found: Findings) -> str:
    given = case.inputs
    bound = comparing.mtbf_ratio_bound(
        given.new_time, given.new_failures, given.old_time, given.old_failures, given.confidence
    )
    found.record(lcb_mtbf_ratio=bound)
    claim = f"the MTBF of the new design is at least {display.down(bound)} times that of the old one"
    return _said(case, "new_time", claim, bound >= 1)


def _pass_fail(case: Case[Trials, Any], found: Findings) -> str:
    given = case.inputs
    try:
        bound = comparing.reliability_difference_bound(
            given.new_trials, given.new_failed, given.old_trials, given.old_failed, given.confidence
        )
    except Refusal as refusal:
        raise refusal.about(_INPUTS.get(refusal.argument, refusal.argument)) from None
    found.record(lcb_difference=bound)
    gap = f"at least {display.down(100 * bound, 3)} percentage points above"
    gap = gap if bound >= 0 else f"at most {display.up(-100 * bound, 3)} percentage points below"
    return _said(case, "new_trials", f"the reliability of the new design is {gap} that of the old one", bound >= 0)


def _said(case: Case[Any, Any], first: str, claim: str, is_better: bool) -> str:
    outcome = "demonstrates" if is_better else "does not demonstrate"
    said = (
        f"{reliability.with_confidence(case.inputs.confidence)}, {claim}. This {outcome} that it is at least as good."
    )
    return f"EXAMPLE. {said}" if case.is_example(first) else said


CALCULATORS = {
    "mtbf": Calculator("Compare two MTBFs (constant failure rates)", Times, _mtbf),
    "passfail": Calculator("Compare two pass/fail results", Trials, _pass_fail),
}
RESULTS = {
    "lcb_mtbf_ratio": "Calculator: ratio of MTBFs, lower bound",
    "lcb_difference": "Calculator: difference in reliability, lower bound",
}
