"""The `weibull` template."""

from zfxl.analyses.weibull import ANALYSIS
from zfxl.formulas.families.life import ZF_LCB_FIT, ZF_LCB_WEIBAYES
from zfxl.templates import life_checks
from zfxl.templates.kit import Template, Workbook, call

_LIVES = "times status confidence count since"
_ONE_MODE = 'TRIM(failure_mode)<>""'
_BY_HAND = "ZF_LCB_FIT, with a status column in which only the failures of this mode are F."
_FAILURES = (1130, 1520, 1750, 1940, 2110, 2290)
_MODES = (
    "To list the modes, fill in Failure mode on the Data sheet. Each row treats failures by the other modes as "
    "suspensions. For a verdict on one mode, type its name on the Report sheet."
)
_TABLE = (
    "Type each unit's time, and F if it failed at that time or S if it was suspended (it had not failed). A blank "
    "number of units means 1. For a failure that was found at an inspection, type the time of that inspection, and put "
    "the previous inspection (or 0) under Last seen working. Failure mode is optional."
)


def lay_out(book: Workbook) -> None:
    book.ask()
    book.data(_TABLE)
    used = book.workings.told("note.method")
    formulas = {}
    # Dividing the mission time gives the same bound as multiplying every test time, and needs no array formula.
    for how, t in (("", "mission_time"), (" with a factor", "mission_time/acceleration")):
        formulas[f"Weibayes{how}"] = call(ZF_LCB_WEIBAYES, _LIVES, shape="known_shape", t=t)
        formulas[f"fitted{how}"] = call(ZF_LCB_FIT, f"{_LIVES} model method", t=t)
    route = book.pieces.cell("The bound that is used", f'{used}&IF(ISNUMBER(acceleration)," with a factor","")')
    formula = book.workings.headline("lcb", formulas, route, unless=(_ONE_MODE, _BY_HAND))
    _cross_check(book, used)
    book.results(10, formula)
    book.report.told("shape", 2)
    book.report.table("b_lives")
    book.report.table("models")
    book.report.told("models", 1)
    book.report.chart("probability")
    book.report.chart("reliability")
    book.listing("Modes", "modes", _MODES, (200, 80, 100, 120, 120))
    book.certify("probability", {"Requirement": 2, "Test data": 4, "Method": 3, "Acceleration": 1})


def _cross_check(book: Workbook, used: str) -> None:
    """Failures between inspections have no such check."""
    workings = book.workings
    failed = workings.line(
        "Failures, if all times are exact",
        f"IF(AND(COUNT(since)=0,NOT({_ONE_MODE})),{life_checks.failures(book)},NA())",
    )
    factor = workings.line("Acceleration factor", "IF(ISNUMBER(acceleration),acceleration,1)")
    is_lognormal, time = f'{book.chosen("model")}="Lognormal"', f"(times*{factor}+(times=0)*scale)"
    weibull = life_checks.weibull_loglik(failed, f"times*{factor}/scale")
    lognormal = life_checks.normal_loglik(failed, f"LN({time}/scale)/shape", f"1/({time}*shape)")
    workings.cross_check("Weibull log-likelihood, in plain functions", f"IF({is_lognormal},NA(),loglik)", weibull)
    workings.cross_check("Lognormal log-likelihood, in plain functions", f"IF({is_lognormal},loglik,NA())", lognormal)
    weibayes = life_checks.weibayes_bound(failed, f"times*{factor}")
    workings.cross_check("Weibayes bound, in plain functions", f'IF({used}="Weibayes",lcb,NA())', weibayes)


TEMPLATE = Template(
    ANALYSIS,
    "Weibull analysis: B-life and reliability from life data",
    lay_out,
    example=(*((time, "F", 1, None, None) for time in _FAILURES), (2400, "S", 14, None, None)),
    fuller_example=(*((time, "F", 1, None, "Wear") for time in _FAILURES), (2400, "S", 14, None, None)),
    example_inputs={"mission_time": 600, "confidence": 0.9, "required": 0.9},
    room=2000,
    requirement=("mission_time", "confidence", "required"),
)
