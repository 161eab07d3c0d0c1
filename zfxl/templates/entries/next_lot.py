"""A new workbook with the requirement of an existing one, and none of its results.

Typing over the last lot's data would leave any rows that the new lot does not reach, and they would count.
"""

from dataclasses import replace

from zfxl.common.problem import Problem
from zfxl.templates import TEMPLATES
from zfxl.templates.entries import reading, upgrading
from zfxl.templates.entries.table import Block
from zfxl.templates.entries.upgrading import Upgraded
from zfxl.xlsx import Book

#: What identifies one lot, and not the product.
_OF_EVERY_LOT = ("report_number", "lot_number", "test_dates", "notes", "revision")
_NEW_EVIDENCE = (
    "The names of the evidence workbooks were cleared. Start the next lot of each, and type their new names."
)
DONE = "The requirement was kept. The test results, the lot's identification and the signer were cleared."


def start(last: Book) -> Upgraded:
    entries = reading.read(last)
    template = TEMPLATES[entries.analysis.kind]
    if not entries.analysis.columns:
        raise Problem(
            f"{last.name} has no test data to clear. Save it under a new name instead.", id="template_has_no_table"
        )
    cleared = {*_OF_EVERY_LOT, *template.inputs_of_a_lot}
    inputs = {name: row for name, row in entries.inputs.items() if name not in cleared}
    kept = [name for name in entries.table.names if name in template.columns_of_the_design]
    table = Block(kept, [row for row in entries.table.in_the_order_of(kept) if any(cell is not None for cell in row)])
    # A fault in a table that is cleared does not matter.
    given = replace(entries.given, table_fault=entries.given.table_fault if template.columns_of_the_design else None)
    example = entries.example if kept else entries.example._replace(table=Block([], []))
    new = replace(entries, inputs=inputs, table=table, example=example, given=given, signing={}, source=[])
    upgrading.check_nothing_is_lost(new, f"no workbook was made from {last.name}")
    started = upgrading.rebuild(last, new)
    if any(name for (name,) in entries.table.in_the_order_of(["evidence"])):
        started.warnings.append(_NEW_EVIDENCE)
    return started
