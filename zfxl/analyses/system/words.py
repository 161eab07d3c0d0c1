"""The prose."""

from zfxl.analyses.core.analysis import Advice
from zfxl.analyses.core.conditions import has_failures, has_started, is_a_plan, only

NO_LIFE = "none, for trials"
NOTHING_TO_PLAN = (
    "The tests already run demonstrate the requirement, so no further units are needed. To see the lowest-cost plan "
    "for a new test, clear the units tested and the failures."
)
PLAN_FOR_FAILURES = "Plan a new test, with enough units of the limiting components to allow for such failures."
METHOD = (
    "Exact lower confidence bound for a block diagram: the lowest system reliability in one chi-square confidence "
    "region for all components. With no failures, it is Buehler's optimal bound."
)
ASSUMPTIONS = (
    "The structure is as stated. Each block is a separate unit, all units operate from the start, and they fail "
    "independently, with no common cause. The stated Weibull shapes are correct."
)
EXPLANATION = {
    "The calculation": (
        "A component's equivalent missions of testing are M = Σ units × (test duration × acceleration factor ÷ mission "
        "time)^β, summed over its rows. Its reliability for one mission is exp(−H), where the cumulative hazard H is "
        "unknown.",
        only(
            lambda case, _: case.table and case.table.are_trials.any(),
            "Each successful pass/fail trial counts as one mission. Trials say nothing about a longer time, so there "
            "is then no reliable life.",
        ),
        "The confidence region contains every set of hazards with Σ M·H ≤ Δ. The allowance Δ is half the quantile of "
        "chi-square with 2D + 2 degrees of freedom at the confidence level, where D is the number of failures of all "
        "components. The bound is the lowest system reliability in this region. With no failures, no valid method "
        "gives a higher bound.",
        only(
            has_started,
            "The system with that lowest reliability is the worst case. It puts all of the unreliability on the "
            "components whose testing limits the result. It is not an estimate of any component's reliability.",
        ),
        only(
            is_a_plan,
            "The plan gives each row at least one unit, and enough units for the bound to meet the requirement if none "
            "fails. A component with a backup needs fewer units than one without.",
        ),
    ),
    "Failures during the test": (
        only(
            has_failures,
            "Failed units are not replaced. They count up to the first failure time of their row, or for nothing if "
            "that is blank. Each failure raises the allowance for every component, including those that did not fail.",
        ),
    ),
    "Typing the diagram": (
        Advice(
            "series(A, B) needs both blocks, parallel(A, B) needs either, and 2 of (A, B, C) needs any two. A block is "
            "the name of a component on the Data sheet, or another such group. 2 of (3 x A) is short for "
            "2 of (A, A, A). Put a name that contains a comma or a bracket in quotes."
        ),
        Advice(
            "Each mention of a name is a separate unit. If two branches share one supply, type it once, in series with "
            "them: series(Supply, parallel(A, B)). In parallel(series(Supply, A), series(Supply, B)), each branch has "
            "its own supply."
        ),
    ),
    "Assumptions": (
        ASSUMPTIONS,
        "Bridge networks, cold standby and common-cause failures are not modelled. Displayed bounds are rounded down.",
    ),
    "References": (
        'R. J. Buehler, "Confidence intervals for the product of two binomial parameters", Journal of the American '
        "Statistical Association 52 (1957), 482–493. For a series system with no failures, the bound equals that of "
        "Li, Fu and Guo (LFG), Applied Sciences 2025, 15, 2869. Its extension to any block diagram is zfxl's own.",
    ),
}
