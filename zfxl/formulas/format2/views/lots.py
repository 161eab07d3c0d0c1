"""Views for the `accelerated` template."""

import math
from collections import Counter
from typing import Annotated, Any

import numpy as np
from numpy.typing import ArrayLike

from zfxl.common.messages import Caution
from zfxl.formulas.arguments import Confidence, Curve, Failures, Listing, Units, choice, column, number, points
from zfxl.formulas.catalogue import Cautioned
from zfxl.formulas.families.acceleration import Energy, TestHours, UseTemp
from zfxl.formulas.families.series import Labels
from zfxl.formulas.format2.packing import MOST_LISTED
from zfxl.formulas.format2.registry import view
from zfxl.methods import acceleration, checks, pools, stress_cautions
from zfxl.methods.checks import Floats
from zfxl.methods.refusal import Refusal, Unreadable, shown

TestTemps = Annotated[Floats, column("Each lot's temperature, in °C.")]
TestStresses = Annotated[ArrayLike, column("Each lot's humidity, or its other stress.")]
UseStress = Annotated[float | None, number("The same in use.")]
Exponent = Annotated[float | None, number("Its power.")]


@view
def lot_factors(
    test_temp: TestTemps,
    energy: Energy,
    use_temp: UseTemp,
    test_humidity: TestStresses = math.nan,
    use_humidity: UseStress = None,
    humidity_exponent: Exponent = None,
    test_stress: TestStresses = math.nan,
    use_stress: UseStress = None,
    stress_exponent: Exponent = None,
    component: Labels = None,
) -> Cautioned[Listing]:
    """A lot's row, its factor for temperature, and that for its other stresses."""
    heat = np.atleast_1d(acceleration.arrhenius(energy, use_temp, test_temp))
    other = _other_stresses(test_humidity, use_humidity, humidity_exponent, test_stress, use_stress, stress_exponent)
    listing = np.column_stack((np.arange(heat.size), heat, np.broadcast_to(other, heat.shape)))[:MOST_LISTED]
    return Cautioned(
        listing,
        stress_cautions.scale(use_temp, test_temp),
        stress_cautions.size(heat * other),
        _read_points(component, test_temp),
    )


@view
def fit_rates(
    units: Units,
    test_time: TestHours,
    test_temp: TestTemps,
    failures: Failures,
    confidence: Confidence,
    energy: Annotated[float, number("Activation energy, in eV.")],
    use_temp: UseTemp,
    varying: Annotated[str, choice("energy or use_temp.")],
    values: Annotated[Floats, points("The values that it takes.")],
    test_humidity: TestStresses = math.nan,
    use_humidity: UseStress = None,
    humidity_exponent: Exponent = None,
    test_stress: TestStresses = math.nan,
    use_stress: UseStress = None,
    stress_exponent: Exponent = None,
    component: Labels = None,
) -> Cautioned[Curve]:
    """The bound on the failure rate, as the energy or the temperature of use varies."""
    other = _other_stresses(test_humidity, use_humidity, humidity_exponent, test_stress, use_stress, stress_exponent)
    name = checks.choice("varying", varying, ("energy", "use_temp"))

    def bound(value: float) -> float:
        conditions: dict[str, Any] = {"energy": energy, "use_temp": use_temp, name: value}
        factors = acceleration.arrhenius(test_temp=test_temp, **conditions) * other
        return acceleration.fit_rate(units, test_time, failures, confidence, factors)

    return Cautioned(np.array(list(map(bound, values.tolist()))), stress_cautions.many_failed(units, failures))


def _read_points(lots: list[str | None] | None, test_temp: Floats) -> Caution | None:
    names = pools.listed(lots)
    tests = Counter(zip(map(pools.name, names), np.atleast_1d(test_temp).tolist(), strict=False))
    twice = next((name for (name, _), rows in tests.items() if name and rows > 1), None)
    if not twice:
        return None
    return Caution(
        "lot_in_several_rows",
        f"the lot {shown(twice)} is on several rows, whose hours were added. If they are read points of the same "
        "units, keep only the last, with all the failures.",
    )


def _other_stresses(
    test_humidity: TestStresses,
    use_humidity: UseStress,
    humidity_exponent: Exponent,
    test_stress: TestStresses,
    use_stress: UseStress,
    stress_exponent: Exponent,
) -> Floats:
    humid = _power("humidity", checks.HUMIDITY, test_humidity, use_humidity, humidity_exponent)
    return humid * _power("stress", checks.POSITIVE, test_stress, use_stress, stress_exponent)


def _power(what: str, domain: checks.Domain, test: ArrayLike, use: float | None, exponent: float | None) -> Floats:
    """A stress counts on every lot or on none."""
    blank = np.isnan(np.atleast_1d(np.asarray(test, float)))
    if blank.all() and use is None and exponent is None:
        return np.ones(1)
    for name, value in ((f"use_{what}", use), (f"{what}_exponent", exponent)):
        if value is None:
            raise Unreadable(name, f"it is blank. Fill it in on the Report sheet, or clear every {what} and its power.")
    if blank.any():
        reason = f"it is blank. Give every lot its {what}, or clear that of use and its power on the Report sheet."
        raise Refusal(f"test_{what}", reason, int(blank.argmax()))
    assert use is not None and exponent is not None
    checked = domain.scalar(f"use_{what}", use), domain.array(f"test_{what}", test)
    return np.exp(acceleration.log_power(f"{what}_exponent", exponent, *checked))
