"""A mission profile, as the constant use conditions that do the same damage."""

from dataclasses import dataclass, replace
from itertools import zip_longest

import numpy as np

from zfxl.analyses.accelerated.inputs import Inputs, Lots
from zfxl.analyses.core import charts, display, reading
from zfxl.analyses.core.analysis import MOST_LISTED, Case, Stop
from zfxl.analyses.core.axes import MOST_TICKS
from zfxl.analyses.core.charts import Axis, Chart
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.core.submission import Unusable
from zfxl.common.messages import Error, ToDo
from zfxl.methods import acceleration, stress_cautions
from zfxl.methods.checks import Floats

COLUMNS = ("profile_durations", "profile_temps", "profile_stresses")
#: As three times 33% do.
_ROUNDED_SHARES = 0.0101


@dataclass(frozen=True)
class Profile:
    shares: Floats
    temps: Floats
    stresses: Floats | None
    #: Of the times or shares as they were typed.
    total: float

    def conditions(self, inputs: Inputs, energy: float) -> Inputs:
        """Each load is weighted by its own temperature, because hot and heavily loaded parts often coincide."""
        use_temp = acceleration.profile_temp(energy, self.shares, self.temps)
        if self.stresses is None:
            return replace(inputs, use_temp=use_temp)
        use_stress = acceleration.profile_stress(inputs.stress_exponent or 0, self._ageing(energy), self.stresses)
        return replace(inputs, use_temp=use_temp, use_stress=use_stress)

    def damage(self, inputs: Inputs, energy: float) -> Floats:
        """The share that each part does."""
        loads = 1 if self.stresses is None else (self.stresses / self.stresses.max()) ** (inputs.stress_exponent or 0)
        damage = self._ageing(energy) * loads
        return np.asarray(damage / damage.sum())

    def _ageing(self, energy: float) -> Floats:
        return self.shares * np.exp(acceleration.log_thermal(energy, float(self.temps.max()), self.temps))


def read(case: Case[Inputs, Lots]) -> Profile | None:
    inputs = case.inputs
    rows = {
        n: row
        for n, row in enumerate(zip_longest(*(getattr(inputs, name) for name in COLUMNS)), 1)
        if any(cell is not None for cell in row)
    }
    if not rows:
        return None
    has_stresses = any(row[2] is not None for row in rows.values())
    durations, temps, *stresses = (
        np.array([_number(case, name, part, row[at]) for part, row in rows.items()])
        for at, name in enumerate(COLUMNS if has_stresses else COLUMNS[:2])
    )
    for name in ("use_temp", "use_stress") if has_stresses else ("use_temp",):
        if getattr(inputs, name) is not None:
            raise Stop(
                Error(
                    "profile_and_use_conditions",
                    f"The mission profile takes the place of {case.title(name)}. Clear that cell, or the profile.",
                )
            )
    if not durations.any() or (stresses and not stresses[0].dot(durations)):
        raise Stop(
            Error(
                "profile_without_time",
                "The mission profile has no time under stress. Type the time, or the share of the time, of each part.",
            )
        )
    if stresses and not inputs.stress_exponent:
        raise Stop(
            ToDo(
                "stress_exponent_missing",
                f"the mission profile has a voltage, so fill in {case.title('stress_exponent')}, above 0.",
            )
        )
    return Profile(durations / durations.sum(), temps, stresses[0] if stresses else None, float(durations.sum()))


def _number(case: Case[Inputs, Lots], name: str, part: int, cell: object) -> float:
    declared = case.analysis.own_inputs[name]
    value = reading.entry(declared, cell)
    if isinstance(value, float):
        return value
    complaint = (
        value.complaint if isinstance(value, Unusable) else "is blank. Fill it in for every part, or clear the row."
    )
    raise Stop(Error("profile_invalid", f"The mission profile, part {part}: {declared.label} {complaint}"))


def show(case: Case[Inputs, Lots], profile: Profile, energy: float, found: Findings) -> None:
    """`case` has the equivalent conditions."""
    damage, inputs = profile.damage(case.inputs, energy), case.inputs
    found.record(profile_temp=inputs.use_temp, profile_stress=None if profile.stresses is None else inputs.use_stress)
    rows = [
        (
            f"Part {at + 1}",
            display.plain(profile.temps[at]),
            display.ABSENT if profile.stresses is None else display.plain(profile.stresses[at]),
            display.percent_about(profile.shares[at], 1),
            display.percent_about(damage[at], 1),
        )
        for at in range(min(damage.size, MOST_LISTED))
    ]
    headings = (
        "Part of the profile",
        "Temperature (°C)",
        "Voltage (or other stress)",
        "Share of the time",
        "Share of the damage",
    )
    found.tables["profile"] = Table("Mission profile", rows, headings, length=damage.size)
    worst = int(damage.argmax())
    found.notes["profile"] = (
        f"The mission profile does the same damage as a constant {display.about(inputs.use_temp or 0)} °C. The part "
        f"at {display.plain(profile.temps[worst])} °C takes {display.percent_about(profile.shares[worst], 1)} of the "
        f"time, and does {display.percent_about(damage[worst], 1)} of the damage."
    )
    found.charts["profile"] = _chart(profile, damage)
    found.add(stress_cautions.scale(float(profile.temps.min()), profile.temps))
    _caution_about_the_shares(profile, found)


def _caution_about_the_shares(profile: Profile, found: Findings) -> None:
    """Shares are scaled to add up to 100%, which would hide a mistyped or a missing one."""
    whole = 1 if profile.total < 1.5 else 100
    is_of_shares = profile.total < 1.5 or 50 < profile.total < 150
    if is_of_shares and abs(profile.total / whole - 1) > _ROUNDED_SHARES:
        found.caution(
            "profile_shares_scaled",
            f"the shares of the mission profile add up to {display.percent_about(profile.total / whole, 1)}, and were "
            "scaled to 100%.",
            "Check each share, and that no part is missing. If they are times, type them for the whole life.",
        )


def _chart(profile: Profile, damage: Floats) -> Chart:
    """The parts that do the most damage, in their own order."""
    kept = np.sort(np.argsort(-damage, kind="stable")[:MOST_TICKS])
    series = (
        replace(charts.separate_bars(damage[kept].tolist()), name="Share of the damage"),
        charts.series("observed", "Share of the time", np.arange(1, kept.size + 1), profile.shares[kept]),
    )
    x = Axis("Temperature of each part (°C)", categories=[display.plain(temp) for temp in profile.temps[kept].tolist()])
    return Chart("Share of the damage", x, Axis("Share", low=0, is_percent=True), series)
