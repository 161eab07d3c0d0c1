"""Failure modes: one analysed by itself, and all of them listed."""

from collections import Counter
from difflib import SequenceMatcher

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case, Stop, attempt
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.shared.life import life_results
from zfxl.analyses.weibull.bounds import Fitted
from zfxl.analyses.weibull.inputs import Inputs, Lives
from zfxl.common.messages import Error
from zfxl.methods import checks, groups, life
from zfxl.methods.refusal import Refusal, shown

# Each takes a fit and a bound.
_MOST_LISTED = 20
_ALIKE, _UNKNOWN = 0.8, ("unknown", "not known", "undetermined", "tbd", "n/a", "?")


def chosen(case: Case[Inputs, Lives], table: Lives) -> str | None:
    """As the table spells it."""
    if (wanted := case.inputs.failure_mode) is None:
        return None
    names = list(_failures(table))
    if (name := next((name for name in names if groups.spelling(name) == groups.spelling(wanted)), None)) is None:
        cure = f"Type one of: {', '.join(map(shown, names[:8]))}" if names else "Fill in Failure mode on the Data sheet"
        raise Stop(
            Error(
                "unknown_failure_mode",
                f"{case.title('failure_mode')}: no failure has the mode {shown(wanted)}. {cure}, or clear this cell.",
            )
        )
    for row in (row for row, mode in enumerate(table.mode) if mode is None and table.status[row]):
        raise Refusal(
            "mode", "none is given, so this failure may be of the chosen mode. Type its mode.", row, id="blank"
        )
    return name


def caution_about_names(table: Lives, mode: str, found: Findings) -> None:
    """A failure under another spelling, or under no real name, would count as a suspension."""
    own = groups.spelling(mode)
    others = [name for name in _failures(table) if groups.spelling(name) != own]

    def may_be_it(name: str) -> bool:
        is_like = own in name or name in own or SequenceMatcher(None, own, name).ratio() > _ALIKE
        is_like = is_like or _abbreviates(name, own) or _abbreviates(own, name)
        return name in _UNKNOWN or (is_like and min(len(own), len(name)) > 2)

    if doubtful := [shown(name) for name in others if may_be_it(groups.spelling(name))][:3]:
        found.caution(
            "similar_failure_modes",
            f"failures by {display.listed(doubtful)} were counted as suspensions, although they may be of this mode.",
            f"If they are, change their mode to {shown(mode)}.",
        )


def caution_about_suspensions(case: Case[Inputs, Lives], table: Lives, mode: str | None, found: Findings) -> None:
    """A suspension that has a failure's mode may be a failure with the wrong status."""
    counted = set(map(groups.spelling, _failures(table) if mode is None else [mode]))
    for row, name in enumerate(table.mode):
        if name is not None and not table.status[row] and groups.spelling(name) in counted:
            found.caution(
                "mode_on_suspension",
                f"a unit with the failure mode {shown(name)} has the status S, so it was not counted as a failure.",
                f"{case.rows.name(row)}: change the status to F, or clear the mode.",
            )
            return


def _abbreviates(short: str, long: str) -> bool:
    """As "brg." does "bearing"."""
    letters = iter(long)
    return short[:1] == long[:1] and all(letter in letters for letter in short.rstrip("."))


def only(table: Lives, mode: str) -> Lives:
    """A unit that was found failed by another mode counts only until it was last seen working."""
    checks.not_above("since", np.nan_to_num(table.since), "times", table.times)
    same = {name for name in set(table.mode) if groups.spelling(name) == groups.spelling(mode)}
    is_other = (table.status > 0) & np.array([name not in same for name in table.mode])
    times = np.where(is_other & ~np.isnan(table.since), table.since, table.times)
    status, since, kept = np.where(is_other, 0.0, table.status), np.where(is_other, np.nan, table.since), times > 0
    return Lives(times[kept], status[kept], table.count[kept], since[kept], [])


def add(case: Case[Inputs, Lives], table: Lives, found: Findings) -> None:
    if not (failures := _failures(table)):
        return
    b = life_results.b_name(case.inputs.fraction)
    rows = [_row(case, only(table, name), name, count) for name, count in failures.most_common(_MOST_LISTED)]
    lives = map(case.labelled, (f"{b} life, point estimate", f"{b} life, lower bound"))
    headings = ("Failure mode", "Failures", f"{case.inputs.model} shape", *lives)
    found.tables["modes"] = Table("Each failure mode by itself", rows, headings, length=len(failures))


def _failures(table: Lives) -> Counter[str]:
    failed = [row for row, mode in enumerate(table.mode) if mode is not None and table.status[row]]
    if not failed:
        return Counter()
    modes = groups.by_name("mode", [table.mode[row] for row in failed], len(failed))
    return Counter(dict(zip(modes.names, map(int, modes.total(table.count[failed])), strict=True)))


def _row(case: Case[Inputs, Lives], table: Lives, name: str, failures: int) -> tuple[str, ...]:
    inputs, data = case.inputs, table.as_data()
    fit = attempt(life.fit, data, inputs.model) if failures > 1 else None
    bound = Fitted(data, inputs, inputs.confidence) if fit and inputs.confidence else None
    return (
        display.shortened(name),
        display.plain(failures),
        display.about(fit.shape, 3) if fit else display.ABSENT,
        display.optional(display.about, attempt(life_results.b_life, inputs.model, fit, inputs.fraction)),
        display.optional(display.down, attempt(bound.b_life, inputs.fraction) if bound else None),
    )
