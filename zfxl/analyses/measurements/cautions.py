"""What speaks against the bound, and against the Ppk."""

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.measurements import comparison, words
from zfxl.analyses.measurements.fitting import Fitted
from zfxl.analyses.measurements.inputs import Inputs, Values
from zfxl.analyses.shared import plausibility
from zfxl.methods.measurements import rounding
from zfxl.methods.measurements.normality import FEWEST

#: Three standard deviations to the limit.
_LOWEST_USUAL_PPK = 1
#: Few real processes use so little of their tolerance.
_HIGHEST_USUAL_PPK = 20


def about_the_model(
    case: Case[Inputs, Values], fitted: Fitted, candidates: comparison.Candidates, found: Findings, confidence: float
) -> None:
    size, bound, outside = fitted.sample.size, float(found.results["lcb"]), float(found.results["failure_count"])
    if fitted.is_rejected:
        of_the_ppk = ", which Ppk also assumes" if case.inputs.required_ppk and fitted.model == "normal" else ""
        found.caution(
            "distribution_rejected",
            f"the values do not follow a {fitted.name} distribution{of_the_ppk}.",
            f"{words.LOOK} {comparison.alternatives(case.inputs, candidates, confidence)}",
        )
    _about_the_readings(case, fitted, found)
    if plausibility.too_many(outside, size, bound):
        found.caution(
            "too_many_outside_limits",
            f"{display.plain(outside)} of {size} values are outside the limits, which is too many for this "
            "bound. The distribution does not describe these data, so do not rely on the result.",
        )
    if found.verdict == "PASS":
        found.add(comparison.dissent(case.inputs, candidates))


def about_the_ppk(case: Case[Inputs, Values], normal: Fitted, found: Findings) -> None:
    is_already_said = case.inputs.rests_on_a_distribution and case.inputs.chosen == "normal"
    if normal.is_rejected and not is_already_said:
        found.caution(
            "ppk_not_reliable",
            "Ppk is not reliable, because the values do not follow a normal distribution.",
            words.LOOK,
        )
    if not case.inputs.rests_on_a_distribution:
        _about_the_readings(case, normal, found)
    if found.verdict == "PASS" and case.inputs.is_only_ppk and (outside := found.number("failure_count")):
        found.caution(
            "ppk_despite_nonconforming",
            f"{display.plain(outside)} of {normal.sample.size} values {'is' if outside == 1 else 'are'} outside the "
            "limits, although the Ppk meets its requirement.",
            words.LOOK,
        )
    if (ppk := float(found.results["ppk"])) > _HIGHEST_USUAL_PPK:
        found.caution(
            "ppk_too_high",
            f"a Ppk of {display.down(ppk, 3)} is unusually high.",
            "Check that the limits are in the unit of the values.",
        )


def about_the_requirement(required: float | None, found: Findings) -> None:
    if required is not None and required < _LOWEST_USUAL_PPK:
        found.caution(
            "required_ppk_too_low",
            f"the required Ppk is only {display.plain(required)}.",
            "Customers usually require 1.33 or 1.67.",
        )


def _about_the_readings(case: Case[Inputs, Values], fitted: Fitted, found: Findings) -> None:
    if step := fitted.resolution:
        if too_coarse := rounding.too_coarse(fitted.sample, step):
            found.add(too_coarse.with_advice(words.FINER))
        stated = case.inputs.resolution
        if stated and (contradiction := rounding.contradiction(fitted.sample, stated)):
            found.caution(
                contradiction.id,
                f"{contradiction.text} The test of fit allows for only {display.plain(step)}.",
                f"Correct {case.title('resolution')}, or clear it.",
            )
    if fitted.sample.size < FEWEST:
        found.caution(
            "too_few_to_test_fit",
            f"the result depends entirely on the {fitted.name} distribution, which cannot be tested with fewer than "
            f"{FEWEST} values.",
        )
