"""The prose."""

from zfxl.analyses.core.conditions import chosen, only

NO_CHANCE = (
    "This plan almost always rejects a product at the upper test level. If the plan is typed in hours, choose the plan "
    "Own instead of Own multiples."
)
NO_PROTECTION = (
    "This plan accepts a product at the lower test level with a probability of {risk}, so it demonstrates nothing. If "
    "the plan is typed in multiples of θ1, choose the plan Own multiples. A consumer's risk of 10% is usual."
)
RULES = (
    "Accept when the test reaches the Accept value with that number of failures. Reject if that failure occurs at or "
    "before the Reject value. A dash means that the decision is not possible in that row. The first line that is "
    "crossed ends the test."
)
METHOD = (
    "Truncated sequential test plan, {whose}. The actual risks are exact (Aroian's direct method, Technometrics 10, "
    "1968). The confidence bound takes the stopping rule into account."
)
ASSUMPTIONS = (
    "The plan was fixed before the test. The failure rate is constant, or every trial has the same probability of "
    "failure, and failures are independent. The test represents real use."
)
EXPLANATION = {
    "The plan": (
        only(
            chosen("plan", "Designed"),
            "zfxl starts from Wald's two parallel lines, truncates them slightly beyond the length of the fixed "
            "test, and moves them apart until the actual risks of the printed table are both within the specified "
            "risks. A product at the upper test level then needs much less testing on average than in the fixed "
            "test, although the maximum test length is greater.",
        ),
        "The risks of any plan are calculated exactly, by carrying the probability of each number of failures from one "
        "value in the table to the next (Aroian's direct method). A plan from a handbook may have actual risks above "
        "its nominal risks.",
    ),
    "The decision and the confidence bound": (
        "The first line that is crossed decides the test, whatever happens later. A failure exactly on the accept line "
        "counts against the product. A failure recorded later than the total so far advances the test to that point.",
        "The usual chi-square or binomial bound is too high after a test that stopped because its results looked good. "
        "The bound used here ranks acceptances by fewest failures, and then rejections by latest time. It is the true "
        "value at which an outcome at least as good has a probability of 1 − confidence level.",
    ),
    "Assumptions": (ASSUMPTIONS,),
    "References": ("Wald, Sequential Analysis, Wiley, 1947. Aroian, Technometrics 10, 1968, pp. 125–132.",),
}
