"""Sequential tests"""

from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike

from zfxl.formulas import cells
from zfxl.formulas.arguments import Confidence, Curve, Grid, Kind, choice, column, number, points
from zfxl.formulas.catalogue import formula
from zfxl.formulas.families.plans import ConsumerRisk, ProducerRisk
from zfxl.methods import checks, sequential
from zfxl.methods.checks import Floats
from zfxl.methods.sequential import Plan


def _amount_or_never(argument: str, cell: object) -> float:
    is_never = cells.is_blank(cell) or (isinstance(cell, str) and cell.strip().upper() in ("N/A", "NA", "-", "–"))
    return 0.0 if is_never else cells.number(argument, cell)


def _line(help: str) -> Kind:
    return Kind(
        f"{help} Blank, 0 or N/A means that this decision is not possible in that row.",
        "column",
        _amount_or_never,
        blanks="read",
    )


TestKind = Annotated[
    sequential.Kind, choice("Type of test: mtbf (measured in total test time) or passfail (measured in trials).")
]
Counts = Annotated[Floats, column("Number of failures in each row of the plan: 0, 1, 2 and so on.")]
Accept = Annotated[
    Floats,
    _line("Accept line: the cumulative test time or trials at which the test accepts with that number of failures."),
]
Reject = Annotated[
    Floats,
    _line("Reject line: the test rejects if that failure occurs at or before this cumulative test time or trial."),
]
SoFar = Annotated[float, number("Cumulative test time, or number of trials, so far.")]
FailedAt = Annotated[
    ArrayLike,
    Kind(
        "Cumulative test time or trial number at each failure, counted from the start of the test, in order.", "points"
    ),
]

_PLAN = "{0;1;2},{29;46;0},{0;0;46}"


@formula('"mtbf",3000,1000,0.1,0.1')
def ZF_PLAN_SEQUENTIAL(
    kind: TestKind,
    good: Annotated[float, number("Upper test MTBF (θ0) or reliability, at which the product should be accepted.")],
    bad: Annotated[float, number("Lower test MTBF (θ1) or reliability, at which the product should be rejected.")],
    producer_risk: ProducerRisk,
    consumer_risk: ConsumerRisk,
    what: Annotated[
        str | None, choice("Column to return: failures, accept or reject. Default: all three columns.")
    ] = None,
) -> Grid:
    """Sequential test plan whose actual risks do not exceed the specified producer's and consumer's risks.

    In the resulting table, 0 means that the decision is not possible in that row.
    """
    plan = sequential.design(kind, good=good, bad=bad, producer_risk=producer_risk, consumer_risk=consumer_risk)
    columns = {"failures": plan.failures, "accept": plan.accept, "reject": plan.reject}
    return np.column_stack([columns[name] for name in ([checks.choice("what", what, columns)] if what else columns)])


@formula(f'"passfail",{_PLAN},0.9')
def ZF_SEQUENTIAL_OC(
    kind: TestKind,
    failures: Counts,
    accept: Accept,
    reject: Reject,
    truth: Annotated[Floats, points("True MTBF or true reliability of the product.")],
    what: Annotated[
        str,
        choice(
            "Result to return: accept for the probability of acceptance, or amount for the expected test time or "
            "number of trials. Default accept."
        ),
    ] = "accept",
) -> Curve:
    """Exact probability of acceptance, or expected test time or number of trials, for any sequential test plan."""
    results = {"accept": sequential.accept_chance, "amount": sequential.expected_amount}
    return np.asarray(results[checks.choice("what", what, results)](kind, Plan(failures, accept, reject), truth))


@formula(f"{_PLAN},46,12")
def ZF_SEQUENTIAL_STATE(
    failures: Counts, accept: Accept, reject: Reject, so_far: SoFar, failed_at: FailedAt = ()
) -> str:
    """Current decision of a sequential test: accept, reject or continue. The first line crossed decides the test."""
    return sequential.decision(Plan(failures, accept, reject), so_far, failed_at).state


@formula(f'"passfail",{_PLAN},46,0.95,12')
def ZF_LCB_SEQUENTIAL(
    kind: TestKind,
    failures: Counts,
    accept: Accept,
    reject: Reject,
    so_far: SoFar,
    confidence: Confidence,
    failed_at: FailedAt = (),
) -> float:
    """Lower confidence bound on MTBF or reliability after a sequential test.

    It takes the stopping rule into account.
    """
    return sequential.lower_bound(kind, Plan(failures, accept, reject), so_far, confidence, failed_at)
