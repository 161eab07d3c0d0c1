"""Systems with redundancy"""

from collections.abc import Iterable
from typing import Annotated, Any, get_args

from numpy.typing import ArrayLike

from zfxl.common.messages import Caution
from zfxl.formulas import cells
from zfxl.formulas.arguments import (
    Confidence,
    Curve,
    Failures,
    Kind,
    MissionTimes,
    PerRow,
    TestTimes,
    Units,
    choice,
    column,
    number,
)
from zfxl.formulas.catalogue import Cautioned, formula
from zfxl.methods import cautions, checks, redundancy
from zfxl.methods.checks import Floats
from zfxl.methods.redundancy import SubsystemTests


def _named_zero(groups: list[str | None] | str) -> Caution | None:
    if isinstance(groups, str):
        return Caution(
            "single_group_name",
            "a single group name applies to every row, so all rows are treated as backups for each other.",
        )
    if groups.count("0") < 2:
        return None
    return Caution(
        "rows_named_zero",
        "all rows in the group 0 are treated as backups for each other. A reference to an empty cell gives 0.",
    )


OneOrTwo = Annotated[Floats, column("Units installed in each subsystem: 1, or 2 for active (hot) redundancy.")]
Copies = Annotated[Floats, column("Number of identical units installed in each subsystem (n).")]
Needed = Annotated[ArrayLike, column("Number of the installed units that must work (k out of n). Default 1.")]
Shapes = Annotated[
    ArrayLike, column("Known Weibull shape (β). Default 1. Any other value requires hot standby and no failures.")
]
Standby = Annotated[
    str | Iterable[str],
    Kind("Type of standby: hot, or cold with perfect switching. Default hot.", "column", cells.text),
]
Group = Annotated[
    list[str | None] | None,
    Kind(
        "Backup group names. Rows with the same name are in parallel: the group works while any of them works.",
        "column",
        cells.text,
        caution=_named_zero,
    ),
]
Q = Annotated[float, number("Required proportion surviving, which defines the reliable life. 90% gives the B10 life.")]
Replaced = Annotated[
    str | None,
    choice("Whether failed units were replaced: yes, no or unknown. Default unknown, which is treated as yes."),
]
FailureTimes = Annotated[
    ArrayLike | None,
    column(
        "Time of the first failure in each row, used when replaced is no. Leave it blank if it is unknown; the failed "
        "units then contribute no test time."
    ),
]

_EXAMPLE = "{10;8;8;7;7},{200;300;200;150;100},0,{1;1;2;2;2}"


def _unproven(copies: Floats, confidence: float) -> Caution | None:
    return cautions.both_groups(confidence, redundancy.proven_confidence(copies, confidence))


def _answer(replaced: str | None) -> str:
    return checks.choice("replaced", replaced or "unknown", ("yes", "no", "unknown"))


def _were(replaced: str | None) -> bool:
    return _answer(replaced) != "no"


def _assumed(tests: SubsystemTests, replaced: str | None) -> Caution | None:
    return cautions.ASSUMED_REPLACED if _answer(replaced) == "unknown" and tests.failures.any() else None


@formula(f"{_EXAMPLE},0.9,0.95")
def ZF_TQ(
    units: Units,
    test_time: TestTimes,
    failures: Failures,
    copies: OneOrTwo,
    q: Q,
    confidence: Confidence,
    replaced: Replaced = None,
    failure_time: FailureTimes = None,
) -> Cautioned[float]:
    """Lower confidence bound on the reliable life t_q of a system with duplicated subsystems (published method)."""
    tests = SubsystemTests(units, test_time, failures, copies, replaced=_were(replaced), failure_time=failure_time)
    life = redundancy.guaranteed_life(tests, q, confidence, method="published")
    return Cautioned(life, _unproven(copies, confidence), _assumed(tests, replaced))


@formula(f"{_EXAMPLE},40,0.95")
def ZF_LCB_DUP(
    units: Units,
    test_time: TestTimes,
    failures: Failures,
    copies: OneOrTwo,
    t: MissionTimes,
    confidence: Confidence,
    replaced: Replaced = None,
    failure_time: FailureTimes = None,
) -> Cautioned[Curve]:
    """Lower confidence bound on the reliability at time t of a system with duplicated subsystems (published method)."""
    tests = SubsystemTests(units, test_time, failures, copies, replaced=_were(replaced), failure_time=failure_time)
    bounds = redundancy.lower_bound(tests, t, confidence, method="published")
    return Cautioned(bounds, _unproven(copies, confidence), _assumed(tests, replaced))


@formula(f"{_EXAMPLE},0.9,0.95")
def ZF_TQ_EXACT(
    units: Units,
    test_time: TestTimes,
    failures: Failures,
    copies: Copies,
    q: Q,
    confidence: Confidence,
    needed: Needed = 1,
    shape: Shapes = 1,
    standby: Standby = "hot",
    group: Group = None,
    replaced: Replaced = None,
    failure_time: FailureTimes = None,
) -> Cautioned[float]:
    """Exact lower confidence bound on the reliable life t_q of a series of k-out-of-n subsystems."""
    as_run: dict[str, Any] = {"group": group, "replaced": _were(replaced), "failure_time": failure_time}
    tests = SubsystemTests(units, test_time, failures, copies, needed=needed, shape=shape, standby=standby, **as_run)
    return Cautioned(redundancy.guaranteed_life(tests, q, confidence), _assumed(tests, replaced))


@formula(f"{_EXAMPLE},40,0.95")
def ZF_LCB_EXACT(
    units: Units,
    test_time: TestTimes,
    failures: Failures,
    copies: Copies,
    t: MissionTimes,
    confidence: Confidence,
    needed: Needed = 1,
    shape: Shapes = 1,
    standby: Standby = "hot",
    group: Group = None,
    replaced: Replaced = None,
    failure_time: FailureTimes = None,
) -> Cautioned[Curve]:
    """Exact lower confidence bound on the reliability at time t of a series of k-out-of-n subsystems."""
    as_run: dict[str, Any] = {"group": group, "replaced": _were(replaced), "failure_time": failure_time}
    tests = SubsystemTests(units, test_time, failures, copies, needed=needed, shape=shape, standby=standby, **as_run)
    return Cautioned(redundancy.lower_bound(tests, t, confidence), _assumed(tests, replaced))


@formula("{1;1;2;2;2},0.9,60,0.95")
def ZF_PLAN_VOLUME(
    copies: Copies,
    q: Q,
    life: Annotated[float, number("Reliable life to be demonstrated.")],
    confidence: Confidence,
    method: Annotated[redundancy.Method, choice("Method: published or exact. Default published.")] = "published",
    cost: Annotated[ArrayLike, column("Cost of one unit-hour of testing for each subsystem. Default 1.")] = 1,
) -> Cautioned[PerRow]:
    """Lowest-cost total test time (units × duration) for each subsystem that demonstrates a reliable life.

    It assumes that no unit fails.
    """
    volumes = redundancy.volumes_needed(copies, q, life, confidence, method=method, cost=cost)
    exact = checks.choice("method", method, get_args(redundancy.Method)) == "exact"
    return Cautioned(volumes, None if exact else _unproven(copies, confidence))
