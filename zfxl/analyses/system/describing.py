"""The structure, the tests and the method, in words."""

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


def add_structure(found: Findings, diagram: Block, components: Sequence[str]) -> None:
    found.structure = system = _structure(diagram, components)
    if isinstance(system, Group) and system.is_series and system.size > 1:
        needs = f"all of these to work: {'; '.join(_in_words(each, is_inner=False) for each in system.members)}"
    else:
        needs = f"{_in_words(system, is_inner=False)} to work"
    if len(needs) > _LONGEST_SENTENCE:
        needs = f"{needs[:_LONGEST_SENTENCE].rpartition(' ')[0]} … and the rest of the block diagram"
    repeated = [_counted(name, count) for name, count in structure.installed(system).items() if count > 1]
    if len(repeated) > _MOST_REPEATED:
        repeated[_MOST_REPEATED - 1 :] = [
            f"several units each of {len(repeated) - _MOST_REPEATED + 1} other components"
        ]
    separate = f" Each block is a separate unit, so it has {display.listed(repeated)}." if repeated else ""
    found.notes["structure"] = f"The system needs {needs}.{separate}"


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


def _in_words(system: Structure, *, is_inner: bool = True) -> str:
    if isinstance(system, Units):
        return _counted(system.name, system.copies) if system.copies > 1 else names.short(system.name)
    members = [_in_words(member) for member in system.members]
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
    return f"{count} units of {names.short(name)}"


def requirement(case: Case[Inputs, Tests], mission: float) -> str:
    return reliability.requirement(case.inputs.required, f"at {case.amount(mission)}", case.inputs.confidence or 0)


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
