"""The `degradation` template."""

from zfxl.analyses.degradation import ANALYSIS
from zfxl.formulas.families.life import ZF_LCB_FIT
from zfxl.formulas.families.stresses import ZF_CROSSING_TIMES, ZF_LCB_ALT
from zfxl.templates.kit import Formula, Template, Workbook, answer, call, listing
from zfxl.templates.kit.expressions import either, quoted
from zfxl.templates.kit.screen import Screen

_TABLE = (
    "Type one row for each reading: the name of the unit, the time of the reading, and the measured value. Each unit "
    "needs readings at two or more times. Stress is only for a test at several levels, with a temperature in °C. If "
    "your table has a column for each unit or for each time, import it."
)
_UNITS = "F is a projected failure. S is a unit that does not move toward the limit, at the time of its last reading."
_LEVELS = (
    "For a test at several levels, fill in Stress on the Data sheet, and the law and the stress at use conditions on "
    "the Report sheet. An acceleration factor is the fitted life at use conditions divided by that at the level."
)
_READ_AT = (250, 500, 750, 1000)
_WEAR = {
    "A": (2.9, 6.2, 9.0, 12.1),
    "B": (3.8, 7.3, 11.2, 14.7),
    "C": (2.4, 4.6, 7.2, 9.4),
    "D": (3.2, 6.7, 9.8, 13.3),
    "E": (2.7, 5.3, 8.2, 10.8),
    "F": (3.5, 6.8, 10.5, 13.8),
    "G": (2.1, 4.4, 6.4, 8.7),
    "H": (2.8, 5.8, 8.5, 11.5),
}
_READINGS = [
    (f"Unit {name}", time, value)
    for name, values in _WEAR.items()
    for time, value in zip(_READ_AT, values, strict=True)
]


def lay_out(book: Workbook) -> None:
    # One more input would not fit on a laptop's screen.
    book.ask(elsewhere=("stress_unit",))
    book.data(_TABLE)
    projected = call(ZF_CROSSING_TIMES, "unit times values limit side path")
    fitted = call(
        ZF_LCB_FIT, "model confidence method", times="projected_times", status="their_status", t="mission_time"
    )
    across = call(
        ZF_LCB_ALT,
        "model law use confidence method",
        times="projected_times",
        status="their_status",
        stress="their_stress",
        t="mission_time",
    )
    by_factor = either("ISNUMBER(acceleration)", ", with the times multiplied by the factor")
    first = either(f'{book.chosen("limit_type")}="Relative"', f"={projected} on the relative readings", f"={projected}")
    second = either("ISNUMBER(slope)", f"={across}", Formula(f"{quoted(f'={fitted}')}&{by_factor}"))
    book.results(12, book.pieces.cell("The formulas", f'{first}&", and then "&{second}'))
    _cross_check(book)
    book.report.told("shape", 2)
    book.report.table("paths")
    book.report.table("b_lives", "B-lives")
    book.report.table("models")
    book.report.told("models", 1)
    book.report.chart("paths")
    book.report.chart("probability")
    book.listing("Units", "units", _UNITS, (200, 90, 120, 120, 80, 120), numeric=(3, 5))
    _show_the_levels(book)
    book.certify("paths", {"Requirement": 2, "Test data": 2, "Method": 3, "Acceleration": 2})


def _show_the_levels(book: Workbook) -> None:
    page = book.page("Levels", (120, 120, 110, 110, 120, 114))
    page.title("Stress levels")
    page.paragraph(_LEVELS, "note")
    Screen(book, page).ask(["stress_unit"])
    page.advance(6)
    book.plotted("stress").draw(page, page.advance(316), 1, 686, 310)
    page.paragraph(page.result(book.pieces.text("note.slopes")), "statement regular", lines=2)
    listing.add(book, page, "levels", length=0)


def _cross_check(book: Workbook) -> None:
    """The first unit's time on a linear path, if a plain comparison of names finds all of its readings."""
    workings, own = book.workings, "(unit=INDEX(unit,1))*ISNUMBER(times)"
    first = workings.array("first")
    readings, status, time, start = (answer.element(first, str(at)) for at in (1, 2, 3, 4))
    count = workings.step("Readings of the first unit", "sample_size", f"SUMPRODUCT({own})")
    mean_time, mean_value = (
        workings.step(f"Their mean {what}", "sample_size", f"IFERROR(SUMPRODUCT({own}*{column})/{count},0)")
        for what, column in (("time", "times"), ("value", "values"))
    )
    slope = f"SUMPRODUCT({own}*(times-{mean_time})*(values-{mean_value}))/SUMPRODUCT({own}*(times-{mean_time})^2)"
    at_first = f"{own}*(times={start})"
    initial = f"IFERROR(SUMPRODUCT({at_first}*values)/SUMPRODUCT({at_first}),NA())"
    own_limit = workings.step(
        "Its limit", "sample_size", f'limit*IF({book.chosen("limit_type")}="Relative",{initial},1)'
    )
    applies = f'AND({book.chosen("path")}="Linear",{count}={readings},{status}=1)'
    ours = f"IFERROR(IF({applies},{time},NA()),NA())"
    workings.cross_check(
        "Its projected time, in plain functions", ours, f"{mean_time}+({own_limit}-{mean_value})/({slope})"
    )


TEMPLATE = Template(
    ANALYSIS,
    "Degradation test: life from repeated readings of wear or drift",
    lay_out,
    example=[(*reading, None) for reading in _READINGS],
    fuller_example=[(*reading, 85 if reading[0][-1] in "ACEG" else 105) for reading in _READINGS],
    fuller_inputs={"use": 70},
    example_inputs={"mission_time": 1200, "confidence": 0.9, "required": 0.9, "limit": 30, "side": "Upper"},
    room=2000,
    has_a_long_statement=True,
    requirement=("mission_time", "confidence", "required", "limit"),
    also_asked=("limit_type",),
    asked_with_a_column={"stress": ("law", "use")},
    # The example's limit means nothing beside other readings.
    safer_defaults=lambda _: {"limit": None, "side": None},
)
