"""The inputs and the table."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from zfxl.analyses.core.fields import Field, confidence_level, optional
from zfxl.analyses.shared.columns import Failures, FailureTime, TestDuration
from zfxl.methods import checks
from zfxl.methods.checks import Floats

Number = float | None


@dataclass(frozen=True)
class Inputs:
    required_fit: Annotated[
        Number,
        Field(
            "Maximum failure rate allowed (FIT)",
            checks.POSITIVE,
            "Leave it blank for a result with no verdict.",
            "verdict",
        ),
    ]
    confidence: Annotated[Number, confidence_level("One-sided. Manufacturers usually quote 60%.")]
    use_temp: Annotated[
        Number, optional("Use temperature (°C)", checks.TEMPERATURE, "Junction temperature, or use the Profile sheet.")
    ]
    energy: Annotated[
        Number,
        Field(
            "Activation energy, Ea (eV)", checks.ENERGY, "It depends on the failure mechanism. 0.7 eV is often assumed."
        ),
    ]
    service_life: Annotated[Number, optional("Service life (h)", checks.POSITIVE, "Optional. Ten years is 87660 h.")]
    use_humidity: Annotated[Number, optional("Use humidity (RH)", checks.HUMIDITY, "For humidity tests only.")]
    humidity_exponent: Annotated[
        Number, optional("Humidity exponent (n)", checks.EXPONENT, "In Peck's model, such as 3.")
    ]
    use_stress: Annotated[
        Number, optional("Use voltage (or other stress)", checks.POSITIVE, "For tests at raised voltage or load only.")
    ]
    stress_exponent: Annotated[Number, optional("Voltage exponent (n)", checks.EXPONENT, "In the inverse power law.")]
    #: A mission profile, in place of the use temperature and perhaps of the use voltage.
    profile_durations: Annotated[
        list[object], optional("Time, or share of the time", checks.NOT_NEGATIVE, is_list=True)
    ]
    profile_temps: Annotated[list[object], optional("Temperature (°C)", checks.TEMPERATURE, is_list=True)]
    profile_stresses: Annotated[list[object], optional("Voltage (or other stress)", checks.NOT_NEGATIVE, is_list=True)]


@dataclass(frozen=True)
class Lots:
    lot: Annotated[list[str | None], optional("Lot", "label")]
    units: Annotated[Floats, Field("Units tested", checks.POSITIVE_COUNT)]
    test_time: TestDuration
    test_temp: Annotated[Floats, Field("Test temperature (°C)", checks.TEMPERATURE)]
    failures: Failures
    test_humidity: Annotated[Floats, optional("Test humidity (RH)", checks.HUMIDITY)]
    test_stress: Annotated[Floats, optional("Test voltage (or other stress)", checks.POSITIVE)]
    failure_time: FailureTime

    @property
    def hours_per_unit(self) -> Floats:
        """On average. Failed units count up to the lot's first failure time, or in full if there is none."""
        lost = np.nan_to_num(self.test_time - self.failure_time)
        return self.test_time - lost * self.failures / self.units
