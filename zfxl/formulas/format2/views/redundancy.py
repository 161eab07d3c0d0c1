"""Views for the `redundancy` template."""

from collections import Counter
from typing import Annotated

import numpy as np

from zfxl.common.messages import Caution
from zfxl.formulas import cells
from zfxl.formulas.arguments import Confidence, Failures, Kind, Listing, TestTimes, Units
from zfxl.formulas.catalogue import Cautioned
from zfxl.formulas.families.redundancy import Copies, Group, Needed, Q, Shapes, Standby
from zfxl.formulas.format2.packing import MOST_LISTED
from zfxl.formulas.format2.registry import view
from zfxl.methods import pools, redundancy
from zfxl.methods.refusal import shown

# Without the functions' own cautions, which the sheet gives already.
Names = Annotated[list[str | None] | None, Kind("Names.", "column", cells.text)]


@view
def system_structure(copies: Copies, component: Names = None, group: Names = None) -> Cautioned[Listing]:
    """The rows, those of a group together: each one's place in its group, and the group's size."""
    rows, names, groups = np.size(copies), pools.listed(component), redundancy.group_labels(group)
    of_row, _ = pools.of_rows(groups, rows)
    order, sizes = np.argsort(of_row, kind="stable"), np.bincount(of_row)
    places = np.arange(rows) - (sizes.cumsum() - sizes)[of_row[order]] + 1
    ungrouped = [name for row, name in enumerate(names) if not groups or not pools.name(groups[row])]
    counts = Counter(map(pools.name, names))
    repeated = next((name for name in ungrouped if pools.name(name) and counts[pools.name(name)] > 1), None)
    alone = next((name for row, name in enumerate(groups) if pools.name(name) and sizes[of_row[row]] == 1), None)
    members = Counter((of_row[row], pools.name(name)) for row, name in enumerate(names) if pools.name(name))
    twice = next((name for (at, name), rows in members.items() if 1 < rows < sizes[at]), None)
    cautions = []
    if repeated:
        text = f"{shown(repeated)} is on several rows, which are taken in series."
        advice = "If they back each other up, give them the same Backup group. If not, give them different names."
        cautions.append(Caution("subsystem_in_several_rows", text, advice))
    if twice:
        text = f"{shown(twice)} is twice in its group, and counts as two spares."
        advice = "If it is one that was tested twice, give it one row, with all its unit-hours."
        cautions.append(Caution("subsystem_twice_in_group", text, advice))
    if alone and sizes.max() == 1:
        text = f"the group {shown(alone)} has one row, so nothing backs it up."
        cautions.append(Caution("backup_group_of_one", text, "Check its spelling."))
    return Cautioned(np.column_stack((order, places, sizes[of_row[order]])).astype(float)[:MOST_LISTED], *cautions)


@view
def lives_allowed(
    units: Units,
    test_time: TestTimes,
    failures: Failures,
    copies: Copies,
    q: Q,
    confidence: Confidence,
    needed: Needed = 1,
    shape: Shapes = 1,
    standby: Standby = "hot",
    group: Group = None,
) -> Listing:
    """Each row, with the size of its group, and the life that the group or the row alone allows."""
    tests = redundancy.SubsystemTests(
        units, test_time, failures, copies, needed=needed, shape=shape, standby=standby, group=group
    )
    lives = np.exp(np.clip(redundancy.log_lives(tests, q, confidence), -690, 690))
    return np.column_stack((np.arange(lives.size, dtype=float), tests.group_sizes, lives))[:MOST_LISTED]
