"""A calculator for each acceleration model, for the factor that `series` and `plan` take."""

from collections.abc import Callable
from dataclasses import asdict, make_dataclass
from functools import partial
from typing import Annotated, Any

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Calculator, Case
from zfxl.analyses.core.fields import Field
from zfxl.analyses.core.findings import Findings
from zfxl.methods import acceleration, checks, stress_cautions
from zfxl.methods.refusal import Refusal

_TEMPERATURE, _POSITIVE = checks.TEMPERATURE, checks.POSITIVE
_FIELDS = {
    "energy": Field("Activation energy, Ea (eV)", checks.ENERGY, "It depends on the failure mechanism."),
    "frequency_exponent": Field(
        "Frequency exponent (m)", checks.EXPONENT, "Faster cycles cause less damage per cycle."
    ),
    "q10": Field("Ageing factor for 10 °C (Q10)", acceleration.Q10, "2 is usual for packaging and polymers."),
    "use_temp": Field("Use temperature (°C)", _TEMPERATURE),
    "test_temp": Field("Test temperature (°C)", _TEMPERATURE),
    "use_stress": Field("Use stress", _POSITIVE, "A voltage, a load or a temperature range."),
    "test_stress": Field("Test stress", _POSITIVE, "In the same unit as the use stress."),
    "use_humidity": Field("Use humidity (RH)", checks.HUMIDITY),
    "test_humidity": Field("Test humidity (RH)", checks.HUMIDITY),
    "use_max_temp": Field("Maximum use temperature (°C)", _TEMPERATURE),
    "use_swing": Field("Use temperature range, ΔT (°C)", _POSITIVE, "From the minimum to the maximum of a cycle."),
    "use_frequency": Field("Use cycles per day", _POSITIVE),
    "test_max_temp": Field("Maximum test temperature (°C)", _TEMPERATURE),
    "test_swing": Field("Test temperature range, ΔT (°C)", _POSITIVE),
    "test_frequency": Field("Test cycles per day", _POSITIVE),
}
_EXPONENTS = {
    "power": "Stress exponent (n)",
    "peck": "Humidity exponent (n)",
    "norris": "Temperature range exponent (n)",
}


def _calculator(model: str, title: str, factor: Callable[..., Any], amount: str, arguments: str) -> Calculator:
    """An input's name is the model's and the argument's, as `peck_use_humidity`."""
    exponent = Field(_EXPONENTS.get(model, ""), checks.EXPONENT, "From earlier tests, or from the literature.")
    declared = [(f"{model}_{name}", Annotated[float, _FIELDS.get(name, exponent)]) for name in arguments.split()]
    return Calculator(title, make_dataclass(model, declared, frozen=True), partial(_calculate, model, factor, amount))


def _calculate(model: str, factor_of: Callable[..., Any], amount: str, case: Case[Any, Any], found: Findings) -> str:
    named = asdict(case.inputs)
    given = {name.removeprefix(f"{model}_"): value for name, value in named.items()}
    try:
        factor = float(factor_of(**given))
    except Refusal as refusal:
        raise refusal.about(f"{model}_{refusal.argument}") from None
    found.record(**{f"{model}_factor": factor})
    temperatures = [value for name, value in given.items() if name.endswith("_temp")]
    doubts = (
        stress_cautions.energy(given.get("energy", 0)),
        stress_cautions.scale(*temperatures) if temperatures else None,
        stress_cautions.size(factor),
    )
    sentences = ["EXAMPLE."] if all(map(case.is_example, named)) else []
    sentences.append(
        f"The acceleration factor is {display.down(factor)}: one {amount} of this test is equivalent to that many at "
        "use conditions."
    )
    return " ".join([*sentences, *(str(doubt) for doubt in doubts if doubt)])


_MODELS: dict[str, tuple[str, Callable[..., Any], str, str]] = {
    "arrhenius": ("Temperature (Arrhenius)", acceleration.arrhenius, "hour", "energy use_temp test_temp"),
    "power": (
        "Voltage, load or temperature range (inverse power law, Coffin–Manson)",
        acceleration.power,
        "hour or cycle",
        "exponent use_stress test_stress",
    ),
    "peck": (
        "Temperature and humidity (Peck)",
        acceleration.peck,
        "hour",
        "energy exponent use_temp use_humidity test_temp test_humidity",
    ),
    "norris": (
        "Thermal cycling of solder joints (Norris–Landzberg)",
        acceleration.norris_landzberg,
        "cycle",
        "energy exponent frequency_exponent use_max_temp use_swing use_frequency test_max_temp test_swing "
        "test_frequency",
    ),
    "ageing": ("Accelerated ageing (Q10)", acceleration.q10, "day", "q10 use_temp test_temp"),
}
CALCULATORS = {model: _calculator(model, *declaration) for model, declaration in _MODELS.items()}
RESULTS = {f"{model}_factor": f"Acceleration factor, {model.title()} calculator" for model in CALCULATORS}
