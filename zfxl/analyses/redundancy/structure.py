"""The structure that was calculated, as a diagram and in words: "Valve; either Pump A or Pump B"."""

from collections import Counter

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import MOST_LISTED, Case
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.core.structure import Group, Structure, Units
from zfxl.analyses.redundancy.inputs import Inputs, Tests
from zfxl.methods import pools, redundancy
from zfxl.methods.refusal import shown

_MOST_NAMED, _GROUPS_NAMED = 8, 3
#: A main subsystem and its backup.
_USUAL_GROUP = 2


def add(case: Case[Inputs, Tests], table: Tests, found: Findings) -> None:
    labels = redundancy.group_labels(table.group)
    blocks: dict[int, list[int]] = {}
    for row, block in enumerate(pools.of_rows(labels, table.copies.size)[0].tolist()):
        blocks.setdefault(block, []).append(row)
    found.notes["structure"] = _in_words(case, table, list(blocks.values()))
    found.structure = _for_the_diagram(case, table, list(blocks.values()))
    _caution(table, labels, list(blocks.values()), found)
    # Without the add-in, a spreadsheet completes "pump" to "pump drive", which merges two groups into a safer one.
    for rows in [rows for rows in blocks.values() if len(rows) > _USUAL_GROUP][:_GROUPS_NAMED]:
        found.caution(
            "backup_group",
            f"the backup group {shown(labels[rows[0]])} ({case.rows.listed(rows)}) works as long as any one of its "
            f"{len(rows)} subsystems works.",
            "If these are separate groups, give them different names. The spreadsheet may have completed a name as you "
            "typed it.",
        )


def _in_words(case: Case[Inputs, Tests], table: Tests, blocks: list[list[int]]) -> str:
    def name(row: int) -> str:
        cold = ", cold standby" if table.standby[row] == "cold" else ""
        k_of_n = f" ({display.plain(table.needed[row])} of {display.plain(table.copies[row])}{cold})"
        return display.shortened(case.row_label(row, table.subsystem), 20) + (k_of_n if table.copies[row] > 1 else "")

    named, room = [], _MOST_NAMED
    for rows in blocks:
        if room > 0:
            named.append(("either " if len(rows) > 1 else "") + " or ".join(map(name, rows[:room])))
        room -= len(rows)
    more = " … and the rest of the table" if room < 0 else ""
    return f"The system needs all of these to work: {'; '.join(named)}{more}."


def _for_the_diagram(case: Case[Inputs, Tests], table: Tests, blocks: list[list[int]]) -> Structure:
    def subsystem(row: int) -> Structure:
        copies, needed = int(table.copies[row]), int(table.needed[row])
        units = Units(case.row_label(row, table.subsystem), copies)
        return Group(min(needed, copies), (units,), table.standby[row] == "cold") if copies > 1 else units

    drawn: list[Structure] = []
    room = MOST_LISTED
    for rows in blocks:
        if room <= 0:
            drawn.append(Units("The rest of the table"))
            break
        members = [*map(subsystem, rows[:room]), *([Units("The rest of this group")] if rows[room:] else [])]
        drawn.append(Group(1, tuple(members)))
        room -= len(rows)
    return Group(len(drawn), tuple(drawn))


def _caution(table: Tests, labels: list[str | None], blocks: list[list[int]], found: Findings) -> None:
    names = list(map(pools.name, table.subsystem))
    counts = Counter(filter(None, names))
    repeated = [row for row, name in enumerate(names) if counts[name] > 1 and not pools.name(labels[row])]
    if repeated:
        found.caution(
            "subsystem_in_several_rows",
            f"{shown(table.subsystem[repeated[0]])} is in several rows, which are treated as subsystems in series.",
            "If they back each other up, give them the same backup group. Otherwise, give them different names.",
        )
    for rows in blocks:
        in_group = Counter(names[row] for row in rows if names[row])
        if twice := [row for row in rows if 1 < in_group[names[row]] < len(rows)]:
            found.caution(
                "subsystem_twice_in_group",
                f"{shown(table.subsystem[twice[0]])} appears twice in its backup group, and counts as two backups.",
                "If it is one subsystem that was tested twice, combine its tests in one row.",
            )
            break
    if len(blocks) == len(labels) and (alone := next(filter(pools.name, labels), None)):
        found.caution(
            "backup_group_of_one",
            f"the backup group {shown(alone)} has only one row, so it adds no redundancy.",
            "Check its spelling.",
        )
