"""The `passfail` template."""

from zfxl.analyses.passfail import ANALYSIS
from zfxl.formulas.families.passfail import ZF_LCB_SERIES
from zfxl.templates.kit import Template, Workbook, call

_TABLE = (
    "Use one row for the whole product, or one row for each element of a series system. The number of trials includes "
    "those that failed."
)
_ELEMENTS = (
    "Each element's own one-sided confidence bounds. Even if every element demonstrates the requirement alone, the "
    "system may not."
)


def lay_out(book: Workbook) -> None:
    book.ask()
    book.data(_TABLE)
    formula = book.workings.headline("lcb", call(ZF_LCB_SERIES, "trials failures confidence floor"))
    # LN(0) is an error, which leaves no cross-check where an element failed every trial.
    ratio = book.workings.step(
        "Product of the success ratios", "lcb", "EXP(SUMPRODUCT(LN(1-failures/(trials+(trials=0)))))"
    )
    plain = f"BETAINV(1-confidence,MIN(trials)*{ratio},MIN(trials)*(1-{ratio})+1)"
    book.workings.cross_check("The bound, in plain functions", "lcb", f"N(floor)+(1-N(floor))*{plain}")
    book.results(5, formula)
    book.report.chart("elements")
    book.listing("Elements", "elements", _ELEMENTS, (160, 52, 64, 64, 84, 84, 120))
    book.certify("elements", {"Requirement": 1, "Test data": 2, "Method": 2})


TEMPLATE = Template(
    ANALYSIS,
    "Pass/fail trials: one product, or elements in series",
    lay_out,
    example=(("Igniter", 120, 0), ("Valve", 100, 1), ("Sensor", 80, 0), ("Controller", 150, 1), ("Actuator", 90, 0)),
    example_inputs={"required": 0.9, "confidence": 0.9},
    requirement=("required", "confidence"),
    columns_of_the_design=("element",),
)
