"""The `degradation` template."""

from zfxl.analyses.degradation import ANALYSIS
from zfxl.formulas.families.life import ZF_LCB_FIT
from zfxl.formulas.families.stresses import ZF_CROSSING_TIMES
from zfxl.templates.kit import Template, Workbook, answer, call

_TABLE = (
    "Type one row for each reading: the name of the unit, the time of the reading, and the measured value. Each unit "
    "needs readings at two or more times. If your table has a column for each unit or for each time, import it."
)
_UNITS = "F is a projected failure. S is a unit that does not move toward the limit, at the time of its last reading."
_READ_AT = (250, 500, 750, 1000)
_WEAR = {
    "A": (2.9, 6.2, 9.0, 12.1),
    "B": (3.8, 7.3, 11.2, 14.7),
    "C": (2.4, 4.6, 7.2, 9.4),
    "D": (3.2, 6.7, 9.8, 13.3),
    "E": (2.7, 5.3, 8.2, 10.8),
    "F": (3.5, 6.8, 10.5, 13.8),
    "G": (2.1, 4.4, 6.4, 8.7),
    "H": (2.8, 5.8, 8.5, 11.5),
}


def lay_out(book: Workbook) -> None:
    book.ask()
    book.data(_TABLE)
    projected = call(ZF_CROSSING_TIMES, "unit times values limit side path")
    fitted = call(
        ZF_LCB_FIT, "model confidence method", times="projected_times", status="their_status", t="mission_time"
    )
    book.results(9, book.pieces.cell("The formulas", f'"={projected}, and then ={fitted}"'))
    _cross_check(book)
    book.report.told("shape", 2)
    book.report.table("paths")
    book.report.table("b_lives")
    book.report.table("models")
    book.report.told("models", 1)
    book.report.chart("paths")
    book.report.chart("probability")
    book.listing("Units", "units", _UNITS, (200, 90, 120, 120, 80), numeric=(3,))
    book.certify("paths", {"Requirement": 2, "Test data": 2, "Method": 4})


def _cross_check(book: Workbook) -> None:
    """The first unit's time on a linear path, if a plain comparison of names finds all of its readings."""
    workings, own = book.workings, "(unit=INDEX(unit,1))*ISNUMBER(times)"
    first = workings.array("first")
    readings, status, time = (answer.element(first, str(at)) for at in (1, 2, 3))
    count = workings.step("Readings of the first unit", "shape", f"SUMPRODUCT({own})")
    mean_time, mean_value = (
        workings.step(f"Their mean {what}", "shape", f"IFERROR(SUMPRODUCT({own}*{column})/{count},0)")
        for what, column in (("time", "times"), ("value", "values"))
    )
    slope = f"SUMPRODUCT({own}*(times-{mean_time})*(values-{mean_value}))/SUMPRODUCT({own}*(times-{mean_time})^2)"
    applies = f'AND({book.chosen("path")}="Linear",{count}={readings},{status}=1)'
    ours = f"IFERROR(IF({applies},{time},NA()),NA())"
    workings.cross_check("Its projected time, in plain functions", ours, f"{mean_time}+(limit-{mean_value})/({slope})")


TEMPLATE = Template(
    ANALYSIS,
    "Degradation test: life from repeated readings of wear or drift",
    lay_out,
    example=[
        (f"Unit {name}", time, value)
        for name, values in _WEAR.items()
        for time, value in zip(_READ_AT, values, strict=True)
    ],
    example_inputs={"mission_time": 1200, "confidence": 0.9, "required": 0.9, "limit": 30, "side": "Upper"},
    room=2000,
    requirement=("mission_time", "confidence", "required", "limit"),
    # The example's limit means nothing beside other readings.
    safer_defaults=lambda _: {"limit": None, "side": None},
)
