"""The `lifedata` template."""

from collections.abc import Collection

from zfxl.analyses.lifedata import ANALYSIS
from zfxl.formulas.families.life import ZF_LCB_BAYES, ZF_LCB_FIT, ZF_LCB_WEIBAYES
from zfxl.templates import life_checks
from zfxl.templates.kit import Template, Workbook, call
from zfxl.templates.kit.answer import element

_LIVES, _PRIOR = "times status confidence count", "shape_min shape_max prior_mean prior_sd known_scale"
_TABLE = (
    "Type each unit's time, and F if it failed at that time or S if it was suspended (it had not failed). For several "
    "units with the same time and status, type their number. A blank number means 1."
)


def lay_out(book: Workbook) -> None:
    book.ask()
    book.data(_TABLE)
    formulas = {
        "Weibayes": call(ZF_LCB_WEIBAYES, _LIVES, shape="known_shape", t="mission_time"),
        "Bayes": call(ZF_LCB_BAYES, f"{_LIVES} {_PRIOR} model", t="mission_time", location="known_location"),
        "LR or Wald": call(ZF_LCB_FIT, f"{_LIVES} model method", t="mission_time", location="known_location"),
    }
    formula = book.workings.headline("lcb", formulas, book.workings.told("note.method"))
    _cross_check(book)
    book.results(8, formula)
    book.report.table("bounds")
    book.report.chart("reliability")
    book.report.chart("probability")
    book.certify("reliability", {"Requirement": 2, "Test data": 3, "Method": 3})


def _cross_check(book: Workbook) -> None:
    workings = book.workings
    failed = workings.line("Failures", life_checks.failures(book))
    is_dm, u = f'{book.chosen("model")}="DM"', "(times/scale+(times=0))"
    weibull = life_checks.weibull_loglik(failed, "(times>location)*(times-location)/scale")
    dm = life_checks.normal_loglik(failed, f"({u}^0.5-{u}^-0.5)/shape", f"({u}^-0.5+{u}^-1.5)/(2*shape*scale)")
    workings.cross_check("Weibull log-likelihood, in plain functions", f"IF({is_dm},NA(),loglik)", weibull)
    workings.cross_check("DM log-likelihood, in plain functions", f"IF({is_dm},loglik,NA())", dm)
    ours = f"IFERROR({element(workings.array('weibayes'), '1')},NA())"
    workings.cross_check("Weibayes bound, in plain functions", ours, life_checks.weibayes_bound(failed))


def _safer_defaults(given: Collection[str]) -> dict[str, str]:
    """The example's prior must not decide the verdict on other data."""
    return {} if "shape_min" in given and "shape_max" in given else {"method": "LR"}


TEMPLATE = Template(
    ANALYSIS,
    "Bayesian life data analysis, with three other bounds",
    lay_out,
    # Malinovsky and Belotserkovskii's data.
    example=(
        *((time, "F", 1) for time in (15.1, 23.3, 27.8, 32.5, 58.3)),
        *((time, "S", 1) for time in (10, 12.7, 15.6, 20.3, 25.5)),
    ),
    example_inputs={"mission_time": 15, "confidence": 0.9, "required": 0.9}
    | {"model": "DM", "method": "Bayes", "shape_min": 0.2, "shape_max": 0.4},
    room=2000,
    requirement=("mission_time", "confidence", "required", "model", "shape_min", "shape_max"),
    safer_defaults=_safer_defaults,
)
