"""The `alt` template."""

from zfxl.analyses.alt import ANALYSIS
from zfxl.formulas.families.stresses import ZF_LCB_ALT
from zfxl.templates import life_checks
from zfxl.templates.kit import Template, Workbook, call

_TABLE = (
    "Type each unit's time, F if it failed at that time or S if it had not failed, and its stress level. Type a "
    "temperature in °C. The last three columns are optional. For a failure that was found at an inspection, put the "
    "previous inspection (or 0) under Last seen working."
)
_LEVELS = "An acceleration factor is the fitted life at use conditions divided by the fitted life at that level."
_SHARED = "model law times status stress use confidence method count since"
_EXAMPLE = {
    85: ((2350, 3180, 3720), 9),
    105: ((840, 1190, 1420, 1660, 1950, 2380), 0),
    125: ((260, 390, 470, 560, 690, 830), 0),
}


def lay_out(book: Workbook) -> None:
    book.ask()
    book.data(_TABLE)
    formulas = {
        "one": call(ZF_LCB_ALT, _SHARED, t="mission_time"),
        "two": call(ZF_LCB_ALT, f"{_SHARED} stress2", t="mission_time", law2="law2_", use2="use2_"),
    }
    formula = book.workings.headline("lcb", formulas, book.pieces.cell("Stresses", 'IF(COUNT(stress2)=0,"one","two")'))
    _cross_check(book)
    book.results(13, formula)
    book.report.told("slopes", 3)
    book.report.table("b_lives")
    book.report.table("models")
    book.report.told("models", 1)
    book.report.chart("probability")
    book.report.chart("stress")
    book.listing("Levels", "levels", _LEVELS, (180, 90, 90, 130, 120))
    book.certify("probability", {"Requirement": 2, "Test data": 3, "Method": 3})


def _cross_check(book: Workbook) -> None:
    """For one stress and exact times. Each row's scale is that at use, divided by its acceleration factor."""
    workings, law = book.workings, book.chosen("law")
    failed = workings.line(
        "Failures, if all times are exact", f"IF(COUNT(since,stress2)=0,{life_checks.failures(book)},NA())"
    )
    level = "(stress+(times=0)*use)"
    steps = {
        "Arrhenius": f"(1/({level}+273.15)-1/(use+273.15))/8.617333262E-5",
        "Power": f"LN(use/{level})",
        "Exponential": f"(use-{level})",
    }
    for name, step in steps.items():
        ours = f'IF(AND({law}="{name}",{book.chosen("model")}<>"Lognormal",ISNUMBER(scale)),loglik,NA())'
        plain = life_checks.weibull_loglik(failed, f"times/scale/EXP(slope*{step})")
        shift = f'IF({law}="{name}",IFERROR(slope*SUMPRODUCT({life_checks.UNITS}*{life_checks.FAILED}*{step}),0),0)'
        plain += "-" + book.pieces.cell(f"Logarithms of the scales, {name} law", shift)
        workings.cross_check(f"Log-likelihood, {name} law, in plain functions", ours, plain)


TEMPLATE = Template(
    ANALYSIS,
    "Accelerated life test: life at use conditions from several stress levels",
    lay_out,
    example=[
        row
        for level, (failures, survivors) in _EXAMPLE.items()
        for row in [
            *((time, "F", level, 1, None, None) for time in failures),
            (4000, "S", level, survivors, None, None),
        ]
        if row[3]
    ],
    example_inputs={"mission_time": 8760, "confidence": 0.9, "required": 0.9, "use": 55},
    room=2000,
    requirement=("mission_time", "confidence", "required", "use"),
)
