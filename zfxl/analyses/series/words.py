"""The prose."""

from zfxl.analyses.core.analysis import Advice, Case
from zfxl.analyses.core.conditions import Condition, both, has_failures, only
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.series.inputs import Inputs, Tests

_MAMAEV = "Mamaev, Ryazansky and Afanasiev, Cherepovets State University Bulletin 2026, no. 3"
CITATIONS = {"LFG": "Li, Fu and Guo, Applied Sciences 2025, 15, 2869"} | dict.fromkeys(
    ("IMP-1", "IMP-2a", "IMP-2b"), _MAMAEV
)
WEIBAYES_SOURCE = "Nelson, Journal of Quality Technology 17, 1985"
WEIBAYES = "Life test with a known Weibull shape (Weibayes)"
ONE_PRODUCT = (
    "Units fail independently. Their life follows a Weibull distribution with the stated shape, which is known in "
    "advance and is not estimated from this test."
)
ASSUMPTIONS = (
    "The system fails when any component fails, and components fail independently. Each component's life follows a "
    "Weibull distribution with the stated shape, which is known in advance and is not estimated from this test."
)
_OUR_EXTENSION = "This extension is zfxl's own. The manual states what is proven and what is only simulated."


def _is_alone(case: Case[Inputs, Tests], _: Findings) -> bool:
    return case.table is not None and case.table.is_one_product


def _by(*methods: str) -> Condition:
    return lambda case, found: case.inputs.method in methods and not _is_alone(case, found)


BY_COMPONENT = _by("IMP-2b")
EXPLANATION = {
    "Choosing a method": (
        Advice(
            "All four methods give a valid lower confidence bound. They differ in how much they claim, and a larger "
            "claim needs more testing. Choose the method before the test, with your customer if possible."
        ),
        Advice(
            "Choose LFG if you only need to demonstrate the system's reliability. It gives the highest bound and "
            "needs the least testing. It depends only on the least-tested component, so testing the others more does "
            "not raise it."
        ),
        Advice(
            "Choose IMP-1 if you want a system bound that every component's testing affects. It is slightly more "
            "conservative than LFG."
        ),
        Advice(
            "Choose IMP-2b, the default, if the customer also wants a bound for each component. The component bounds "
            "hold together at the stated confidence level, and their product is the system bound."
        ),
        Advice(
            "Choose IMP-2a only if every component must be bounded at the same confidence level. It gives the lowest "
            "bound. For a single component, all four methods give the same result."
        ),
    ),
    "The calculation": (
        "Each component has a weight: its quantity in the system, divided by the sum over its rows of "
        "units × (test duration ÷ mission time)^β. Less testing gives a larger weight. Every bound has the form "
        "exp(−c), and γ is the confidence level.",
        only(_by("LFG"), "LFG: c = −ln(1 − γ) × the largest weight."),
        only(
            _by("IMP-1"),
            "IMP-1: c is the exact γ-quantile of the sum of weight × E over the components, where each E is an "
            "independent unit exponential variable.",
        ),
        only(_by("IMP-2a"), "IMP-2a: each of the m components is bounded at the level γ^(1/m)."),
        only(
            _by("IMP-2b"),
            "IMP-2b: the components are bounded at the confidence levels that give the highest bound while their "
            "product remains γ. A component's share of the risk is its part of c.",
        ),
        only(
            _is_alone,
            "For a single component, c is its weight × half the γ-quantile of chi-square with 2 × failures + 2 "
            "degrees of freedom. This is the Weibayes bound.",
        ),
        "The reliable life is the longest time at which the bound still meets the required reliability. Displayed "
        "bounds are rounded down.",
    ),
    "Failures and acceleration": (
        only(
            has_failures,
            "A failed unit contributes test time up to the first failure time of its row, and none if that time is "
            "blank.",
        ),
        only(
            both(has_failures, _by("LFG", "IMP-1")),
            "Each failure adds another term weight × E to the sum, where E is a unit exponential variable. "
            f"{_OUR_EXTENSION}",
        ),
        only(
            both(has_failures, _by("IMP-2a", "IMP-2b")),
            "Each component keeps the confidence level that it would have with no failures, and gets its Weibayes "
            f"bound. {_OUR_EXTENSION}",
        ),
        only(
            lambda case, _: case.table and case.table.is_accelerated,
            "An acceleration factor multiplies the times in its row, so its effect is raised to the power β. The "
            "confidence level treats the factor as known.",
        ),
    ),
    "The Plan and Robustness sheets": (
        Advice(
            "The Plan sheet gives the lowest-cost sample sizes that would demonstrate the requirement, when each "
            "component is tested for the duration in its first row. The Robustness sheet gives the bound for the "
            "worst combination of shapes within a margin, and checks IMP-1 by an approximation and by simulation."
        ),
    ),
    "Assumptions": (
        only(lambda case, found: not _is_alone(case, found), ASSUMPTIONS),
        "Rows with the same name, ignoring case and spacing, are pooled as one component. FAIL means that this test "
        "does not demonstrate the requirement. It does not mean that the product is below the requirement.",
    ),
    "References": (
        only(_by("LFG"), f"The LFG bound is from {CITATIONS['LFG']}."),
        only(
            _by("IMP-1", "IMP-2a", "IMP-2b"),
            f"The IMP bounds are from {_MAMAEV}, pp. 42–55, doi 10.23859/1994-0637-2026-3-132-4. That paper divides "
            "by the total operating time, which is correct only for β = 1; zfxl sums time^β.",
        ),
        Advice(
            "The paper also states that IMP-1 can be less conservative than LFG, which is not possible, because a "
            "sum is at least as large as its largest term."
        ),
        only(_is_alone, f"{WEIBAYES_SOURCE}."),
    ),
}
