"""What the test has decided so far, and the bound once it has ended."""

from zfxl.analyses.core import display, findings
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.fields import with_unit
from zfxl.analyses.core.findings import Banner, Findings
from zfxl.analyses.sequential import pictures, planning, words
from zfxl.analyses.sequential.inputs import Inputs, Log, amount, level, unit
from zfxl.analyses.shared import reliability
from zfxl.methods import sequential
from zfxl.methods.checks import Floats
from zfxl.methods.sequential import Decision, Plan, outcome

_BANNERS = Banner("ACCEPT", "the accept line was reached"), Banner("REJECT", "the reject line was reached")
_FAR_PAST_THE_DECISION = 5


def example_left(case: Case[Inputs, Log]) -> str:
    is_left = case.inputs.so_far and all(map(case.is_example, ("good", "bad", "so_far")))
    return "the test time so far" if is_left else ""


def analyse(case: Case[Inputs, Log], found: Findings) -> None:
    inputs, plan = case.inputs, planning.choose(case, found)
    planning.assess(case, plan, found)
    found.charts["plan"] = pictures.staircase(case, plan)
    found.charts["oc"] = pictures.operating_characteristic(case, plan)
    if case.table is not None and not (inputs.so_far or case.table.failed_at.size):
        found.plan = _for_approval(case, found)
    if case.table is None or (inputs.so_far is None and not case.table.failed_at.size):
        return
    failed_at = case.table.failed_at
    # A failure shows that the test has run that far.
    so_far = max(inputs.so_far or 0, float(failed_at.max(initial=0)))
    outcome.check_log(inputs.test_kind, plan, so_far, failed_at)
    decision = sequential.decision(plan, so_far, failed_at)
    found.record(state=decision.state, failure_count=failed_at.size, sample_size=so_far if inputs.by_trials else None)
    found.charts["progress"] = pictures.staircase(case, plan, so_far, failed_at)
    if decision.state == "continue":
        _go_on(case, found, decision, so_far)
    else:
        _decide(case, plan, found, decision, so_far, failed_at)
    found.summarise(
        {
            "Actual producer's risk": display.percent_up(float(found.results["true_producer_risk"])),
            "Actual consumer's risk": display.percent_up(float(found.results["true_consumer_risk"])),
            "Number of trials" if inputs.by_trials else case.labelled("Total test time"): display.plain(so_far),
            "Number of failures": str(failed_at.size),
        }
    )
    _caution(case, plan, found, decision, so_far, failed_at.size)
    tested = (
        f"{'Pass/fail trials' if inputs.by_trials else 'Test with replacement of failed units'}: "
        f"{amount(case, so_far)} in total, with {display.failures(failed_at.size)}."
    )
    found.description = _described(case, {"Test data": tested})


def _for_approval(case: Case[Inputs, Log], found: Findings) -> findings.Plan:
    described = _described(case, {"Acceptance": found.notes["rules"], "Risks": found.notes["plan"]})
    longest = amount(case, float(found.results["longest"]))
    statement = f"Test until an Accept or a Reject value in the table below is reached. This takes at most {longest}."
    return findings.Plan("Sequential test plan", statement, described, found.tables["plan"])


def _described(case: Case[Inputs, Log], test: dict[str, str]) -> dict[str, str]:
    inputs = case.inputs
    whose = "designed by zfxl after Wald (Sequential Analysis, 1947)" if inputs.plan == "Designed" else "as specified"
    return {
        "Requirement": f"A consumer's risk of at most {display.percent(inputs.consumer_risk)} for "
        f"{level(case, inputs.bad)}, and a producer's risk of at most {display.percent(inputs.producer_risk)} for "
        f"{level(case, inputs.good)}.",
        **test,
        "Method": words.METHOD.format(whose=whose),
    }


def _go_on(case: Case[Inputs, Log], found: Findings, decision: Decision, so_far: float) -> None:
    further = round(decision.amount - so_far, 9)
    found.record(to_accept=further)
    found.verdict = "CONTINUE"
    found.statement = (
        f"There is no decision after {amount(case, so_far)}, with {display.failures(decision.failures)}. The product "
        f"will be accepted after a further {amount(case, further)} without a failure."
    )
    what = "trials" if case.inputs.by_trials else "time"
    label = with_unit(f"Further failure-free {what} needed to accept", "" if case.inputs.by_trials else unit(case))
    found.summarise({label: display.plain(further)})


def _decide(
    case: Case[Inputs, Log], plan: Plan, found: Findings, decision: Decision, so_far: float, failed_at: Floats
) -> None:
    inputs, accepted = case.inputs, decision.state == "accept"
    said = (
        f"The test {'accepted' if accepted else 'rejected'} the product at {amount(case, decision.amount)}, with "
        f"{display.failures(decision.failures)}."
    )
    if inputs.confidence is not None:
        bound = sequential.lower_bound(inputs.test_kind, plan, so_far, inputs.confidence, failed_at)
        found.record(lcb=bound)
        if inputs.by_trials:
            what, shown = "reliability", display.percent_at_least(bound, inputs.bad)
            found.summarise({"Reliability, lower confidence bound": shown})
        else:
            what, shown = "the MTBF", case.amount(display.down(bound))
            found.summarise({case.labelled("MTBF, lower confidence bound"): display.down(bound)})
        said += f" {reliability.with_confidence(inputs.confidence)}, {what} is at least {shown}."
    if inputs.by_trials:
        found.summarise({"Reliability, observed": display.percent_about(1 - failed_at.size / so_far)})
    elif failed_at.size:
        found.summarise({case.labelled("MTBF, observed"): display.about(so_far / failed_at.size)})
    found.conclude(said, accepted, _BANNERS)


def _caution(
    case: Case[Inputs, Log], plan: Plan, found: Findings, decision: Decision, so_far: float, failures: int
) -> None:
    inputs = case.inputs
    if decision.state == "accept" and failures > decision.failures:
        found.caution(
            "failures_after_acceptance",
            "failures were recorded after the test had accepted. They do not change the decision.",
        )
    if decision.state == "accept" and so_far > max(_FAR_PAST_THE_DECISION * decision.amount, plan.longest):
        found.caution(
            "test_beyond_plan",
            f"the test ran for {amount(case, so_far)}, far beyond the plan's maximum of {amount(case, plan.longest)}.",
            "Check that the plan and the test results are in the same unit.",
        )
    if inputs.by_trials and inputs.bad < 0.5:
        found.caution(
            "proportion_too_low",
            f"the lower test reliability is only {display.percent(inputs.bad)}.",
            "It is the proportion that must succeed, not the proportion that may fail.",
        )
