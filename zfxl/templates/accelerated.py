"""The `accelerated` template."""

from zfxl.analyses.accelerated import ANALYSIS
from zfxl.analyses.core import fields
from zfxl.formulas.families.acceleration import ZF_FIT_RATE
from zfxl.templates.kit import Formula, Template, Workbook, call, own_lists

_TABLE = (
    "Use one row for each lot. The test duration is the hours that one unit ran, not the total device-hours. Give a "
    "test humidity or voltage for every lot, or for none. With a first failure time, failed units count only up to it."
)
_PROFILE = (
    "Type the time that the product spends at each temperature, in hours or as shares. Voltage is optional. Then clear "
    "the use temperature on the Report sheet, and the use voltage if you type voltages here."
)
_PARTS = 30
_LOTS = (
    "The lots are pooled: their equivalent device-hours are added, and so are their failures. Values are rounded down."
)
_FACTORS = (
    "These calculators give the acceleration factor for the series and plan templates. Each is independent, and none "
    "changes the Report sheet."
)
_FACTOR_EXAMPLES = {
    "arrhenius": (0.7, 55, 125),
    "power": (1.9, 50, 180),
    "peck": (0.8, 3, 32, 0.74, 85, 0.85),
    "norris": (0.122, 1.9, 0.33, 75, 50, 1, 125, 180, 48),
    "ageing": (2, 22, 55),
}


def lay_out(book: Workbook) -> None:
    book.ask()
    book.data(_TABLE)
    rate = call(
        ZF_FIT_RATE,
        "confidence",
        units="SUM(units)",
        test_hours="equivalent_hours/SUM(units)",
        failures="SUM(failures)",
    )
    formula = book.workings.headline("fit_rate", rate)
    step = book.workings.step
    use_temp = step("Use temperature, or its equivalent", "equivalent_hours", "IFERROR(profile_temp,use_temp)")
    use_stress = step("Use voltage, or its equivalent", "equivalent_hours", "IFERROR(profile_stress,N(use_stress))")
    heat = f"EXP(energy/8.617333262E-5*(1/({use_temp}+273.15)-1/(test_temp+273.15)))"
    humid, other = (
        f"((test_{what}+(test_{what}=0))/({use}+({use}=0)))^N({what}_exponent)"
        for what, use in (("humidity", "N(use_humidity)"), ("stress", use_stress))
    )
    exposure = "(units*test_time-ISNUMBER(failure_time)*failures*(test_time-failure_time))"
    hours = f"SUMPRODUCT({exposure}*{heat}*{humid}*{other})"
    book.workings.cross_check("Equivalent device-hours, in plain functions", "equivalent_hours", hours)
    plain = "1E9*GAMMAINV(confidence,SUM(failures)+1,1)/equivalent_hours"
    book.workings.cross_check("The failure rate, in plain functions", "fit_rate", plain)
    book.results(7, formula)
    book.report.told("advice", 2)
    book.report.chart("energy")
    book.report.chart("temperature")
    book.listing("Lots", "lots", _LOTS, (130, 58, 84, 84, 76, 84, 96, 60))
    _profile(book)
    sheet = book.screen("Factors", "Acceleration factors", _FACTORS)
    for key in ANALYSIS.calculators:
        sheet.calculator(key)
    book.certify("energy", {"Requirement": 1, "Test data": 3, "Method": 2, "Acceleration": 3})


def _profile(book: Workbook) -> None:
    page = book.page("Profile", (60, 130, 130, 130, 14, 530))
    page.title("Mission profile", to=4)
    page.paragraph(_PROFILE, "note", to=4)
    own_lists.add(book, page, "Part", range(1, _PARTS + 1))
    note = book.pieces.text("note.profile")
    said = Formula(f'IF({note}<>"",{note},IF(ISNUMBER(FIND("profile",check)),check,""))')
    page.put(2, 6, page.result(said), "statement regular")
    book.plotted("profile").draw(page, 3, 6, 526, 310, top=4)


TEMPLATE = Template(
    ANALYSIS,
    "Accelerated life test: failure rate (FIT) at use conditions",
    lay_out,
    example=(
        ("Lot A", 77, 1000, 125, 0, None, None, None),
        ("Lot B", 77, 2000, 125, 0, None, None, None),
        ("Lot C", 45, 500, 150, 0, None, None, None),
    ),
    example_inputs={"required_fit": 100, "confidence": 0.6, "use_temp": 55, "energy": 0.7, "service_life": 87_660}
    | {
        name: value
        for model, values in _FACTOR_EXAMPLES.items()
        for name, value in zip(fields.of(ANALYSIS.calculators[model].inputs), values, strict=True)
    },
    fuller_inputs={"use_temp": None, "profile_durations": [0.8, 0.2], "profile_temps": [40.0, 85.0]},
    also_asked=("use_temp",),
    requirement=("required_fit", "confidence", "use_temp", "energy"),
    safer_defaults=lambda _: {"service_life": None},
)
