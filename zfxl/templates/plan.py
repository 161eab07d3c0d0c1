"""The `plan` template."""

from zfxl.analyses.plan import ANALYSIS
from zfxl.formulas.families.plans import ZF_PLAN_MTBF, ZF_PLAN_N, ZF_PLAN_TIME
from zfxl.templates.kit import Template, Workbook, call

_AS_PLANNED = (
    "Run the test as planned. Stopping early, or extending the test after a failure, invalidates the confidence level. "
    "For a test that may stop early, use the sequential test template."
)
_OTHER_PLANS = (
    "Each plan is independent, and none changes the verdict on the Report sheet. Only the last uses the acceleration "
    "factor."
)


def lay_out(book: Workbook) -> None:
    book.ask()
    workings, replaced = book.workings, book.chosen("replaced")
    factor = workings.line(
        "Acceleration factor, or 1", "IF(ISNUMBER(acceleration),acceleration,1)", "_acceleration_or_1"
    )
    shape = workings.line("Weibull shape, or 1", "IF(ISNUMBER(shape),shape,1)", "_shape_or_1")
    ratio = workings.line(
        "Test duration ÷ mission time",
        f"IF(ISNUMBER(test_time),test_time*{factor}/mission_time,1)",
        "_duration_over_mission",
    )
    total = call(ZF_PLAN_MTBF, "confidence failures", mtbf="-mission_time/LN(required)")
    units = call(ZF_PLAN_N, "confidence failures", reliability="required", life_ratio=ratio, shape=shape)
    time = call(ZF_PLAN_TIME, "confidence units shape failures", reliability="required", t="mission_time")
    by_units = workings.headline(
        "units_needed", {"yes": f"ROUNDUP({total}/({ratio}*mission_time),0)", "no": units}, replaced
    )
    by_time = workings.headline("time_needed", {"yes": f"{total}/units/{factor}", "no": f"{time}/{factor}"}, replaced)
    replacing = "GAMMAINV(confidence,failures+1,1)/units"
    hazard = f'IF({replaced}="yes",{replacing},-LN(BETAINV(1-confidence,units-failures,failures+1)))'
    plain = f"mission_time*(-{hazard}/LN(required))^(1/shape)/{factor}"
    workings.cross_check("The duration, in plain functions", "time_needed", plain)
    book.results(4, f"IF(AND(ISNUMBER(time_needed),NOT(ISNUMBER(units_needed))),{by_time},{by_units})")
    book.report.told("record", 2)
    book.report.note(_AS_PLANNED)
    book.report.table("by_failures")
    book.report.chart("trade")
    book.report.chart("oc")
    sheet = book.screen("Other plans", "Other plans", _OTHER_PLANS)
    for key in ANALYSIS.calculators:
        sheet.calculator(key)
    book.certify("trade", {"Requirement": 2, "Planned test": 1, "Acceptance": 1, "Method": 3, "Acceleration": 2})


TEMPLATE = Template(
    ANALYSIS,
    "Demonstration test plan: sample size and test duration",
    lay_out,
    example_inputs={"required": 0.9, "mission_time": 500, "confidence": 0.9}
    | {"units": 20, "test_time": 750, "failures": 1, "shape": 2}
    | {"risk_good": 0.95, "risk_bad": 0.9, "risk_producer": 0.2, "risk_consumer": 0.1, "prior_a": 8, "prior_b": 1}
    | {"mtbf_risk_good": 3000, "mtbf_risk_bad": 1000, "mtbf_risk_producer": 0.2, "mtbf_risk_consumer": 0.1}
    | {"mean_life": 1500, "mtbf": 1000, "total_time": 10_000, "failures_seen": 6},
    requirement=("required", "mission_time", "confidence", "units", "test_time", "shape"),
)
