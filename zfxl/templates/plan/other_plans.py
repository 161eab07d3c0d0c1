"""The second sheet of the `plan` template: two-risk, beta-prior and MTBF plans, each with inputs of its own."""

from collections.abc import Sequence
from typing import NamedTuple

from zfxl.methods import checks
from zfxl.templates.kit.expressions import figures
from zfxl.templates.kit.gate import check_call
from zfxl.templates.kit.inputs import Input
from zfxl.templates.kit.report import Report


class _Result(NamedTuple):
    label: str
    name: str
    call: str
    #: ROUNDUP or ROUNDDOWN, for a time.
    rounding: str = ""
    style: str = "whole"


def _two_risk(prefix: str, function: str, size: _Result) -> list[_Result]:
    def call(what: str) -> str:
        return f'{function}({prefix}_good,{prefix}_bad,{prefix}_producer,{prefix}_consumer,"{what}")'

    return [
        size._replace(call=call(size.call)),
        _Result("Failures allowed", f"{prefix}_failures", call("failures")),
        _Result("Chance of rejecting the good", "", call("producer_risk"), style="percent2"),
        _Result("Chance of accepting the bad", "", call("consumer_risk"), style="percent2"),
    ]


def _risks(prefix: str) -> list[Input]:
    return [
        Input(f"{prefix}_producer", "Producer's risk", 0.2, checks.PROBABILITY, "The chance of rejecting the good."),
        Input(f"{prefix}_consumer", "Consumer's risk", 0.1, checks.PROBABILITY, "The chance of accepting the bad."),
    ]


_BLOCKS: dict[str, tuple[Sequence[Input], Sequence[_Result]]] = {
    "Two risks, units not replaced": (
        [
            Input("risk_good", "Reliability that should pass", 0.95, checks.PROBABILITY),
            Input("risk_bad", "Reliability that should fail", 0.9, checks.PROBABILITY),
            *_risks("risk"),
        ],
        _two_risk("risk", "ZF_PLAN_RISK", _Result("Units, each tested for one mission", "risk_units", "units")),
    ),
    "Beta prior, units not replaced": (
        [
            Input("prior_a", "Prior a (like successes)", 8, checks.POSITIVE),
            Input("prior_b", "Prior b (like failures)", 1, checks.POSITIVE),
        ],
        [
            _Result(
                "Units, each tested for one mission",
                "bayes_units",
                "ZF_PLAN_BAYES(required,confidence,prior_a,prior_b,failures)",
            ),
            _Result("Units without the prior", "", "ZF_PLAN_N(required,confidence,failures)"),
        ],
    ),
    "MTBF, units replaced": (
        [Input("mtbf", "MTBF to be shown", 1000, checks.POSITIVE)],
        [_Result("Total test time", "mtbf_time", "ZF_PLAN_MTBF(mtbf,confidence,failures)", "ROUNDUP", "")],
    ),
    "MTBF with two risks": (
        [
            Input("mtbf_risk_good", "MTBF that should pass", 3000, checks.POSITIVE),
            Input("mtbf_risk_bad", "MTBF that should fail", 1000, checks.POSITIVE),
            *_risks("mtbf_risk"),
        ],
        _two_risk(
            "mtbf_risk", "ZF_PLAN_MTBF_RISK", _Result("Total test time", "mtbf_risk_time", "time", "ROUNDUP", "")
        ),
    ),
    "MTBF shown by a finished test": (
        [
            Input("total_time", "Total test time", 10_000, checks.POSITIVE),
            Input("failures_seen", "Failures seen", 6, checks.COUNT),
            Input("stopped", "The test stopped at a", "time", ("time", "failure")),
        ],
        [
            _Result(
                "Lower bound on MTBF",
                "lcb_mtbf",
                "ZF_LCB_MTBF(total_time,failures_seen,confidence,stopped)",
                "ROUNDDOWN",
                "",
            )
        ],
    ),
}


def add_sheet(report: Report) -> None:
    purpose = "Where a plan needs a requirement, a confidence or allowed failures, they come from the Report sheet."
    page = report.page("Other plans", "Other plans", purpose)
    for title, (entries, results) in _BLOCKS.items():
        top = report.inputs(entries, page, title)
        gate = report.gate(title, entries, ask=check_call(results[0].call))
        lines = []
        for result in results:
            cell = gate.result(result.label, result.call, result.name)
            lines.append(
                (result.label, [gate.shown(figures(cell, result.rounding) if result.rounding else cell)], result.style)
            )
        page.panel(top, "Result", (), lines, span=2)
        report.notice(page, gate)
