"""The worst case as a list of small steps, from which a workbook repeats the bound in plain formulas.

Step 1 is the reliability 0 and step 2 is 1. Then comes one step for each component with a share of the allowance. Each
later step is a·b + (1 − a)·c, where a, b and c are earlier steps: a block works or it does not.
"""

import numpy as np

from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.system.inputs import Inputs, Tests
from zfxl.methods.diagrams import DiagramTests, WorstCase
from zfxl.methods.diagrams.blocks import Block, Gate

MOST_COMPONENTS, MOST_STEPS = 20, 100
FAILED, WORKING = 1, 2


def add(case: Case[Inputs, Tests], tests: DiagramTests, found: Findings, worst: WorstCase) -> None:
    sharing, steps = np.flatnonzero(worst.shares).tolist(), list[tuple[int, int, int]]()
    if len(sharing) > MOST_COMPONENTS:
        return
    _step_of(Gate(1, (tests.diagram,)), {component: WORKING + at for at, component in enumerate(sharing, 1)}, steps)
    if len(steps) <= MOST_STEPS:
        found.workings |= {
            "row": np.array(case.rows.numbers, dtype=np.float64)[tests.first_rows[sharing]],
            "pooled": np.bincount(tests.component_of_row)[sharing].astype(np.float64),
            "share": worst.shares[sharing],
        }
        columns = np.array(steps, dtype=np.float64).reshape(-1, 3).T
        found.workings |= dict(zip(("block", "if_working", "if_failed"), columns, strict=True))


def _step_of(block: Block, of_component: dict[int, int], steps: list[tuple[int, int, int]]) -> int:
    """The last step that is added is the whole block's."""
    if not isinstance(block, Gate):
        return of_component.get(block, WORKING)
    inner = [step for each in block.blocks if (step := _step_of(each, of_component, steps)) != WORKING]
    needed = block.needed - (len(block.blocks) - len(inner))
    # By the number of blocks that must work among those so far.
    at_least = {0: WORKING}
    for count, step in enumerate(inner, 1):
        before, at_least = at_least, {0: WORKING}
        for wanted in range(max(needed - len(inner) + count, 1), min(needed, count) + 1):
            steps.append((step, before[wanted - 1], before.get(wanted, FAILED)))
            at_least[wanted] = WORKING + MOST_COMPONENTS + len(steps)
    return at_least[max(needed, 0)]
