"""The `cycles` template."""

from zfxl.analyses.cycles import ANALYSIS
from zfxl.formulas.families.cycles import ZF_LCB_CYCLES
from zfxl.templates.kit import Template, Workbook, call

_TABLE = (
    "Use one row for each unit. Type F if it failed after these cycles, or S if it was suspended (stopped without a "
    "failure). The unit's name is optional."
)


def lay_out(book: Workbook) -> None:
    book.ask()
    book.data(_TABLE)
    formula = book.workings.headline("lcb", call(ZF_LCB_CYCLES, "cycles confidence status", x="mission_cycles"))
    # A spreadsheet's power loses the digits of a very long mission.
    over_the_mission = "IF(mission_cycles>1E5,NA(),({})^mission_cycles)".format
    one_cycle = "BETAINV(1-confidence,SUM(cycles),failure_count+IF(failure_count<COUNT(cycles),1,0))"
    book.workings.cross_check("The bound, in plain functions", "lcb", over_the_mission(one_cycle))
    estimate = over_the_mission("SUM(cycles)/(SUM(cycles)+failure_count)")
    book.workings.cross_check("The point estimate, in plain functions", "estimate", estimate)
    book.results(6, formula)
    book.report.chart("reliability")
    book.report.chart("fit")
    book.certify("reliability", {"Requirement": 1, "Test data": 3, "Method": 2})


TEMPLATE = Template(
    ANALYSIS,
    "Failure-free cycles: reliability with no wear-out",
    lay_out,
    example=[
        (f"Latch {n}", cycles, "S" if cycles == 8000 else "F")
        for n, cycles in enumerate((1200, 4000, 700, 2500, 6600, 8000, 8000), 1)
    ],
    example_inputs={"mission_cycles": 100, "confidence": 0.9, "required": 0.95},
    room=2000,
    requirement=("mission_cycles", "confidence", "required"),
)
