"""The `programme` template."""

from zfxl.analyses.core.analysis import MOST_LISTED
from zfxl.analyses.programme import ANALYSIS
from zfxl.formulas.families.plans import ZF_LCB_DEMO
from zfxl.templates.kit import Formula, GridColumn, Template, Workbook, call
from zfxl.templates.kit.answer import element
from zfxl.templates.kit.data_sheet import entry
from zfxl.templates.kit.wide_sheet import Results

#: In pixels. With the results, they fill a screen of 1366 by 768.
_WIDTHS = (132, 88, 58, 66, 54, 44, 54, 72, 52, 54, 52, 46, 54, 52, 90)
_STEPS = (
    "1. On the Data sheet, type each requirement with its plan, in up to 200 rows. The smallest sample size appears "
    "beside it.",
    "2. Create the PDF report. Until there is a result, it is the test plan, for the customer to approve.",
    "3. Type the plan fingerprint above, from the approved plan. If there is evidence, it has a second part.",
    "4. After each test, type the units tested, the test duration and the failures. Type 0 if no unit failed.",
    "5. Create the PDF report again, and sign it.",
    "A row without a mission time is a pass/fail test. For another analysis, such as measurements, type the file "
    "name of its workbook under Evidence workbook. To remove a row, clear its cells.",
)
_SUMMARY = "The PDF report has this table on its first page, with the results of the evidence workbooks."


def lay_out(book: Workbook) -> None:
    book.ask(wide=("approved_plan",))
    book.wide_data(_WIDTHS, Results("by_row", (54, 58, 136)))
    book.report.section("Results")
    for name in ("plan_fingerprint", "requirement_count", "pass_count", "fail_count"):
        book.report.value(ANALYSIS.results[name], Formula(f'IF(_sound,IFERROR({name},""),"")'))
    book.report.told("next", 2)
    book.report.section("How to use this template")
    for step in _STEPS:
        book.report.note(step)
    _cross_check(book)
    book.listing("Summary", "summary", _SUMMARY, (260, 100, 90, 300, 190, 80, 160))
    lines = {"Plan fingerprint": 1, "Approved plan": 2, "Deviations": 2, "Acceptance": 2}
    book.certify(None, lines, words=("plan_fingerprint",))


def _cross_check(book: Workbook) -> None:
    """A call for every row would be slow, so only the first has the public formula. All have plain ones."""
    workings = book.workings
    has_ratio = f"COUNT({entry('mission_time')},{entry('shape')})=2"
    factor = f"IF(ISNUMBER({entry('acceleration')}),{entry('acceleration')},1)"
    steps = {
        "units": entry("units"),
        "failures": entry("failures"),
        "confidence": entry("confidence"),
        "ratio": f"IF({has_ratio},{entry('test_time')}*{factor}/{entry('mission_time')},1)",
        "shape": f"IF({has_ratio},{entry('shape')},1)",
        "ours": element(workings.array("bound"), "@n"),
        "plain": "BETAINV(1-@confidence,@units-@failures,@failures+1)^(@ratio^(-@shape))",
        "agrees": 'IF(@plain="",1,IF(ABS(@plain-@ours)<=1E-6,1,0))',
    }
    row = element(workings.array("row"), "@n")
    columns = [GridColumn("n", "n", range(1, MOST_LISTED + 1)), GridColumn("row", "row", f'IFERROR({row},"")')]
    columns += [GridColumn(key, key, f'IF(@row="","",IFERROR({formula},""))') for key, formula in steps.items()]
    grid = workings.long_table("The bound of each row", columns, MOST_LISTED)
    first = {key: grid.cell(key, 1) for key in ("units", "failures", "confidence", "shape")}
    workings.headline("first_lcb", call(ZF_LCB_DEMO, life_ratio=grid.cell("ratio", 1), **first))
    workings.cross_check(
        "Rows whose bound is repeated in plain functions", f"COUNT({grid['row']})", f"SUM({grid['agrees']})"
    )


TEMPLATE = Template(
    ANALYSIS,
    "Test programme: one plan and one report for all requirements",
    lay_out,
    example=(
        ("Motor life", "85 °C, rated load", 0.95, 0.9, 10_000, "h", 2, 8, 34, 2000, 1, 34, 2000, 1, None),
        ("Switch endurance", "Rated current", 0.99, 0.9, 5000, "cycles", 1.5, None, 29, 20_000, 0, 29, 20_000, 0, None),
        ("Cable pull", "150 N for 60 s", 0.9, 0.9, None, None, None, None, 22, None, 0, 22, None, 0, None),
        ("Water ingress", "IPX4", 0.9, 0.95, None, None, None, None, 46, None, 1, 46, None, 0, None),
    ),
    also_asked=("approved_plan",),
    columns_of_the_design=tuple(ANALYSIS.columns)[: tuple(ANALYSIS.columns).index("units")],
)
