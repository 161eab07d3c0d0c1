"""The result under each path, because the path matters more than the sample."""

from typing import NamedTuple

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case, attempt
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.degradation import lives, words
from zfxl.analyses.degradation.inputs import Inputs, Readings
from zfxl.analyses.shared.life import life_results
from zfxl.methods import checks, degradation
from zfxl.methods.checks import Floats
from zfxl.methods.degradation import Path, Projection

#: Ratios of the error of fit: up to the first, a path fits as well; below the second, it fits clearly better.
_AS_WELL, _CLEARLY_BETTER = 1.25, 0.5
#: As a proportion of the range of the readings. A smaller residual is rounding error, and the fit is exact.
_EXACT_FIT = 1e-9


class _Candidate(NamedTuple):
    error: float
    b_life: float | None
    bound: float | None


def add(
    case: Case[Inputs, Readings], table: Readings, own_paths: Projection, levels: Floats | None, found: Findings
) -> None:
    inputs = case.inputs

    def candidate(path: Path) -> _Candidate:
        if path == own_paths.path:
            return _candidate(case, table, own_paths, levels)
        paths = degradation.project(table.unit, table.times, table.values, inputs.limit, side=inputs.side, path=path)
        return _candidate(case, table, paths, levels)

    candidates = {path: attempt(candidate, path) for path in words.PATHS}
    rows = [
        (
            path.title(),
            _error_shown(path, each, table, own_paths),
            display.optional(display.down, each.b_life if each else None),
            display.optional(display.percent_down, each.bound if each else None),
            display.meets(each.bound if each else None, inputs.required),
        )
        for path, each in candidates.items()
    ]
    life = case.labelled(f"{life_results.b_name(inputs.fraction)} life, lower bound")
    headings = ("Path", "RMS error (lower is better)", life, "Reliability, lower bound", "Meets requirement")
    found.tables["paths"] = Table("Comparison of paths", rows, headings, list(candidates).index(own_paths.path))
    if own := candidates[own_paths.path]:
        _caution(inputs, own, {words.PATHS[path]: each for path, each in candidates.items() if each}, found)


def _error_shown(path: Path, candidate: _Candidate | None, table: Readings, own_paths: Projection) -> str:
    """A path through only two readings of each unit is exact, which is no evidence for it."""
    if candidate is None:
        return "does not apply"
    fitted_to = own_paths.units.total(degradation.are_fitted(path, table.times).astype(np.float64))
    return display.about(candidate.error, 2) if fitted_to.max() > 2 else "too few readings"


def _candidate(case: Case[Inputs, Readings], table: Readings, paths: Projection, levels: Floats | None) -> _Candidate:
    inputs = case.inputs
    # The power path skips time 0, so the paths are compared on the later readings.
    later = table.times > 0
    misses = paths.values_at(paths.units.of_row[later], table.times[later]) - table.values[later]
    error = checks.finite(np.sqrt(np.mean(misses**2)))
    if error <= _EXACT_FIT * float(np.ptp(table.values)):
        error = 0.0
    if (bound := lives.bound(case, paths, levels)) is None:
        return _Candidate(error, None, None)
    return _Candidate(
        error, attempt(bound.b_life, inputs.fraction), attempt(life_results.at, bound, inputs.mission_time)
    )


def _caution(inputs: Inputs, own: _Candidate, candidates: dict[str, _Candidate], found: Findings) -> None:
    if inputs.required is not None and found.verdict in ("PASS", "FAIL"):
        passed = found.verdict == "PASS"
        rivals = [
            name
            for name, each in candidates.items()
            if each.error <= _AS_WELL * own.error
            and each.bound is not None
            and (each.bound >= inputs.required) != passed
        ]
        if rivals:
            found.caution(
                "verdict_depends_on_path",
                f"the verdict depends on the path. The {display.listed(rivals, 'or')} path fits the readings equally "
                f"well or better, and would give {'FAIL' if passed else 'PASS'}.",
            )
    # An error of 0 usually means only two readings of each unit.
    if better := [name for name, each in candidates.items() if 0 < each.error < _CLEARLY_BETTER * own.error]:
        found.caution(
            "other_path_fits_better",
            f"the {display.listed(better, 'or')} path fits the readings clearly better.",
            "Check the chart.",
        )
