"""The `lifedata` template: reliability from a few failures among survivors."""

from collections.abc import Collection

from zfxl.methods import checks
from zfxl.tables import columns
from zfxl.templates.kit import Rows, Template, charts, observed, styles
from zfxl.templates.kit.expressions import bound_percent, bound_shown, figures, percent, position, quoted, sentence
from zfxl.templates.kit.gate import Gate, check_call, unless
from zfxl.templates.kit.inputs import TIME_UNIT, Input
from zfxl.templates.kit.page import Formula, Grid, GridColumn, PanelLine
from zfxl.templates.kit.report import Report
from zfxl.templates.kit.table import InputTable, Shown
from zfxl.templates.lifedata import plot
from zfxl.templates.lifedata.method import METHOD_TEXT

COLUMNS = (columns.TIMES, columns.STATUS, columns.COUNT)
# Malinovsky and Belotserkovskii's data.
EXAMPLE: Rows = (
    *((time, "F", 1) for time in (15.1, 23.3, 27.8, 32.5, 58.3)),
    *((time, "S", 1) for time in (10, 12.7, 15.6, 20.3, 25.5)),
)
_METHODS = ("Bayes", "LR", "Wald", "Weibayes")
INPUTS = (
    Input("mission_time", "Mission time", 15, checks.POSITIVE, "In the same unit as the table."),
    TIME_UNIT,
    Input("confidence", "Confidence", 0.9, checks.PROBABILITY, "One-sided."),
    Input("required", "Required reliability", 0.9, checks.PROBABILITY),
    Input(
        "model",
        "Model",
        "DM",
        ("DM", "Weibull", "Weibull3"),
        "DM is Birnbaum-Saunders. Weibull3 estimates the location.",
    ),
    Input("method", "Method for the verdict", "Bayes", _METHODS, "LR is the likelihood ratio. Choose before the test."),
    Input("shape_min", "Prior: lowest shape", 0.2, checks.SHAPE, "From earlier, similar products.", optional=True),
    Input("shape_max", "Prior: highest shape", 0.4, checks.SHAPE, "From earlier, similar products.", optional=True),
    Input("prior_mean", "Normal prior: mean", None, checks.SHAPE, "Blank for a uniform prior.", optional=True),
    Input("prior_sd", "Normal prior: sd", None, checks.POSITIVE, "Blank for a uniform prior.", optional=True),
    Input("known_scale", "Known scale", None, checks.POSITIVE, "Only if known from outside these data.", optional=True),
    Input("known_location", "Known Weibull location", None, checks.FINITE, optional=True),
    Input("known_shape", "Known shape, for Weibayes", None, checks.SHAPE, "A Weibull shape.", optional=True),
)
_PRIOR = "shape_min,shape_max,known_scale,known_location,prior_mean,prior_sd,count"


def _fit(what: str) -> str:
    return f'ZF_FIT(model,times,status,"{what}",known_location,count)'


def _mean(t: str) -> str:
    return f"ZF_BAYES_R(model,times,status,{t},{_PRIOR})"


def _bounds(t: str) -> list[str]:
    """The call for each of `_METHODS`."""
    return [
        f"ZF_LCB_BAYES(model,times,status,{t},confidence,{_PRIOR})",
        *(f'ZF_LCB_FIT(model,times,status,{t},confidence,"{m}",known_location,count)' for m in ("lr", "wald")),
        f"ZF_LCB_WEIBAYES(times,status,known_shape,{t},confidence,count)",
    ]


def _per_row_columns() -> list[GridColumn]:
    age = "(@times-location)"
    weibull = f"IF({age}<=0,0,IF(@failed>0,LN(shape/{age})+shape*LN({age}/scale),0)-({age}/scale)^shape)"
    z = plot.dm_score("@times")
    slope = "(SQRT(@times/scale)+SQRT(scale/@times))/(2*shape*@times)"
    dm = f"IF(@failed>0,LN({slope}/SQRT(2*PI()))-{z}^2/2,LN(NORMSDIST(-{z})))"
    return [
        *observed.columns("times", "MAX(1,N(@count))"),
        GridColumn("share_failed", "Share failed", 'IF(@surviving="","",1-@surviving)'),
        GridColumn("term", "Log-likelihood", f'IF(@units="","",IFERROR(@units*IF(_is_dm,{dm},{weibull}),""))'),
        GridColumn("exposure", "Missions run", 'IF(@units="","",IFERROR(@units*(@times/mission_time)^known_shape,""))'),
    ]


