"""The `series` template."""

from zfxl.analyses.core.analysis import MOST_LISTED
from zfxl.analyses.series import ANALYSIS
from zfxl.analyses.series.bounds import result_name
from zfxl.formulas.families.series import ZF_LCB_IMP1, ZF_LCB_IMP2A, ZF_LCB_IMP2B, ZF_LCB_LFG
from zfxl.templates.kit import GridColumn, Template, Workbook, call, pick
from zfxl.templates.kit.answer import element
from zfxl.templates.kit.data_sheet import entry

_FUNCTIONS = {"LFG": ZF_LCB_LFG, "IMP-1": ZF_LCB_IMP1, "IMP-2a": ZF_LCB_IMP2A, "IMP-2b": ZF_LCB_IMP2B}
_AS_RUN = "units test_time shape confidence component quantity failures failure_time acceleration"
_TABLE = (
    "Use one row for each group of units that were tested in the same way. Rows with the same component name are "
    "pooled. The last four columns are optional. To plan a test, leave the units and failures blank, and see the Plan "
    "sheet."
)
_COMPONENTS = (
    "With IMP-2b, each component has its own bound, which covers its whole quantity in the system. The product of "
    "these bounds is the system bound, and the product of their confidence levels is the stated confidence level."
)


def lay_out(book: Workbook) -> None:
    book.ask()
    book.data(_TABLE)
    formulas = {
        method: book.workings.headline(result_name(method), call(function, _AS_RUN, t="mission_time"))
        for method, function in _FUNCTIONS.items()
    }
    _cross_check(book)
    book.results(4, pick(book.chosen("method"), formulas))
    book.report.table("bounds")
    book.report.chart("reliability")
    book.report.chart("risk")
    book.listing("Components", "components", _COMPONENTS, (170, 52, 58, 62, 86, 90, 100))
    book.listing("Plan", "plan", book.pieces.text("note.plan"), (160, 80, 72, 72, 72, 72, 80), numeric=range(1, 7))
    sheet = book.screen(
        "Robustness", "Robustness", "How much the result depends on the stated shapes and the arithmetic."
    )
    sheet.calculator("robustness", is_alone=True)
    sheet.table("shapes")
    sheet.table("verification")
    sheet.told("verification", 1)
    sheet.chart("shapes")
    book.certify("reliability", {"Requirement": 2, "Test data": 4, "Method": 2, "Acceleration": 2})


def _cross_check(book: Workbook) -> None:
    """Each component's weight from the table itself. Only its confidence level is zfxl's."""
    row, pooled, risk = (element(book.workings.array(key), "@n") for key in ("row", "pooled", "risk"))
    same = f"(component={entry('component')})"
    factor = f"IF(ISNUMBER({entry('acceleration')}),{entry('acceleration')},1)"
    to_missions = f"*{factor}/mission_time)^{entry('shape')}"
    lasted = f"({entry('units')}-@failures)*({entry('test_time')}{to_missions}"
    alone = f"{lasted}+@failures*(N({entry('failure_time')}){to_missions}"
    to_missions = "*(acceleration+(acceleration=0))/mission_time)^(shape+(shape=0))"
    together = f"SUMPRODUCT({same}*((units-failures)*(test_time{to_missions}+failures*(failure_time{to_missions}))"
    # Too near to 1, a level has lost the digits that the gamma quantile needs.
    limit = "IF(@failures=0,-LN(@risk),IF(@risk>1E-8,GAMMAINV(@level,@failures+1,1),NA()))"
    steps = {
        "pooled": pooled,
        "risk": risk,
        "level": "1-@risk",
        "failures": f"IF(@pooled=1,{entry('failures')},SUMPRODUCT({same}*failures))",
        "alone": f"IF(@pooled=1,{alone},NA())",
        # zfxl also pools names that differ in their spaces, which these formulas do not.
        "missions": f"IF(@pooled=1,0+@alone,IF(SUMPRODUCT({same}*1)=@pooled,{together},NA()))",
        "weight": f"MAX(1,N({entry('quantity')}))/@missions",
        "bound": f"IF(@risk>0,EXP(MAX(-700,-@weight*{limit})),1)",
    }
    columns = [GridColumn("n", "n", range(1, MOST_LISTED + 1)), GridColumn("row", "row", f'IFERROR({row},"")')]
    columns += [GridColumn(key, key, f'IF(@row="","",IFERROR({formula},""))') for key, formula in steps.items()]
    grid = book.workings.long_table("The components' weights", columns, MOST_LISTED)
    weights = grid["weight"]
    # A weight that overflowed is missing, and so are those of a very long table.
    complete = f"AND(COUNT({weights},{grid['bound']})=2*COUNT({grid['row']}),SUM({grid['pooled']})=COUNT(units))"
    if_unfailed = "IF(SUM(failures)=0,{},NA())".format
    for label, ours, plain in (
        ("LFG, in plain functions", "lcb_lfg", if_unfailed(f"EXP(LN(1-confidence)*MAX({weights}))")),
        (
            "IMP-2a, in plain functions",
            "lcb_imp2a",
            if_unfailed(f"EXP(LN(1-confidence^(1/COUNT({weights})))*SUM({weights}))"),
        ),
        ("IMP-2b, from the components' bounds", "lcb_imp2b", f"PRODUCT({grid['bound']})"),
        (
            "Product of the components' confidence levels",
            "IF(ISNUMBER(lcb_imp2b),confidence,NA())",
            f"PRODUCT({grid['level']})",
        ),
    ):
        book.workings.cross_check(label, ours, f"IF({complete},{plain},NA())")


TEMPLATE = Template(
    ANALYSIS,
    "Series system: reliability from life tests of its components",
    lay_out,
    example=(
        ("Impeller", 12, 1500, 1.8, 0, 1, None, None, None),
        ("Bearing", 10, 2000, 2.2, 0, 1, None, None, None),
        ("Seal", 8, 1800, 1.5, 0, 1, None, None, None),
        ("Shaft", 15, 1200, 2.5, 0, 1, None, None, None),
        ("Controller", 20, 3000, 1.0, 0, 1, None, None, None),
    ),
    example_inputs={"mission_time": 200, "confidence": 0.9, "required": 0.95},
    requirement=("mission_time", "confidence", "required"),
    columns_of_the_design=("component", "test_time", "shape", "quantity", "cost", "acceleration"),
)
