"""What the failures mean for the verdict, and inputs that are probably slips."""

import numpy as np

from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.shared import plausibility, reliability
from zfxl.analyses.system import names, words
from zfxl.analyses.system.inputs import Inputs, Tests
from zfxl.methods import diagrams, poisson, stress_cautions
from zfxl.methods.checks import Floats
from zfxl.methods.diagrams import DiagramTests, WorstCase

#: A floor for a divisor that may have underflowed.
_FEWEST_MISSIONS = 1e-200


def about_slips(case: Case[Inputs, Tests], table: Tests, found: Findings) -> None:
    if (lives := ~table.are_trials).any():
        plausibility.duration(case, found, table.test_time[lives])
        plausibility.ratio(case, found, case.inputs.mission_time, float(table.test_time[lives].max()), "mission time")
        plausibility.steep_shape(found, float(table.shape[lives].max()))
        found.add(stress_cautions.size(table.acceleration))


def about_failures(
    case: Case[Inputs, Tests], table: Tests, tests: DiagramTests, found: Findings, worst: WorstCase, mission: float
) -> None:
    diagram, required, confidence = case.inputs.diagram, case.inputs.required, case.inputs.confidence
    if not (table.failures.any() and diagram and confidence):
        return
    failures = np.bincount(tests.component_of_row, table.failures).astype(np.float64)
    own_limits = np.array([poisson.upper_limit(count, confidence) for count in failures.tolist()])
    _about_early_failures(table, tests, found, own_limits / np.maximum(worst.missions, _FEWEST_MISSIONS), mission)
    without = diagrams.lower_bound(table.without_failures(diagram, table.units), mission, confidence)
    is_untimed = (table.failures > 0) & ~(table.failure_time > 0) & ~table.are_trials
    reliability.includes_failures(found, failures.sum(), without, required, is_untimed=bool(is_untimed.any()))
    if required is None or worst.bound >= required:
        return
    # Each component then has the allowance of its own failures alone.
    factors = poisson.upper_limit(failures.sum(), confidence) / own_limits
    if diagrams.with_more_testing(tests, mission, confidence, factors)[0].bound >= required:
        found.caution(
            "failures_count_for_all",
            f"the failures of {names.of(tests, failures)} count against every component, and this decides the verdict. "
            f"The result is limited by the testing of {names.of(tests, worst.is_limiting)}.",
            words.PLAN_FOR_FAILURES,
        )


def _about_early_failures(table: Tests, tests: DiagramTests, found: Findings, hazards: Floats, mission: float) -> None:
    """Backups hide a component's failures from the system's bound, so each is compared with its own."""
    latest = np.where(table.failure_time > 0, table.failure_time, table.test_time) * table.acceleration
    early = np.bincount(tests.component_of_row, table.failures * (table.are_trials | (latest <= mission)))
    units = np.bincount(tests.component_of_row, table.units)
    for counts in zip(early.tolist(), units.tolist(), np.exp(-hazards).tolist(), strict=True):
        if plausibility.too_many(*counts):
            plausibility.early_failures(found, *counts)
            return
