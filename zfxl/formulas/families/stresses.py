"""Life at use conditions, from several stress levels or from degradation"""

import math
from dataclasses import asdict
from typing import Annotated

import numpy as np

from zfxl.formulas.arguments import Confidence, Curve, Grid, MissionTimes, choice, column, names, number
from zfxl.formulas.catalogue import Cautioned, formula, pick_present
from zfxl.formulas.families.life import Counts, Fractions, PlainModel, Since, Status, Times
from zfxl.methods import checks, degradation, stresses
from zfxl.methods.checks import Floats
from zfxl.methods.life.quantities import LifeMethod
from zfxl.methods.measurements import Side
from zfxl.methods.stresses import StressData, doubts

Law = Annotated[stresses.Law, choice("Life-stress law: arrhenius (for a temperature in °C), power or exponential.")]
Law2 = Annotated[stresses.Law | None, choice("Life-stress law for a second stress. Default: there is only one stress.")]
Stress = Annotated[Floats, column("Stress level of each row.")]
Stress2 = Annotated[Floats | None, column("Level of the second stress for each row.")]
Use = Annotated[float, number("Stress at use conditions, in the same unit as the test levels.")]
Use2 = Annotated[float | None, number("Second stress at use conditions.", zero_is_a_value=True)]
Method = Annotated[
    LifeMethod,
    choice("Method for the bound: conditional (the default), lr (likelihood ratio) or fisher (Fisher matrix)."),
]

_DATA = (
    '"weibull","arrhenius",{2100;2900;3000;850;1100;1500;310;420;560},{1;1;0;1;1;1;1;1;1},'
    "{85;85;85;105;105;105;125;125;125}"
)
_NEEDS = {
    "slope2": "a second stress",
    "shape_p": "a Weibull or lognormal model, and two levels that each have two failures",
    "law_p": "failures at three levels, or at four with two stresses",
}
_TESTS = {"shape_p": stresses.shape_p, "law_p": stresses.law_p}


def _at_use(data: StressData, use2: float | None) -> float | None:
    """LibreOffice gives an empty cell as 0."""
    return None if len(data.laws) == 1 and not use2 else use2


def _cautioned(
    result: float | Floats, data: StressData, model: str, use: float, use2: float | None, method: str = ""
) -> Cautioned[Curve]:
    return Cautioned(
        np.asarray(result),
        doubts.wrong_sign(stresses.fit(data, model)),
        *doubts.of_the_form(stresses.shape_p(data, model), stresses.law_p(data, model)),
        *doubts.of_the_conditions(data, use, use2),
        doubts.of_the_method(data, method),
    )


@formula(_DATA)
def ZF_ALT_FIT(
    model: PlainModel,
    law: Law,
    times: Times,
    status: Status,
    stress: Stress,
    what: Annotated[
        str | None,
        choice("Result to return: shape, intercept, slope, slope2, loglik, aic, shape_p or law_p. Default: a table."),
    ] = None,
    count: Counts = 1,
    since: Since = math.nan,
    law2: Law2 = None,
    stress2: Stress2 = None,
) -> Cautioned[float | dict[str, float]]:
    """Maximum likelihood fit across stress levels. The slope is the activation energy in eV, or the exponent.

    shape_p tests the common shape, and law_p tests the law.
    """
    data = StressData(times, status, stress, count, since, law=law, law2=law2, stress2=stress2)
    fit = stresses.fit(data, model)
    values = asdict(fit)
    wanted = None if what is None else checks.choice("what", what, (*values, *_TESTS))
    values |= {name: test(data, model) for name, test in _TESTS.items() if wanted in (None, name)}
    return Cautioned(pick_present(values, wanted, _NEEDS), doubts.wrong_sign(fit))


@formula(f"{_DATA},55,0.1")
def ZF_ALT_B_LIFE(
    model: PlainModel,
    law: Law,
    times: Times,
    status: Status,
    stress: Stress,
    use: Use,
    fraction: Fractions,
    count: Counts = 1,
    since: Since = math.nan,
    law2: Law2 = None,
    stress2: Stress2 = None,
    use2: Use2 = None,
) -> Cautioned[Curve]:
    """Point estimate of a B-life at use conditions, from tests at several stress levels."""
    data = StressData(times, status, stress, count, since, law=law, law2=law2, stress2=stress2)
    use2 = _at_use(data, use2)
    return _cautioned(stresses.b_life(data, fraction, model=model, use=use, use2=use2), data, model, use, use2)


@formula(f"{_DATA},55,5000,0.9")
def ZF_LCB_ALT(
    model: PlainModel,
    law: Law,
    times: Times,
    status: Status,
    stress: Stress,
    use: Use,
    t: MissionTimes,
    confidence: Confidence,
    method: Method = "conditional",
    count: Counts = 1,
    since: Since = math.nan,
    law2: Law2 = None,
    stress2: Stress2 = None,
    use2: Use2 = None,
) -> Cautioned[Curve]:
    """Lower confidence bound on reliability at time t at use conditions, from tests at several stress levels."""
    data = StressData(times, status, stress, count, since, law=law, law2=law2, stress2=stress2)
    use2 = _at_use(data, use2)
    bounds = stresses.lower_bound(data, t, confidence, model=model, use=use, use2=use2, method=method)
    return _cautioned(bounds, data, model, use, use2, method)


@formula(f"{_DATA},55,0.1,0.9")
def ZF_LCB_ALT_B_LIFE(
    model: PlainModel,
    law: Law,
    times: Times,
    status: Status,
    stress: Stress,
    use: Use,
    fraction: Fractions,
    confidence: Confidence,
    method: Method = "conditional",
    count: Counts = 1,
    since: Since = math.nan,
    law2: Law2 = None,
    stress2: Stress2 = None,
    use2: Use2 = None,
) -> Cautioned[Curve]:
    """Lower confidence bound on a B-life at use conditions, from tests at several stress levels."""
    data = StressData(times, status, stress, count, since, law=law, law2=law2, stress2=stress2)
    use2 = _at_use(data, use2)
    bounds = stresses.b_life_bound(data, fraction, confidence, model=model, use=use, use2=use2, method=method)
    return _cautioned(bounds, data, model, use, use2, method)


@formula('{"A";"A";"A";"B";"B";"B"},{0;250;500;0;250;500},{0.2;3.1;6.3;0.1;4.2;8},30,"upper"')
def ZF_CROSSING_TIMES(
    unit: Annotated[list[str], names("Name or serial number of the unit in each row.")],
    times: Annotated[Floats, column("Time of each reading.")],
    values: Annotated[Floats, column("Value of each reading, such as wear or drift.")],
    limit: Annotated[float, number("Value at which a unit counts as failed.")],
    side: Annotated[Side, choice("upper if the values rise to the limit, or lower if they fall to it.")],
    path: Annotated[
        degradation.Path, choice("Degradation path: linear (the default), sqrt, exponential or power.")
    ] = "linear",
) -> Grid:
    """Projected failure times from degradation readings: a row for each unit, with its time and its status.

    The status is 0 for a unit that does not move toward the limit, and its time is then that of its last reading.
    """
    found = degradation.project(unit, times, values, limit, side=side, path=path)
    return np.column_stack((found.times, found.status))
