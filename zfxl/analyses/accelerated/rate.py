"""The bound on the failure rate, and the verdict."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from zfxl.analyses.accelerated import lots as by_lot
from zfxl.analyses.accelerated import profile, words
from zfxl.analyses.accelerated.inputs import Inputs, Lots
from zfxl.analyses.accelerated.profile import Profile
from zfxl.analyses.core import charts, display
from zfxl.analyses.core.analysis import Case, Stop, attempt
from zfxl.analyses.core.charts import Axis, Chart
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.shared import plausibility, reliability
from zfxl.common.messages import ToDo
from zfxl.methods import acceleration, checks, stress_cautions
from zfxl.methods.checks import Floats

_LONGEST_USUAL_YEARS, _SHORTEST_USUAL_SERVICE, _HIGHEST_USUAL_FIT = 1.2, 100, 100_000


def analyse(case: Case[Inputs, Lots], found: Findings) -> None:
    lots, energy, mission = case.table, case.inputs.energy, profile.read(case)
    if lots is not None:
        checks.not_above("failures", lots.failures, "units", lots.units)
        by_lot.check_failure_times(lots)
        found.record(sample_size=lots.units.sum(), failure_count=lots.failures.sum())
    if mission is None and case.inputs.use_temp is None:
        raise Stop(
            ToDo(
                "use_temperature_missing",
                f"fill in {case.title('use_temp')}, or a mission profile on the Profile sheet.",
            )
        )
    if energy is None:
        return
    if mission:
        case = replace(case, inputs=mission.conditions(case.inputs, energy))
        profile.show(case, mission, energy, found)
    if lots is not None:
        _assess(case, lots, mission, energy, found)


def _assess(case: Case[Inputs, Lots], lots: Lots, mission: Profile | None, energy: float, found: Findings) -> None:
    use_temp, confidence = case.inputs.use_temp or 0.0, case.inputs.confidence
    thermal = np.asarray(acceleration.arrhenius(energy, use_temp, lots.test_temp))
    other = by_lot.other_stresses(case, lots)
    found.record(equivalent_hours=np.sum(lots.units * lots.hours_per_unit * thermal * other))
    found.tables["lots"] = by_lot.listing(case, lots, thermal, other)
    if confidence is None:
        return

    def rate_with(energy: float, shift: float = 0.0) -> float:
        # What a profile is equivalent to depends on the activation energy.
        inputs = mission.conditions(case.inputs, energy) if mission else case.inputs
        heat = acceleration.arrhenius(energy, (inputs.use_temp or 0) + shift, lots.test_temp)
        factors = heat * by_lot.other_stresses(replace(case, inputs=inputs), lots)
        # Pooled first, because a lot whose units all failed before its first read-out has no hours of its own.
        units = lots.units.sum()
        hours_each = np.sum(lots.units * lots.hours_per_unit * factors) / units
        return acceleration.fit_rate(units, hours_each, lots.failures.sum(), confidence)

    at = f"at {display.plain(use_temp)} °C"
    at = f"over the mission profile (equivalent to {display.about(use_temp)} °C)" if mission else at
    _conclude(case, lots, found, rate_with(energy), thermal * other, confidence, at)
    _caution(case, lots, found, thermal * other)
    found.add(stress_cautions.energy(energy))
    found.add(stress_cautions.scale(use_temp, lots.test_temp))
    energies = np.linspace(min(0.3, energy), min(10, max(1.1, energy + 0.1)), reliability.POINTS)
    temperatures = np.maximum(-273, np.linspace(use_temp - 30, use_temp + 30, reliability.POINTS))
    found.charts["energy"] = _sensitivity(case, "activation energy", "eV", energies, energy, rate_with)
    found.charts["temperature"] = _sensitivity(
        case, "use temperature", "°C", temperatures, use_temp, lambda x: rate_with(energy, x - use_temp)
    )


def _conclude(
    case: Case[Inputs, Lots], lots: Lots, found: Findings, rate: float, factors: Floats, confidence: float, at: str
) -> None:
    required, service = case.inputs.required_fit, case.inputs.service_life
    hours, failed = float(found.results["equivalent_hours"]), lots.failures.sum()
    over_service = None if service is None else math.exp(-min(700, service * rate / 1e9))
    pace = float((lots.units - lots.failures) @ factors)
    shortfall = None if required is None or not pace else max(0, hours * (rate / required - 1)) / pace
    found.record(fit_rate=rate, lcb_mtbf=1e9 / rate, lcb=over_service, hours_needed=shortfall)
    shown, model = display.at_most(rate, required), _model(case.inputs)
    found.conclude(
        f"{reliability.with_confidence(confidence)}, the failure rate {at} is at most {shown} FIT, assuming {model}."
        + ("" if required is None else f" The requirement is {display.plain(required)} FIT."),
        None if required is None else rate <= required,
    )
    found.summarise(
        {
            "Failure rate, upper bound (FIT)": shown,
            "Failure rate, point estimate (FIT)": display.about(1e9 * failed / hours) if failed else None,
            "MTBF, lower bound (h)": display.down(1e9 / rate),
            f"Reliability at {case.amount(service or 0)}, lower bound": display.if_any(
                display.percent_down, over_service
            ),
            "Equivalent device-hours": display.down(hours),
        }
        | reliability.counts(found)
    )
    found.notes["advice"] = "Note: MTBF is not service life. Parts wear out long before their MTBF."
    if shortfall and failed:
        found.notes["advice"] += f" {reliability.NO_EXTENDING}"
    elif shortfall:
        found.notes["advice"] += (
            f" To demonstrate the requirement, test each unit for a further {display.up(shortfall)} h with no failures."
        )
    wanted = f"A failure rate of at most {display.plain(required or 0)} FIT {at}"
    found.description = {
        "Requirement": reliability.NOT_STATED if required is None else reliability.demonstrated(wanted, confidence),
        "Test data": f"Time-terminated tests of {display.counted(lots.units.sum(), 'unit')} in "
        f"{display.counted(lots.units.size, 'lot')}, with {display.failures(failed)}. One FIT is one failure in 10^9 "
        f"device-hours. {by_lot.conditions(lots)}",
        "Method": words.METHOD + (words.IN_FULL if np.isnan(lots.failure_time).all() else words.UNTIL_FAILURE),
        "Acceleration": reliability.assumed(f"the Arrhenius model, with {model}"),
    }


def _model(inputs: Inputs) -> str:
    parts = [f"an activation energy of {display.plain(inputs.energy or 0)} eV"]
    if inputs.use_humidity is not None:
        exponent = display.plain(inputs.humidity_exponent or 0)
        parts.append(f"a use humidity of {display.percent(inputs.use_humidity)} (exponent {exponent})")
    if inputs.use_stress is not None:
        exponent = display.plain(inputs.stress_exponent or 0)
        parts.append(f"a use stress of {display.about(inputs.use_stress, 6)} (exponent {exponent})")
    return display.listed(parts)


def _caution(case: Case[Inputs, Lots], lots: Lots, found: Findings, factors: Floats) -> None:
    service, longest = case.inputs.service_life, float((lots.test_time * factors).max())
    plausibility.duration(case, found, lots.test_time, _LONGEST_USUAL_YEARS)
    by_lot.caution_about_repeats(lots, found)
    found.add(stress_cautions.size(factors))
    found.add(stress_cautions.many_failed(lots.units, lots.failures * np.isnan(lots.failure_time)))
    if (allowed := case.inputs.required_fit or 0) > _HIGHEST_USUAL_FIT:
        found.caution(
            "failure_rate_like_mtbf",
            f"a failure rate of {display.plain(allowed)} FIT is an MTBF of only {display.about(1e9 / allowed)} h.",
            "If you typed a required MTBF, type 10^9 divided by that MTBF.",
        )
    if service is not None and service <= _SHORTEST_USUAL_SERVICE:
        found.caution(
            "service_life_too_short",
            f"a service life of {case.amount(service)} is unusually short.",
            "Type it in hours, not years.",
        )
    if service is not None and service > longest:
        found.caution(
            "wear_out_not_covered",
            f"no unit was tested for more than {display.down(longest)} equivalent hours of use, so the test does not "
            "rule out wear-out within the service life.",
        )


def _sensitivity(
    case: Case[Inputs, Lots], what: str, unit: str, values: Floats, stated: float, rate_at: Callable[[float], float]
) -> Chart:
    required = case.inputs.required_fit
    rates = np.array([attempt(rate_at, value) for value in values.tolist()], dtype=np.float64)
    series = (
        charts.series("bound", f"{display.percent(case.inputs.confidence or 0)} upper confidence bound", values, rates),
        charts.series("requirement", f"Requirement: {display.plain(required or 0)} FIT", values[[0, -1]], required),
        charts.series("point", f"Stated: {display.about(stated, 6)} {unit}", stated, rate_at(stated)),
    )
    x = Axis(f"{what.capitalize()} ({unit})", low=float(values[0]), high=float(values[-1]))
    return Chart(f"Failure rate against {what}", x, Axis("Failure rate (FIT)", "log"), series)
