"""The prose."""

from zfxl.analyses.core.analysis import Advice
from zfxl.analyses.core.conditions import chosen, has_failures, only

IF_NOT_REPLACED = "If you answer no, also type the first failure time on the Data sheet."
TIMES_UNUSED = "the failure times are not used, because failed units were replaced and the test continued."
ONLY_DUPLICATES = (
    "The published method supports only single units and hot duplicates, with a Weibull shape of 1 and no backup "
    "groups. Choose the exact method."
)
NO_PLAN = "A plan is available only when every row has 1 unit required, a Weibull shape of 1 and no backup group."
REPLACEMENT = {
    "yes": " Failed units were replaced.",
    "no": " Failed units were not replaced, and count only up to their failure time.",
    "unknown": " Failed units are assumed to have been replaced.",
}
METHODS = {
    "Exact": "Exact lower confidence bound on the life of k-out-of-n subsystems in series, from one chi-square "
    "confidence set for all failure rates. It is zfxl's extension of Pavlov and Tedeluri's method.",
    "Published": "Lower confidence bound on the life of single and duplicated subsystems in series (Pavlov and "
    "Tedeluri, Bauman Moscow State Technical University).",
}
ASSUMPTIONS = (
    "The structure is as stated, and subsystems fail independently. Units have a constant failure rate unless a "
    "Weibull shape is stated. Switching to a cold standby unit never fails."
)
EXPLANATION = {
    "The calculation": (
        "The reliable life is the time that the required proportion of systems survive. For 90% it is the B10 life. "
        "Some papers call it the guaranteed life t_q. A subsystem's total test time is V = units × test duration, γ is "
        "the confidence level, and Δ(d) is half the γ-quantile of chi-square with 2d + 2 degrees of freedom.",
        only(
            chosen("method", "Exact"),
            "Exact method: one confidence set covers all the failure rates, and the worst system in that set has the "
            "whole allowance Δ(all failures) in one subsystem. It achieves the stated confidence level for any "
            "number of installed units, in hot or cold standby.",
        ),
        only(
            chosen("method", "Published"),
            "Published method: the single and the duplicated subsystems form two groups. With each group's total "
            "failures D and smallest test time V, f1 = Δ(D1) ÷ V1 and f2 = (Δ(D2) ÷ V2)², and reliability is at "
            "least exp(−f1·t − f2·t²). When both groups are present, its proven confidence level is only γ².",
        ),
        Advice("After failures, either method can give the higher result, so choose one before the test."),
        only(
            lambda case, _: case.table and any(case.table.group),
            "Rows with the same backup group all operate, and the group works while any of them works. The exact "
            "method divides the allowance among them in the way that is worst for the group.",
        ),
    ),
    "Failures during the test": (
        only(
            has_failures,
            "If failed units were replaced, every test position ran for the full duration, and V = units × test "
            "duration. If they were not replaced, V = (units − failures) × test duration + failures × first failure "
            "time. A blank failure time counts as 0.",
        ),
    ),
    "Assumptions": (
        ASSUMPTIONS,
        "A Weibull shape other than 1 requires hot standby and a test with no failures. Displayed lives are rounded "
        "down, and planned test times are rounded up.",
    ),
    "References": (
        "The published method is from Pavlov and Tedeluri (Bauman Moscow State Technical University), "
        '"Confidence limits for the reliability index of a system featuring dual modular redundancy of various '
        'subsystem components". The exact method goes beyond that paper.',
        Advice(
            "The worked example is from the same paper. Its result, 45.28, has subsystems 3 to 5 duplicated; its "
            "equation 1 swaps the indices."
        ),
    ),
}
