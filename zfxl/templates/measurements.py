"""The `measurements` template."""

from collections.abc import Collection

from zfxl.analyses.measurements import ANALYSIS
from zfxl.analyses.measurements.inputs import USUAL_CONFIDENCE
from zfxl.formulas.families.measurements import ZF_LCB_BETWEEN, ZF_LCB_SHARE, ZF_TOLERANCE_K
from zfxl.formulas.families.passfail import ZF_LCB_BINOM
from zfxl.templates.kit import Template, Workbook, call, listing

_PULLS = (41.2, 43.8, 42.5, 40.9, 44.1, 42.2, 43.0, 41.7, 42.9, 43.5, 40.4, 42.6, 44.6, 41.9, 42.3)
_TABLE = (
    "Type one value for each unit, in test order. Repeated measurements of the same unit do not count as separate "
    "units."
)
_LOTS = "To compare lots, fill in Subgroup or lot on the Data sheet. zfxl never removes an outlier."
_PLAN = "The wider the margin of a good product, the fewer units are needed. Fix the sample size before you measure."
_NO_LEVEL = "ZF_CAPABILITY gives the Ppk, and ZF_LCB_PPK its lower bound."
#: The confidence level of the bounds.
LEVEL = f"IF(ISNUMBER(confidence),confidence,{USUAL_CONFIDENCE})"


def lay_out(book: Workbook) -> None:
    book.ask()
    book.data(_TABLE)
    used = book.workings.told("note.method")
    by_limits = 'IF(COUNT(lower_limit,upper_limit)=2,"between",IF(ISNUMBER(upper_limit),"upper","lower"))'
    route = f'IF({used}="counted",{used},{by_limits})'
    formulas = {
        "counted": call(ZF_LCB_BINOM, "confidence", trials="COUNT(values)", failures="failure_count"),
        "between": call(ZF_LCB_BETWEEN, "values confidence model", lower="lower_limit", upper="upper_limit"),
        "lower": call(ZF_LCB_SHARE, "values confidence model", limit="lower_limit", side='"lower"'),
        "upper": call(ZF_LCB_SHARE, "values confidence model", limit="upper_limit", side='"upper"'),
    }
    chosen = book.pieces.cell("The bound that is used", route)
    formula = book.workings.headline("lcb", formulas, chosen, unless=("NOT(ISNUMBER(confidence))", _NO_LEVEL))
    _cross_check(book, used)
    book.results(15, formula)
    book.report.told("indices", 3)
    book.report.table("models")
    book.report.chart("histogram")
    book.report.chart("probability")
    _show_the_lots(book)
    sheet = book.screen("Plan", "How many units to measure", _PLAN)
    sheet.calculator("plan")
    sheet.table("plan")
    book.certify("histogram", {"Requirement": 2, "Test data": 2, "Method": 2})


def _show_the_lots(book: Workbook) -> None:
    page = book.page("Lots", (34, 220, *[122] * 6))
    page.title("Drift, outliers and lots")
    page.paragraph(_LOTS, "note")
    row = page.advance(316)
    book.plotted("order").draw(page, row, 1, 494, 310)
    book.plotted("lots").draw(page, row, 5, 486, 310)
    page.paragraph(page.result(book.pieces.text("note.lots")), "statement regular", lines=1)
    listing.add(book, page, "lots")


def _cross_check(book: Workbook, used: str) -> None:
    workings, limits = book.workings, (("lower_limit", "-", "<"), ("upper_limit", "+", ">"))
    outside = "+".join(
        f"IF(ISNUMBER({limit}),SUMPRODUCT(ISNUMBER(values)*(values{past}{limit})),0)" for limit, _, past in limits
    )
    workings.cross_check("Values outside the limits, in plain functions", "failure_count", outside)
    counted = f"BETAINV(1-{LEVEL},COUNT(values)-failure_count,failure_count+1)"
    workings.cross_check("Pass/fail bound, in plain functions", "lcb_passfail", counted)

    _cross_check_ppk(book)

    is_lognormal, logs = f'{book.chosen("model")}="Lognormal"', "LN(values+(values=0))"
    mean = f"IF({is_lognormal},SUMPRODUCT({logs})/COUNT(values),AVERAGE(values))"
    mean = workings.step("Mean (of the logarithms, if lognormal)", "lcb", mean)
    spread = f"SQRT(SUMPRODUCT(ISNUMBER(values)*({logs}-{mean})^2)/(COUNT(values)-1))"
    sd = workings.step("Standard deviation, on the same scale", "lcb", f"IF({is_lognormal},{spread},STDEV(values))")
    room = []
    for limit, sign, _ in limits:
        scaled, side = f"{mean}{sign}tolerance_k*{sd}", limit.removesuffix("_limit")
        plain = f"IF({is_lognormal},EXP({scaled}),{scaled})"
        ours = f"IF(ISNUMBER(tolerance_k),{side}_tolerance,NA())"
        workings.cross_check(f"{side.title()} tolerance limit, in plain functions", ours, plain)
        room.append(f"IF(ISNUMBER({limit}),{sign}(IF({is_lognormal},LN({limit}),{limit})-{mean})/{sd},1E300)")
    # The tolerance factor of the bound must just reach the nearer limit. The 10 keeps the comparison away from 0.
    sides = "COUNT(lower_limit,upper_limit)"
    factor = call(ZF_TOLERANCE_K, units="COUNT(values)", reliability="lcb", confidence=LEVEL, sides=sides)
    has_factor = f'{used}<>"counted",OR({is_lognormal},{book.chosen("model")}="Normal")'
    ours = f"IFERROR(IF(AND({has_factor},lcb>0.001,lcb<1-1E-8),10+{factor},NA()),NA())"
    workings.cross_check("Standard deviations to the nearer limit, plus 10", ours, f"10+MIN({','.join(room)})")


def _cross_check_ppk(book: Workbook) -> None:
    above = "IF(ISNUMBER(lower_limit),AVERAGE(values)-lower_limit,1E300)"
    below = "IF(ISNUMBER(upper_limit),upper_limit-AVERAGE(values),1E300)"
    book.workings.cross_check("Ppk, in plain functions", "ppk", f"MIN({above},{below})/(3*STDEV(values))")


def _safer_defaults(given: Collection[str]) -> dict[str, None]:
    """The example's limit, in the example's unit, means nothing beside other values. A Ppk is a whole requirement."""
    return dict.fromkeys(["lower_limit", "measure_unit", *(["required"] if "required_ppk" in given else [])])


TEMPLATE = Template(
    ANALYSIS,
    "Measured values: proportion within specification limits",
    lay_out,
    example=[(value, None) for value in _PULLS],
    fuller_example=[(value, "ABC"[at // 5]) for at, value in enumerate(_PULLS)],
    example_inputs={"lower_limit": 38, "measure_unit": "N", "required": 0.95, "confidence": 0.95, "good": 0.999},
    room=2000,
    has_a_long_statement=True,
    requirement=("required", "confidence"),
    also_asked=("lower_limit", "upper_limit", "required_ppk"),
    safer_defaults=_safer_defaults,
)
