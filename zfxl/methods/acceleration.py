"""Acceleration factors (life at use conditions ÷ life at test conditions), and the demonstrated failure rate.

Temperatures are in °C, energies in eV, and humidities are fractions. A bound treats its factors as known.

>>> factor = arrhenius(0.7, use_temp=55, test_temp=125)
>>> round(factor, 2), round(fit_rate([77, 77, 77], 1000, 0, 0.6, factor), 1)
(77.65, 51.1)
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import checks, poisson
from zfxl.methods.checks import Floats
from zfxl.methods.curves import like
from zfxl.methods.refusal import Refusal

__all__ = ["arrhenius", "fit_rate", "norris_landzberg", "peck", "power", "profile_stress", "profile_temp", "q10"]

#: In eV/K.
BOLTZMANN = 8.617333262e-5
ZERO_CELSIUS = 273.15
HOURS_IN_A_FIT = 1e9
Q10 = checks.Domain(1.0, 100.0, "is not a Q10 from 1 to 100. Type the factor for a rise of 10 °C, such as 2.")
#: Below this rate × range, the plain mean is wrong by less than the exponential mean's own rounding, 1e-16 over it.
_MIN_EXPONENT_RANGE = 1e-8


def arrhenius(energy: float, use_temp: float, test_temp: ArrayLike) -> float | Floats:
    """The Arrhenius acceleration factor, exp[(Ea/k)(1/T_use − 1/T_test)].

    Parameters
    ----------
    energy : float
        The activation energy (Ea) in eV, from 0 to 10.
    use_temp : float
        The temperature at use conditions, in °C.
    test_temp : array_like
        The temperature at test conditions, in °C.

    Returns
    -------
    float or ndarray
        The factor for each test temperature.
    """
    temperatures = checks.points("test_temp", test_temp, checks.TEMPERATURE)
    return _factors("energy", log_thermal(energy, checks.TEMPERATURE.scalar("use_temp", use_temp), temperatures))


def power(exponent: float, use_stress: float, test_stress: ArrayLike) -> float | Floats:
    """The inverse power law's factor, (test/use)^exponent. On temperature swings, it is Coffin–Manson's.

    Parameters
    ----------
    exponent : float
        The exponent of the power law, from 0 to 100.
    use_stress : float
        The stress at use conditions, above 0.
    test_stress : array_like
        The stress at test conditions, in the same unit.

    Returns
    -------
    float or ndarray
        The factor for each test stress.
    """
    stresses = checks.points("test_stress", test_stress, checks.POSITIVE)
    return _factors(
        "exponent", log_power("exponent", exponent, checks.POSITIVE.scalar("use_stress", use_stress), stresses)
    )


def peck(
    energy: float, exponent: float, *, use_temp: float, use_humidity: float, test_temp: float, test_humidity: float
) -> float:
    """Peck's acceleration factor: the power law on the humidities, times Arrhenius.

    Parameters
    ----------
    energy : float
        The activation energy (Ea) in eV, from 0 to 10.
    exponent : float
        The exponent of the power law, from 0 to 100.
    use_temp : float
        The temperature at use conditions, in °C.
    use_humidity : float
        The relative humidity at use conditions, as a fraction above 0 and up to 1.
    test_temp : float
        The temperature at test conditions, in °C.
    test_humidity : float
        The relative humidity at test conditions, as a fraction.

    Returns
    -------
    float
        The factor.
    """
    heat = log_thermal(energy, *_checked(checks.TEMPERATURE, use_temp=use_temp, test_temp=test_temp))
    humidities = _checked(checks.HUMIDITY, use_humidity=use_humidity, test_humidity=test_humidity)
    return float(_factors("energy", heat + log_power("exponent", exponent, *humidities)))


def norris_landzberg(
    energy: float,
    exponent: float,
    frequency_exponent: float,
    *,
    use_max_temp: float,
    use_swing: float,
    use_frequency: float,
    test_max_temp: float,
    test_swing: float,
    test_frequency: float,
) -> float:
    """The Norris–Landzberg acceleration factor for thermal cycling. A faster cycle does less damage.

    Parameters
    ----------
    energy : float
        The activation energy (Ea) in eV, from 0 to 10.
    exponent : float
        The exponent on the ratio of the temperature swings, from 0 to 100.
    frequency_exponent : float
        The exponent on the ratio of the cycling frequencies, from 0 to 100.
    use_max_temp : float
        The highest temperature of a cycle at use conditions, in °C.
    use_swing : float
        The temperature range of a cycle at use conditions, in °C.
    use_frequency : float
        The cycling frequency at use conditions, such as cycles per day.
    test_max_temp : float
        The highest temperature of a cycle at test conditions, in °C.
    test_swing : float
        The temperature range of a cycle at test conditions, in °C.
    test_frequency : float
        The cycling frequency at test conditions, in the unit of `use_frequency`.

    Returns
    -------
    float
        The number of cycles in use for each cycle on test.
    """
    heat = log_thermal(energy, *_checked(checks.TEMPERATURE, use_max_temp=use_max_temp, test_max_temp=test_max_temp))
    swing = log_power("exponent", exponent, *_checked(checks.POSITIVE, use_swing=use_swing, test_swing=test_swing))
    frequencies = _checked(checks.POSITIVE, use_frequency=use_frequency, test_frequency=test_frequency)
    return float(_factors("energy", heat + swing - log_power("frequency_exponent", frequency_exponent, *frequencies)))


def q10(q10: float, use_temp: float, test_temp: ArrayLike) -> float | Floats:
    """The acceleration factor q10^((test − use)/10).

    Parameters
    ----------
    q10 : float
        The factor by which ageing speeds up for every 10 °C, from 1 to 100.
    use_temp : float
        The temperature at use conditions, in °C.
    test_temp : array_like
        The temperature at test conditions, in °C.

    Returns
    -------
    float or ndarray
        The factor for each test temperature.
    """
    rise = checks.points("test_temp", test_temp, checks.TEMPERATURE) - checks.TEMPERATURE.scalar("use_temp", use_temp)
    return _factors("q10", math.log(Q10.scalar("q10", q10)) * rise / 10)


def profile_temp(energy: float, durations: ArrayLike, temps: ArrayLike) -> float:
    """The constant temperature that does the same damage as a mission profile: the mean kinetic temperature.

    Parameters
    ----------
    energy : float
        The activation energy (Ea) in eV, from 0 to 10.
    durations : array_like
        The time, or the proportion of the time, at each level.
    temps : array_like
        The temperature of each level, in °C.

    Returns
    -------
    float
        The equivalent temperature, in °C.
    """
    shares, celsius = _profile(durations, temps=checks.TEMPERATURE.array("temps", temps))
    activation_temp = checks.ENERGY.scalar("energy", energy) / BOLTZMANN
    return -1 / _exponential_mean(shares, -1 / (celsius + ZERO_CELSIUS), activation_temp) - ZERO_CELSIUS


def profile_stress(exponent: float, durations: ArrayLike, stresses: ArrayLike) -> float:
    """The constant load that does the same damage as a duty cycle: the power mean of the loads.

    Parameters
    ----------
    exponent : float
        The exponent of the power law, above 0 and up to 100.
    durations : array_like
        The time, or the proportion of the time, at each level.
    stresses : array_like
        The load of each level, 0 or more.

    Returns
    -------
    float
        The equivalent load, in the unit of `stresses`.
    """
    shares, loads = _profile(durations, stresses=checks.NOT_NEGATIVE.array("stresses", stresses))
    exponent, loaded = checks.POSITIVE.scalar("exponent", checks.EXPONENT.scalar("exponent", exponent)), loads.max()
    return float(loaded * shares.dot((loads / loaded) ** exponent) ** (1 / exponent)) if loaded else 0.0


def _profile(durations: ArrayLike, **levels: Floats) -> tuple[Floats, Floats]:
    """The share of the time at each level that has any."""
    spans, values = checks.table(checks.MAX_ROWS, durations=checks.NOT_NEGATIVE.array("durations", durations), **levels)
    if not spans.any():
        raise Refusal(
            "durations",
            "every duration is 0. Type the time, or the share of the time, at each level.",
            id="no_duration",
        )
    return spans[spans > 0] / spans.sum(), values[spans > 0]


def _exponential_mean(shares: Floats, values: Floats, rate: float) -> float:
    """ln(Σ share·e^(rate·value)) / rate, which is the plain mean at a rate of 0."""
    top = float(values.max())
    if rate * np.ptp(values) < _MIN_EXPONENT_RANGE:
        return float(shares.dot(values))
    return top + math.log(shares.dot(np.exp(rate * (values - top)))) / rate


def fit_rate(
    units: ArrayLike, test_hours: ArrayLike, failures: ArrayLike, confidence: float, acceleration: ArrayLike = 1
) -> float:
    """The upper confidence bound on a constant failure rate.

    The rows are pooled. As is usual, failed units count for the full test duration.

    Parameters
    ----------
    units : array_like
        The sample size of each row.
    test_hours : array_like
        The test duration of each unit, in hours.
    failures : array_like
        The number of failures in each row.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    acceleration : array_like, default 1
        The acceleration factor of each row.

    Returns
    -------
    float
        The bound in FIT, which is failures in 10⁹ equivalent device-hours.
    """
    units, test_hours, failures, acceleration = checks.table(
        checks.MAX_COMPONENTS,
        units=checks.POSITIVE_COUNT.array("units", units),
        test_hours=checks.POSITIVE.array("test_hours", test_hours),
        failures=checks.COUNT.array("failures", failures),
        acceleration=checks.POSITIVE.array("acceleration", acceleration),
    )
    checks.not_above("failures", failures, "units", units)
    limit = poisson.upper_limit(failures.sum(), checks.PROBABILITY.scalar("confidence", confidence))
    log_hours = float(np.logaddexp.reduce(np.log(units) + np.log(test_hours) + np.log(acceleration)))
    return checks.from_log("test_hours", math.log(HOURS_IN_A_FIT * limit) - log_hours, "failure rate")


def log_thermal(energy: float, use_temp: float, test_temp: float | Floats) -> Floats:
    """The logarithm of the Arrhenius factor. The caller checks the temperatures.

    Parameters
    ----------
    energy : float
        The activation energy (Ea) in eV, from 0 to 10.
    use_temp : float
        The temperature at use conditions, in °C.
    test_temp : float or ndarray
        The temperature at test conditions, in °C.

    Returns
    -------
    ndarray
        ln(factor) for each test temperature.
    """
    activation_temp = checks.ENERGY.scalar("energy", energy) / BOLTZMANN
    return np.asarray(activation_temp * (1 / (use_temp + ZERO_CELSIUS) - 1 / (test_temp + ZERO_CELSIUS)))


def log_power(argument: str, exponent: float, use: float, test: float | Floats) -> Floats:
    """The logarithm of the inverse power law's factor. The caller checks the stresses.

    Parameters
    ----------
    argument : str
        The name by which a refusal refers to `exponent`.
    exponent : float
        The exponent of the power law, from 0 to 100.
    use : float
        The stress at use conditions, above 0.
    test : float or ndarray
        The stress at test conditions, in the same unit.

    Returns
    -------
    ndarray
        ln(factor) for each test stress.
    """
    return np.asarray(checks.EXPONENT.scalar(argument, exponent) * (np.log(test) - math.log(use)))


def _checked(domain: checks.Domain, **pair: float) -> tuple[float, float]:
    use, test = (domain.scalar(name, value) for name, value in pair.items())
    return use, test


def _factors(argument: str, logarithms: Floats) -> float | Floats:
    for extreme in (logarithms.min(), logarithms.max()):
        checks.from_log(argument, float(extreme), "factor")
    return like(logarithms, np.exp(logarithms))
