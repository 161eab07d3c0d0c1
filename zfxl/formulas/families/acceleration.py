"""Accelerated tests"""

from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike

from zfxl.formulas.arguments import Confidence, Curve, Failures, Kind, Units, column, number, points
from zfxl.formulas.catalogue import Cautioned, formula
from zfxl.methods import acceleration as models
from zfxl.methods import stress_cautions
from zfxl.methods.checks import Floats

Energy = Annotated[
    float, Kind("Activation energy (Ea) of the failure mechanism, in eV, such as 0.7.", caution=stress_cautions.energy)
]
UseTemp = Annotated[
    float, number("Temperature at use conditions, in °C. For a semiconductor, use the junction temperature.")
]
Durations = Annotated[Floats, column("Time, or share of the time, spent in each part of the profile.")]
TestHours = Annotated[Floats, column("Test duration per unit for each row, in hours.")]
Factors = Annotated[
    ArrayLike,
    Kind(
        "Acceleration factor for each row: the hours at use conditions that equal one test hour. Default 1.",
        "column",
        caution=stress_cautions.size,
    ),
]


@formula("0.7,55,125")
def ZF_AF_ARRHENIUS(
    energy: Energy, use_temp: UseTemp, test_temp: Annotated[Floats, points("Temperature at test conditions, in °C.")]
) -> Cautioned[Curve]:
    """Arrhenius acceleration factor for temperature: life at use conditions divided by life at test conditions."""
    factors = np.asarray(models.arrhenius(energy, use_temp, test_temp))
    return Cautioned(factors, stress_cautions.scale(use_temp, test_temp), stress_cautions.size(factors))


@formula("1.9,50,180")
def ZF_AF_POWER(
    exponent: Annotated[float, number("Stress exponent (n), such as 3 for the load on a ball bearing.")],
    use_stress: Annotated[float, number("Stress at use conditions, such as a voltage, a load or a temperature range.")],
    test_stress: Annotated[Floats, points("Stress at test conditions, in the same unit as use_stress.")],
) -> Cautioned[Curve]:
    """Inverse power law acceleration factor. With temperature ranges as the stress, this is the Coffin-Manson model."""
    factors = np.asarray(models.power(exponent, use_stress, test_stress))
    return Cautioned(factors, stress_cautions.size(factors))


@formula("0.8,3,32,0.74,85,0.85")
def ZF_AF_PECK(
    energy: Energy,
    exponent: Annotated[float, number("Humidity exponent (n), such as 3.")],
    use_temp: UseTemp,
    use_humidity: Annotated[float, number("Relative humidity at use conditions, such as 60%.")],
    test_temp: Annotated[float, number("Temperature at test conditions, in °C.")],
    test_humidity: Annotated[float, number("Relative humidity at test conditions, such as 85%.")],
) -> Cautioned[float]:
    """Peck acceleration factor for temperature and humidity."""
    factor = models.peck(
        energy, exponent, use_temp=use_temp, use_humidity=use_humidity, test_temp=test_temp, test_humidity=test_humidity
    )
    return Cautioned(factor, stress_cautions.scale(use_temp, test_temp), stress_cautions.size(factor))


@formula("0.122,1.9,0.33,75,50,1,125,180,48")
def ZF_AF_NORRIS(
    energy: Energy,
    exponent: Annotated[float, number("Exponent of the temperature range (ΔT), such as 1.9.")],
    frequency_exponent: Annotated[
        float, number("Exponent of the cycling frequency, such as 0.33. Faster cycles cause less damage per cycle.")
    ],
    use_max_temp: Annotated[float, number("Maximum temperature of a cycle at use conditions, in °C.")],
    use_swing: Annotated[float, number("Temperature range (ΔT) of a cycle at use conditions, in °C.")],
    use_frequency: Annotated[float, number("Cycles per day at use conditions.")],
    test_max_temp: Annotated[float, number("Maximum temperature of a cycle at test conditions, in °C.")],
    test_swing: Annotated[float, number("Temperature range (ΔT) of a cycle at test conditions, in °C.")],
    test_frequency: Annotated[float, number("Cycles per day at test conditions.")],
) -> Cautioned[float]:
    """Norris-Landzberg acceleration factor for thermal cycling: the number of use cycles that equal one test cycle."""
    use = {"use_max_temp": use_max_temp, "use_swing": use_swing, "use_frequency": use_frequency}
    test = {"test_max_temp": test_max_temp, "test_swing": test_swing, "test_frequency": test_frequency}
    factor = models.norris_landzberg(energy, exponent, frequency_exponent, **use, **test)
    return Cautioned(factor, stress_cautions.scale(use_max_temp, test_max_temp), stress_cautions.size(factor))


@formula("2,22,55")
def ZF_AF_Q10(
    q10: Annotated[float, number("Factor by which ageing speeds up for every 10 °C, such as 2.")],
    use_temp: Annotated[float, number("Temperature in use or in storage, in °C.")],
    test_temp: Annotated[Floats, points("Temperature of the accelerated ageing, in °C.")],
) -> Cautioned[Curve]:
    """Q10 acceleration factor for accelerated ageing, as in shelf-life tests."""
    factors = np.asarray(models.q10(q10, use_temp, test_temp))
    return Cautioned(factors, stress_cautions.scale(use_temp, test_temp), stress_cautions.size(factors))


@formula("0.7,{6000;1800;200},{40;85;125}")
def ZF_PROFILE_TEMP(
    energy: Energy, durations: Durations, temps: Annotated[Floats, column("Temperature of each part, in °C.")]
) -> Cautioned[float]:
    """Constant temperature that causes the same damage as a mission profile (the mean kinetic temperature)."""
    return Cautioned(models.profile_temp(energy, durations, temps), stress_cautions.scale(np.min(temps), temps))


@formula("3,{0.6;0.3;0.1},{2;3.5;6}")
def ZF_PROFILE_STRESS(
    exponent: Annotated[float, number("Stress exponent (n), such as 3 for the load on a ball bearing.")],
    durations: Durations,
    stresses: Annotated[Floats, column("Load, voltage or other stress of each part.")],
) -> float:
    """Constant load that causes the same damage as a duty cycle, under the inverse power law."""
    return models.profile_stress(exponent, durations, stresses)


@formula("{77;77;77},1000,0,0.6,77.6")
def ZF_FIT_RATE(
    units: Units, test_hours: TestHours, failures: Failures, confidence: Confidence, acceleration: Factors = 1
) -> Cautioned[float]:
    """Upper confidence bound on the failure rate in FIT (failures per 10^9 hours at use conditions).

    All rows are pooled.
    """
    rate = models.fit_rate(units, test_hours, failures, confidence, acceleration)
    return Cautioned(rate, stress_cautions.many_failed(units, failures))
