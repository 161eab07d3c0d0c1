"""The `characteristics` template."""

from collections.abc import Collection, Iterator

from zfxl.analyses.characteristics import ANALYSIS
from zfxl.analyses.core.fields import Entry
from zfxl.formulas.families.measurements import ZF_TOLERANCE_K
from zfxl.templates.kit import Template, Workbook, answer, call
from zfxl.templates.kit.data_sheet import entry
from zfxl.templates.measurements import LEVEL

_TABLE = (
    "Type one row for each measurement, with the name of its characteristic. Type the limits and the unit in at least "
    "one row of each characteristic. For a verdict on each of several lots, type the name of the lot under "
    "Characteristic. If your table has a column for each characteristic, import it."
)
_LIST = "Failures and cautions come first. The PDF report has this table, and a histogram of each characteristic."
_CAUTIONS = "The Report sheet has one caution of each kind. These are all of them."
_FORMULAS = "ZF_CAPABILITY, ZF_LCB_PPK and ZF_LCB_BETWEEN or ZF_LCB_SHARE, on the values of one characteristic."
#: The limits, the unit and the values.
_EXAMPLE = {
    "Bore diameter": (
        24.95,
        25.05,
        "mm",
        (25.004, 24.992, 25.011, 24.998, 25.007, 24.989, 25.001, 25.015, 24.996, 25.003),
    ),
    "Overall length": (79.8, 80.2, "mm", (80.02, 79.97, 80.05, 79.99, 80.01, 80.07, 79.95, 80.03, 80.0, 79.98)),
    "Runout": (None, 0.05, "mm", (0.021, 0.017, 0.025, 0.019, 0.023, 0.014, 0.02, 0.028, 0.018, 0.022)),
    "Hardness": (55, None, "HRC", (59.4, 60.1, 58.7, 59.8, 60.6, 59.1, 58.3, 59.6, 60.3, 59.0)),
}


def _rows(suffix: str = "") -> Iterator[tuple[Entry, ...]]:
    for name, (lower, upper, unit, (first, *others)) in _EXAMPLE.items():
        yield name + suffix, first, lower, upper, unit, None
        yield from ((name + suffix, value, None, None, None, None) for value in others)


def lay_out(book: Workbook) -> None:
    book.ask()
    book.data(_TABLE)
    book.results(8, book.pieces.cell("The formulas", f'"{_FORMULAS}"'))
    _cross_check(book)
    book.report.table("worst")
    book.report.chart("ppk")
    book.report.chart("histogram")
    count = len({row[0] for row in book.contents.rows})
    book.listing("Characteristics", "characteristics", _LIST, (200, 64, 76, 76, 90, 64, 76, 110, 170, 84), length=count)
    book.listing("Cautions", "cautions", _CAUTIONS, (200, 900), length=0)
    book.certify("ppk", {"Requirement": 2, "Test data": 2, "Method": 3})


def _cross_check(book: Workbook) -> None:
    """Of the characteristic with the lowest Ppk, if a plain comparison of names finds all of its rows."""
    workings, lowest = book.workings, book.workings.array("lowest")
    row, size, bound = (answer.element(lowest, str(at)) for at in (1, 2, 3))
    name = workings.step("Characteristic with the lowest Ppk", "ppk", f'IFERROR({entry("characteristic", row)},"")')
    own = f"(characteristic={name})*ISNUMBER(values)"
    count = workings.step("Its sample size", "ppk", f"SUMPRODUCT({own})")
    # A cell of spaces is blank to the analysis, but an error here, which leaves no cross-check.
    mean = workings.step("Its mean", "ppk", f"IFERROR(SUMPRODUCT({own}*values)/{count},NA())")
    spread = f"SQRT(SUMPRODUCT({own}*(values-{mean})^2)/({count}-1))"
    sd = workings.step("Its standard deviation", "ppk", f"IFERROR({spread},NA())")

    def limit(label: str, column: str) -> str:
        stated = f"SUMPRODUCT({own}*ISNUMBER({column}))"
        return workings.step(label, "ppk", f'IFERROR(IF({stated}=0,"",SUMPRODUCT({own}*{column})/{stated}),NA())')

    lower, upper = limit("Its LSL", "lower_limit"), limit("Its USL", "upper_limit")
    room = f'MIN(IF({lower}="",1E300,{mean}-{lower}),IF({upper}="",1E300,{upper}-{mean}))/{sd}'
    workings.cross_check("Its Ppk, in plain functions", f"IFERROR(IF({count}={size},ppk,NA()),NA())", f"{room}/3")
    # The tolerance factor of its bound must just reach the nearer limit. The 10 keeps the comparison away from 0.
    factor = call(ZF_TOLERANCE_K, units=count, reliability=bound, confidence=LEVEL, sides=f"COUNT({lower},{upper})")
    ours = f"IFERROR(IF(AND({count}={size},{bound}>0.001,{bound}<1-1E-8),10+{factor},NA()),NA())"
    workings.cross_check("Standard deviations to the nearer limit, plus 10", ours, f"10+{room}")


def _safer_defaults(given: Collection[str]) -> dict[str, None]:
    """A proportion conforming is a whole requirement."""
    return {"required_ppk": None} if "required" in given else {}


TEMPLATE = Template(
    ANALYSIS,
    "Many characteristics or lots: Ppk and proportion conforming",
    lay_out,
    example=list(_rows()),
    fuller_example=[*_rows(), *_rows(" 2")],
    example_inputs={"required_ppk": 1.33, "confidence": 0.95},
    room=5000,
    has_a_long_statement=True,
    requirement=("required_ppk", "required", "confidence"),
    also_asked=("required_ppk",),
    safer_defaults=_safer_defaults,
    columns_of_the_design=("characteristic", "lower_limit", "upper_limit", "measure_unit"),
)
