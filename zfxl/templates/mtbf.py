"""The `mtbf` template."""

from zfxl.analyses.mtbf import ANALYSIS
from zfxl.formulas.families.fleets import ZF_LCB_GROWTH
from zfxl.formulas.families.plans import ZF_LCB_MTBF
from zfxl.templates.kit import Template, Workbook, call

_TABLE = (
    "For totals, type one row for each unit, with its operating time and its number of failures. For a log, type one "
    "row for each failure, with the unit's cumulative operating time and 1. Then end each unit with a row that has its "
    "latest operating time and 0 failures. For periods, type one row for each period, with the unit's cumulative "
    "operating time at its end and the failures in that period. Count all times from when the failure records begin. "
    "One row may stand for several units that have the same time and no failure: type how many under Number of units."
)
_UNITS = "The bound pools all units. A single unit's estimate is very uncertain."
_EXAMPLE = (
    ("Press 1", 6200, 3, None),
    ("Press 2", 5400, 1, None),
    ("Press 3", 7150, 4, None),
    ("Press 4", 4800, 2, None),
    ("Press 5", 6650, 2, None),
)


def lay_out(book: Workbook) -> None:
    book.ask()
    book.data(_TABLE)
    workings, model = book.workings, book.chosen("model")
    formulas = {
        "Constant": call(ZF_LCB_MTBF, "total_time confidence", failures="SUM(failures)"),
        "Periods": call(ZF_LCB_GROWTH, "times failures confidence unit", per_period="TRUE"),
        "Log": call(ZF_LCB_GROWTH, "times failures confidence unit"),
    }
    route = book.pieces.cell("The bound that is used", f'IF({model}="Growth",{book.chosen("layout")},"Constant")')
    formula = workings.headline("lcb_mtbf", formulas, route)
    totals = f'IF({book.chosen("layout")}="Totals",total_time,NA())'
    workings.cross_check("Total time, in plain functions", totals, 'SUMPRODUCT(times,count+(count=""))')
    for label, name, plain in (
        ("Lower", "lcb_mtbf", "total_time/GAMMAINV(confidence,SUM(failures)+1,1)"),
        ("Upper", "ucb_mtbf", "total_time/GAMMAINV(1-confidence,SUM(failures),1)"),
    ):
        workings.cross_check(f"{label} bound, in plain functions", f'IF({model}="Constant",{name},NA())', plain)
    book.results(8, formula)
    book.report.told("trend", 2)
    book.report.chart("failures")
    book.listing("Units", "units", _UNITS, (200, 120, 90, 130))
    book.certify("failures", {"Requirement": 1, "Test data": 2, "Method": 2})


TEMPLATE = Template(
    ANALYSIS,
    "MTBF of repairable units: a fleet, or a growth test",
    lay_out,
    example=_EXAMPLE,
    example_inputs={"required_mtbf": 1500, "confidence": 0.9},
    room=2000,
    requirement=("required_mtbf", "confidence"),
)
