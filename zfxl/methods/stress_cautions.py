"""Stresses that are possible, but more often a slip."""

import numpy as np
from numpy.typing import ArrayLike

from zfxl.common.messages import Caution
from zfxl.methods.cautions import MANY_FAILED
from zfxl.methods.refusal import shown

#: In °C. Life tests seldom run hotter, and any usual temperature in kelvin is higher.
_HOTTEST_USUAL = 180
#: In eV. Almost every failure mechanism has a lower activation energy.
_HIGHEST_USUAL_ENERGY = 1.5
#: The proportion failed that `MANY_FAILED` quotes.
_MOST_FAILED = 0.05
#: At this factor, one hour of test stands for more than two years of use.
_LARGEST_CREDIBLE_FACTOR = 20_000


def size(factors: ArrayLike) -> Caution | None:
    every = np.append(np.asarray(factors, float), 1)
    least, most = float(np.nanmin(every)), float(np.nanmax(every))
    if most > _LARGEST_CREDIBLE_FACTOR:
        return Caution(
            "acceleration_too_high",
            f"an acceleration factor of {most:.3g} is implausibly high.",
            "Check that the use stress and the test stress are in the same unit.",
        )
    if least >= 1:
        return None
    return Caution(
        "acceleration_below_one",
        f"an acceleration factor of {least:.3g} is below 1, so the test conditions are milder than the use conditions.",
        "Check that they are not swapped.",
    )


def scale(use_temp: float, test_temp: ArrayLike) -> Caution | None:
    temperatures = np.append(np.asarray(test_temp, float), use_temp)
    if (hottest := float(temperatures.max())) > _HOTTEST_USUAL:
        return Caution(
            "temperature_too_high",
            f"a temperature of {shown(hottest)} °C looks like a value in kelvin or Fahrenheit.",
            "Type it in °C.",
        )
    # 77 and 158 are round in no scale, but as Fahrenheit they are 25 °C and 70 °C.
    if not ((temperatures - 32) % 9).any() and (temperatures % 5).any() and np.ptp(temperatures):
        return Caution(
            "temperatures_like_fahrenheit",
            f"temperatures of {shown(use_temp)} and {shown(hottest)} °C look like values in Fahrenheit.",
            "Type them in °C.",
        )
    return None


def many_failed(units: ArrayLike, failures: ArrayLike) -> Caution | None:
    units, failures = np.broadcast_arrays(np.asarray(units, float), np.asarray(failures, float))
    return MANY_FAILED if failures.sum() > _MOST_FAILED * units.sum() else None


def energy(value: float) -> Caution | None:
    if value <= _HIGHEST_USUAL_ENERGY:
        return None
    return Caution(
        "activation_energy_too_high",
        f"an activation energy of {shown(value)} eV is higher than that of almost any failure mechanism.",
        "Check the decimal separator.",
    )
