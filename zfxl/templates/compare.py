"""The `compare` template."""

from zfxl.analyses.compare import ANALYSIS
from zfxl.formulas.families.fleets import ZF_COMPARE_LIFE
from zfxl.templates import life_checks
from zfxl.templates.kit import Template, Workbook, answer, call
from zfxl.templates.life_checks import FAILED, UNITS

_TABLE = (
    "Type each unit's design or supplier, its time, and F if it failed at that time or S if it had not failed. There "
    "must be exactly two groups. The new one needs no failures. A blank number of units means 1."
)
_COUNTS = "These calculators need only counts. Each is independent, and neither changes the Report sheet."
_MTBF = {"new_time": 9000, "new_failures": 0, "old_time": 7000, "old_failures": 4}
_TRIALS = {"new_trials": 60, "new_failed": 0, "old_trials": 50, "old_failed": 4}


def lay_out(book: Workbook) -> None:
    book.ask()
    book.data(_TABLE)
    formula = book.workings.headline(
        "lcb_ratio", call(ZF_COMPARE_LIFE, "model times status group new confidence count since")
    )
    _cross_check(book)
    book.results(6, formula)
    book.report.told("advice", 2)
    book.report.table("groups")
    book.report.table("models")
    book.report.told("models", 1)
    book.report.chart("probability")
    sheet = book.screen("Other comparisons", "Comparing MTBFs and pass/fail results", _COUNTS)
    for key in ANALYSIS.calculators:
        sheet.calculator(key)
    book.certify("probability", {"Requirement": 2, "Test data": 2, "Method": 3})


def _cross_check(book: Workbook) -> None:
    """Given the shape, a Weibull scale has a closed form. A plain comparison of names must find the same rows."""
    workings, failed = book.workings, life_checks.failures(book)
    rows = answer.element(workings.array("new_rows"), "1")
    applies = (
        f'AND({book.chosen("model")}<>"Lognormal",COUNT(since)=0,SUMPRODUCT(1*(group=new))={rows},ISNUMBER({failed}))'
    )
    new, old = (
        f"SUMPRODUCT({own}*{UNITS}*(times/MAX(times))^shape)/SUMPRODUCT({own}*{UNITS}*{FAILED})"
        for own in ("(group=new)", "(1-(group=new))")
    )
    ours = f"IFERROR(IF({applies},ratio,NA()),NA())"
    workings.cross_check("The ratio of lives, in plain functions", ours, f"({new}/({old}))^(1/shape)")


TEMPLATE = Template(
    ANALYSIS,
    "Comparison: does the new design last as long as the old one?",
    lay_out,
    example=(
        *(("Design A", time, "F", 1, None) for time in (430, 610, 720, 860, 950, 1120, 1310)),
        ("Design A", 1500, "S", 1, None),
        *(("Design B", time, "F", 1, None) for time in (980, 1270, 1460)),
        ("Design B", 1500, "S", 7, None),
    ),
    example_inputs={"new": "Design B", "required_ratio": 1, "confidence": 0.9, **_MTBF, **_TRIALS},
    room=2000,
    requirement=("required_ratio", "confidence"),
    inputs_of_a_lot=ANALYSIS.every_input.keys() - ANALYSIS.own_inputs.keys(),
    safer_defaults=lambda _: {"new": None},
)
