"""The structure, the tests and the method, in words."""

import re
from collections.abc import Sequence
from itertools import groupby

from zfxl.analyses.core import display, structure
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.core.structure import Group, Structure, Units
from zfxl.analyses.shared import reliability
from zfxl.analyses.system import names, words
from zfxl.analyses.system.inputs import Inputs, Tests
from zfxl.methods.diagrams.blocks import Block, Gate

#: What the certificate has room for, in characters and in names.
_LONGEST_SENTENCE, _MOST_REPEATED = 280, 3
_ONLY_DRAWN = "The structure is as the block diagram shows it."


def add_structure(found: Findings, diagram: Block, components: Sequence[str]) -> None:
    found.structure = system = _structure(diagram, components)
    repeated = [_counted(name, count) for name, count in structure.installed(system).items() if count > 1]
    if len(repeated) > _MOST_REPEATED:
        repeated[_MOST_REPEATED - 1 :] = [
            f"several units each of {len(repeated) - _MOST_REPEATED + 1} other components"
        ]
    separate = f" Each block is a separate unit, so it has {display.listed(repeated)}." if repeated else ""
    found.notes["structure"] = _sentence(system) + separate


def _structure(block: Block, components: Sequence[str]) -> Structure:
    if not isinstance(block, Gate):
        return Units(components[block])
    members: list[Structure] = []
    for inner, run in groupby(block.blocks):
        copies = len(list(run))
        members += (
            [_structure(inner, components)] * copies if isinstance(inner, Gate) else [Units(components[inner], copies)]
        )
    return members[0] if len(block.blocks) == 1 else Group(block.needed, tuple(members))


def _sentence(system: Structure) -> str:
    """It is never cut inside a block, which would misstate that block."""
    if not (isinstance(system, Group) and system.is_series):
        said = _in_words(system, is_inner=False)
        return f"The system needs {said} to work." if len(said) <= _LONGEST_SENTENCE else _ONLY_DRAWN
    parts = _members(system, is_inner=False)
    kept, room = [], _LONGEST_SENTENCE
    for part in parts:
        if len(part) < room:
            kept.append(part)
            room -= len(part) + 2
    if left_out := len(parts) - len(kept):
        if not kept:
            return _ONLY_DRAWN
        kept.append(f"and {display.counted(left_out, 'further part')} in the block diagram")
    return f"The system needs all of these to work: {'; '.join(kept)}."


def _members(group: Group, *, is_inner: bool = True) -> list[str]:
    runs = ((member, len(list(run))) for member, run in groupby(group.members))
    return [
        f"{copies} groups of {_in_words(member)}" if copies > 1 else _in_words(member, is_inner=is_inner)
        for member, copies in runs
    ]


def _in_words(system: Structure, *, is_inner: bool = True) -> str:
    if isinstance(system, Units):
        return _counted(system.name, system.copies) if system.copies > 1 else _named(system.name)
    members = _members(system)
    if system.is_series:
        said = display.listed(members)
    elif len(members) == 1:
        said = f"at least {system.needed} of {members[0]}"
    elif system.size == 2:
        said = f"either {members[0]} or {members[1]}"
    else:
        said = f"at least {system.needed} of the {system.size} blocks {display.listed(members)}"
    return f"({said})" if is_inner else said


def _counted(name: str, count: int) -> str:
    return f"{count} units of {_named(name)}"


def _named(name: str) -> str:
    """In quotes if it could be read as two names."""
    return f'"{names.short(name)}"' if re.search(r"[,;()]| and | or ", name) else names.short(name)


def at_the_mission(case: Case[Inputs, Tests]) -> str:
    mission = case.inputs.mission_time
    return "for one mission" if mission is None else f"at {case.amount(mission)}"


def to_demonstrate(case: Case[Inputs, Tests], required: float, confidence: float) -> str:
    mission = case.inputs.mission_time
    return reliability.to_demonstrate(required, confidence, "" if mission is None else case.amount(mission))


def proviso(case: Case[Inputs, Tests], table: Tests) -> str:
    """A row whose duration was forgotten is taken for trials, so the verdict's own sentence says so."""
    assumed = [reliability.factors(table.acceleration)] if table.is_accelerated else []
    if table.are_trials.any() and case.inputs.mission_time:
        assumed.append("that each pass/fail trial was one whole mission")
    return f", assuming {' and '.join(assumed)}" if assumed else ""


def requirement(case: Case[Inputs, Tests]) -> str:
    return reliability.requirement(case.inputs.required, at_the_mission(case), case.inputs.confidence or 0)


def test_data(case: Case[Inputs, Tests], table: Tests, components: int) -> str:
    trials, lives = table.are_trials, ~table.are_trials
    said = [f"Tests of {display.counted(components, 'component')}, with {display.failures(table.failures.sum())}."]
    if lives.any():
        said.append(
            f"Life tests: {display.counted(table.units[lives].sum(), 'unit')} in total, for "
            f"{case.amount(display.span(table.test_time[lives]))} each, with a Weibull shape (β) of "
            f"{display.span(table.shape[lives])}. Failed units were not replaced."
        )
    if trials.any():
        said.append(f"Pass/fail tests: {display.counted(table.units[trials].sum(), 'trial')}, each of one mission.")
    return " ".join(said)


def method(table: Tests) -> dict[str, str]:
    accelerated = reliability.assumed(reliability.factors(table.acceleration))
    return {"Method": words.METHOD} | ({"Acceleration": accelerated} if table.is_accelerated else {})