def build(rows: Rows) -> bytes:
    report = Report(
        "lifedata",
        "Life data: reliability from a few failures",
        "Fill in the yellow cells. The last five inputs, and the units in the table, may be left blank.",
        check_lines=4,
    )
    front, workings, top = report.front, report.workings, report.inputs(INPUTS)
    shown = [Shown("share_failed", "Share failed by then", "percent1", 2)]
    table = InputTable(report, "Failures and survivors", COLUMNS, rows, _per_row_columns(), shown)
    data = report.gate("the data", INPUTS, table.checks())
    workings.line("The model is DM", f"IFERROR({position('model', ['DM'])}=1,FALSE)", name="_is_dm")
    fit = report.gate("the fit", ask=check_call(_fit("shape")), after=data)
    for what in ("shape", "scale", "location", "loglik"):
        fit.result(f"Fitted {what}", _fit(what), what)
    gates = _method_gates(report, data)
    used, gate = _verdict_gate(report, data, fit, gates, table.rows)

    workings.section("Results, unrounded")
    bounds = [
        workings.line(f"Bound, {name}", own.guarded(call, '""'))
        for name, own, call in zip(_METHODS, gates, _bounds("mission_time"), strict=True)
    ]
    gates[0].result("Posterior mean", _mean("mission_time"), "posterior_mean")
    gates[0].result("Bayesian bound", bounds[0], "lcb_bayes")
    classical = workings.line("Classical method shown", f"IF({used}>1,{used},IF({gates[1].ready},2,4))")
    available = f"CHOOSE({classical},FALSE,{','.join(own.ready for own in gates[1:])})"
    workings.line(
        "Classical bound", f"IF({available},CHOOSE({classical},{','.join(bounds)}),NA())", name="lcb_classical"
    )
    gate.result("Bound for the verdict", f"CHOOSE({used},{','.join(bounds)})", "lcb")
    differs = report.cross_check(data, _plain_results(table.rows, bounds[3]))
    front.panel(top, "Results", (), _result_lines(data, fit, gates, bounds, used, table.rows), span=2)
    report.conclude(gate, "lcb", "lcb>=required", _statement(used), differs)

    name = workings.line("Its name", f'CHOOSE({classical},{",".join(map(quoted, _METHODS))})&" bound"')
    curves = (
        charts.Curve("Posterior mean", gates[0].guarded(_mean("@t")), styles.GREEN, "dash_dot"),
        charts.Curve("Bayes bound", gates[0].guarded(_bounds("@t")[0]), styles.BLUE),
        charts.Curve(
            f"={name}",
            f"IF({available},0+CHOOSE({classical},0,{','.join(_bounds('@t')[1:])}),NA())",
            styles.ORANGE,
            "dash",
        ),
    )
    over_time = charts.over_time(workings, data, "Reliability over time", "2*mission_time", curves)
    charts.place(front, over_time, plot.probability_plot(report, data, table.rows))
    report.explain(METHOD_TEXT)
    return report.to_bytes()


def _method_gates(report: Report, data: Gate) -> list[Gate]:
    needs = {
        "Bayes": unless("COUNT(shape_min,shape_max)=2", "Bayes needs the prior's lowest and highest shape. Type both."),
        "Weibayes": unless(
            "AND(ISNUMBER(known_shape),N(known_location)=0)",
            "Weibayes needs a known shape, and no location. Type the shape.",
        ),
    }
    return [
        report.gate(
            name, checks=[("It has its inputs", needs[name])] if name in needs else (), ask=check_call(call), after=data
        )
        for name, call in zip(_METHODS, _bounds("mission_time"), strict=True)
    ]


