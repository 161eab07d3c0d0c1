"""The prose."""

from typing import Any

from zfxl.analyses.core.analysis import Advice, Case
from zfxl.analyses.core.conditions import chosen, filled, only
from zfxl.analyses.core.findings import Findings
from zfxl.methods import cautions

BINOMIAL = "Exact binomial lower confidence bound (Clopper and Pearson, Biometrika 26, 1934)."
IN_SERIES = " It is extended to elements in series by the Lindström–Madden method."
TRUST = (
    "A design whose reliability was demonstrated earlier is accepted unless an element's exact binomial "
    "(Clopper–Pearson) upper confidence bound is below the requirement."
)
ASSUMPTIONS = "The system fails when any element fails. Trials are independent, and each trial represents one mission."


def _in_series(case: Case[Any, Any], _: Findings) -> bool:
    return len(case.rows.numbers) > 1


EXPLANATION = {
    "The bounds": (
        "Each element has one-sided exact binomial (Clopper–Pearson) bounds.",
        only(
            _in_series,
            "For the system, n is the smallest number of trials of any element, and d = n × (1 − the product of the "
            "elements' success ratios). The system's lower bound is the Clopper–Pearson bound for d failures in n "
            "trials (the Lindström–Madden method).",
        ),
        Advice(
            "The Workings sheet also gives the value for d rounded down, which some papers quote. Do not report it: "
            f"at a confidence level of 90%, its coverage can be as low as {cautions.UPPER_BRACKET_HOLDS}."
        ),
        only(
            _in_series,
            "With no failures, the system's bound equals that of the least-tested element (Solovyov–Mirny). The "
            "bounds are not multiplied, so the number of trials needed per element does not grow with the size of "
            "the system.",
        ),
    ),
    "The acceptance rule": (
        only(
            chosen("rule", "distrust"),
            "The trials must demonstrate the requirement (the rule distrust): the product passes when its lower "
            "confidence bound meets the requirement.",
        ),
        only(
            chosen("rule", "trust"),
            "With the rule trust, the product fails only when an element's upper confidence bound is below the "
            "requirement. A single success is enough to pass, so this rule demonstrates nothing, and the banner says "
            "NOT REJECTED.",
        ),
        Advice(
            "Use distrust for development, and for any claim to a customer. Use trust only for the production of a "
            "design whose reliability has already been demonstrated."
        ),
    ),
    "Missions that cannot fail": (
        only(
            filled("floor"),
            "If a proportion P of missions cannot fail, and the trials test only the rest, a bound L becomes "
            f"P + (1 − P) × L. The worksheet functions call P the floor. Note that {cautions.FLOOR.wording}",
        ),
    ),
    "Assumptions": (ASSUMPTIONS,),
    "Reference": (
        "Tsarev and Tsarev, Advanced Engineering Research 2023, 23(1), pp. 26–33, doi "
        "10.23947/2687-1653-2023-23-1-26-33.",
        Advice(
            "For 0.9 at 95% confidence with P = 0.7, the paper gives 7 trials. Seven trials demonstrate only 0.8956, "
            "so zfxl gives 8."
        ),
    ),
}
