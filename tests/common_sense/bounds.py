"""Every confidence bound among the functions, with each of its models and methods."""

from typing import NamedTuple

from tests.analyses.cases import cell
from tests.common_sense import data
from zfxl.formulas import CATALOGUE, Refused

_MODELS = ("weibull", "lognormal", "exponential")
_METHODS = ("conditional", "lr", "fisher")
_SERIES = ("lfg", "imp1", "imp2a", "imp2b")
_USUAL = {"confidence": 0.9, "t": 400, "fraction": 0.1, "law": "arrhenius", "use": 55, "reliability": 0.9, "q": 0.9}


class Bound(NamedTuple):
    function: str
    kind: data.Kind
    settings: dict
    #: Whether the shape is known, so that more good or bad news can move it only one way.
    has_known_shape: bool = True

    def __str__(self):
        return "-".join([self.function, *(value for value in self.settings.values() if isinstance(value, str))])

    def of(self, rows):
        """Higher is better. None if the data are rejected."""
        formula = CATALOGUE[self.function]
        given = _USUAL | {name: [[cell(_plain(row[name]))] for row in rows] for name in rows[0]} | self.settings
        result = formula(*(cell(given.get(argument.name)) for argument in formula.arguments))
        if isinstance(result, Refused):
            return None
        return -result if self.function == "ZF_FIT_RATE" else result


def _plain(value):
    return value.item() if hasattr(value, "item") else value


def _fitted(function, kind, methods=_METHODS, **settings):
    return [
        Bound(function, kind, {"model": model, "method": method} | settings, model == "exponential")
        for model in _MODELS
        for method in methods
    ]


BOUNDS = [
    *_fitted("ZF_LCB_FIT", data.LIVES),
    *_fitted("ZF_LCB_B_LIFE", data.LIVES),
    *_fitted("ZF_FIT_BOUND", data.LIVES, ("lr", "fisher"), what="scale", side="lower"),
    Bound("ZF_FIT_BOUND", data.LIVES, {"model": "weibull", "what": "shape", "side": "upper"}, False),
    *(Bound("ZF_LCB_FIT", data.LIVES, {"model": "dm", "method": method}, False) for method in ("lr", "wald")),
    Bound("ZF_LCB_FIT", data.LIVES, {"model": "weibull", "method": "wald"}, False),
    Bound("ZF_LCB_FIT", data.LIVES, {"model": "weibull3"}, False),
    Bound("ZF_LCB_BAYES", data.LIVES, {"model": "weibull", "shape_min": 1, "shape_max": 4}, False),
    Bound("ZF_LCB_BAYES", data.LIVES, {"model": "dm", "shape_min": 0.2, "shape_max": 1}, False),
    Bound("ZF_LCB_WEIBAYES", data.LIVES, {"shape": 2}),
    # The slope of the law is fitted, so even the exponential model has an unknown that a change can tilt.
    *(bound._replace(has_known_shape=False) for bound in _fitted("ZF_LCB_ALT", data.STRESSES, t=4000)),
    *(bound._replace(has_known_shape=False) for bound in _fitted("ZF_LCB_ALT_B_LIFE", data.STRESSES)),
    *(Bound("ZF_COMPARE_LIFE", data.DESIGNS, {"model": model, "new": "new"}, False) for model in _MODELS),
    *(Bound(f"ZF_LCB_{method.upper()}", data.COMPONENTS, {}) for method in _SERIES),
    *(Bound(name, data.COMPONENTS, {"method": method}) for name in ("ZF_LIFE", "ZF_LCB_ROBUST") for method in _SERIES),
    *(
        Bound(name, data.SUBSYSTEMS, {"replaced": replaced})
        for name in ("ZF_TQ", "ZF_LCB_DUP")
        for replaced in ("yes", "no")
    ),
    *(
        Bound(name, data.SUBSYSTEMS, {"shape": 1, "replaced": replaced, "standby": standby})
        for name in ("ZF_TQ_EXACT", "ZF_LCB_EXACT")
        for replaced, standby in (("yes", "hot"), ("no", "hot"), ("yes", "cold"))
    ),
    *(
        Bound(name, data.COMPONENTS, {"diagram": diagram})
        for name in ("ZF_LCB_DIAGRAM", "ZF_TQ_DIAGRAM")
        for diagram in ("series(A, parallel(B, C))", "2 of (A, B, series(A, C))")
    ),
    Bound("ZF_FIT_RATE", data.BURN_IN, {}),
    *(Bound("ZF_LCB_MTBF", data.TOTAL_TIME, {"stopped": stopped}) for stopped in ("time", "failure")),
    Bound("ZF_UCB_MTBF", data.TOTAL_TIME, {}),
    Bound("ZF_COMPARE_MTBF", data.NEW_TIME, {"old_time": 100, "old_failures": 6}),
    *(Bound(name, data.TRIALS, {}) for name in ("ZF_LCB_BINOM", "ZF_UCB_BINOM")),
    Bound("ZF_LCB_DEMO", data.UNITS, {"life_ratio": 1.5, "shape": 2}),
    Bound("ZF_COMPARE_BINOM", data.NEW_TRIALS, {"old_trials": 50, "old_failures": 9}),
    *(Bound("ZF_LCB_SERIES", data.ELEMENTS, {"bracket": bracket}) for bracket in ("lower", "upper")),
    Bound("ZF_LCB_CYCLES", data.RUNS, {"x": 50}),
    Bound("ZF_LCB_GROWTH", data.LOG, {}, False),
    Bound("ZF_LCB_GROWTH", data.PERIODS, {"per_period": "TRUE"}, False),
    *(
        Bound(name, data.VALUES, {"model": model, "side": "lower", "limit": 46, "lower": 46, "upper": 55}, False)
        for name in ("ZF_TOLERANCE_LIMIT", "ZF_LCB_SHARE", "ZF_LCB_BETWEEN")
        for model in ("normal", "lognormal", "weibull", "nonparametric")
    ),
    Bound("ZF_TOLERANCE_LIMIT", data.VALUES, {"model": "hanson-koopmans", "side": "lower"}, False),
    Bound("ZF_LCB_PPK", data.VALUES, {"limit": 46, "side": "lower"}, False),
]