def _verdict_gate(report: Report, data: Gate, fit: Gate, gates: list[Gate], rows: Grid) -> tuple[str, Gate]:
    """The method that the verdict uses: the chosen one, or Weibayes where the data allow no other."""
    page = report.workings
    page.section("The method for the verdict")
    chosen = page.line("Chosen", f"IFERROR(MAX(1,{position('method', _METHODS)}),1)")
    works = f"CHOOSE({chosen},{','.join(own.ready for own in gates)})"
    unfittable = f"IF({chosen}=1,SUM({rows['failed']})=0,NOT({fit.ready}))"
    stuck = page.line("The data do not allow it", f"AND({data.ready},NOT({works}),{unfittable},{chosen}<4)")
    used = page.line("Used", f"IF(AND({stuck},{gates[3].ready}),4,{chosen})")
    said = page.line("Its outcome", f"CHOOSE({used},{','.join(own.message for own in gates)})", "small", wide=True)
    at_odds = f"IFERROR(AND({used}=1,{gates[0].ready},OR(shape<shape_min/1.5,shape>shape_max*1.5)),FALSE)"
    doubt = quoted(
        "Caution: the fitted shape lies far outside the prior. Check that the prior is for this model and product."
    )
    fallen_back = quoted("Caution: the chosen method cannot be used on these data, so the verdict uses Weibayes.")
    way_out = quoted(" Here: type the known shape for Weibayes.")
    extra = page.line(
        "Added caution", f'IF({used}<>{chosen},{fallen_back},IF({at_odds},{doubt},""))', "small", wide=True
    )
    ask = f'IF({extra}="",{said}&IF({stuck},{way_out},""),{extra}&IF({said}="OK",""," "&{said}))'
    return used, report.gate("the verdict", ask=ask, after=data)


def _plain_results(rows: Grid, weibayes: str) -> list[tuple[str, str, str]]:
    def total(key: str) -> str:
        return f"IF(COUNT({rows[key]})=COUNT({rows['units']}),SUM({rows[key]}),NA())"

    plain = f"IF(ISNUMBER({weibayes}),EXP(-GAMMAINV(confidence,SUM({rows['failed']})+1,1)/{total('exposure')}),NA())"
    return [("Log-likelihood of the fit", "loglik", total("term")), ("Weibayes bound", weibayes, plain)]


def _result_lines(
    data: Gate, fit: Gate, gates: list[Gate], bounds: list[str], used: str, rows: Grid
) -> list[PanelLine]:
    labels = ("Bayesian lower bound", "Likelihood-ratio lower bound", "Wald lower bound", "Weibayes lower bound")
    marked = [
        Formula(f'{quoted(label)}&IF({used}={n}," ● used for the verdict","")') for n, label in enumerate(labels, 1)
    ]
    return [
        *(
            (label, [own.shown(bound_shown(cell), "not available")], "percent4")
            for label, own, cell in zip(marked, gates, bounds, strict=True)
        ),
        (
            "Posterior mean: an estimate, not a bound",
            [gates[0].shown(bound_shown("posterior_mean"), "not available")],
            "percent4",
        ),
        *((f"Fitted {what}", [fit.shown(figures(what, "ROUND", 6), "no fit")], "") for what in ("shape", "scale")),
        ("Location", [fit.shown(figures("location", "ROUND", 6), "no fit")], ""),
        ("Log-likelihood", [fit.shown("ROUND(loglik,4)", "no fit")], ""),
        ("Units that failed", [data.shown(f"SUM({rows['failed']})")], "whole"),
        ("Units in all", [data.shown(f"SUM({rows['units']})")], "whole"),
    ]


def _statement(used: str) -> str:
    bayes = sentence(
        "Bayesian, {model}, shape from {shape_min} to {shape_max}{normal}{fixed}",
        normal='IF(ISNUMBER(prior_mean),", normal prior","")',
        fixed='IF(ISNUMBER(known_scale),", scale known","")',
    )
    how = f'CHOOSE({used},{bayes},"likelihood ratio, "&model,"Wald, "&model,"Weibayes, shape "&known_shape)'
    return sentence(
        "With {c} confidence (one-sided, {how}{shifted}) reliability at {mission_time} {time_unit} is at least {r}.",
        c=percent("confidence"),
        how=how,
        shifted='IF(N(known_location)<>0,", known location "&known_location,"")',
        r=bound_percent("lcb", "required"),
    )


def _safer_defaults(given: Collection[str]) -> list[tuple[str, str]]:
    """The example's prior must not decide the verdict on other data."""
    return [] if "shape_min" in given and "shape_max" in given else [("method", "LR")]


TEMPLATE = Template(
    "lifedata",
    build,
    COLUMNS,
    EXAMPLE,
    requirement=("mission_time", "confidence", "required", "model", "shape_min", "shape_max"),
    safer_defaults=_safer_defaults,
)
