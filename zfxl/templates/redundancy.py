"""The `redundancy` template."""

from zfxl.analyses.core.analysis import MOST_LISTED
from zfxl.analyses.redundancy import ANALYSIS
from zfxl.formulas.families.redundancy import ZF_TQ, ZF_TQ_EXACT
from zfxl.templates.kit import GridColumn, Template, Workbook, call, pick
from zfxl.templates.kit.answer import element
from zfxl.templates.kit.data_sheet import entry

_TESTS = "units test_time failures copies q confidence replaced failure_time"
_TABLE = (
    "Use one row for each subsystem. For a subsystem with one identical backup, type 2 units installed. If different "
    "subsystems back each other up, give them the same backup group. The last six columns are optional. To plan a "
    "test, leave the units tested, the duration and the failures blank, and see the Plan sheet."
)
_SUBSYSTEMS = "By the exact method, the system's reliable life is the shortest of these. More testing helps most there."


def lay_out(book: Workbook) -> None:
    book.ask()
    book.data(_TABLE, remark=book.pieces.text("note.structure"))
    book.pieces.cell("Replaced", book.chosen("replaced"), "_replaced")
    formulas = {
        "Exact": book.workings.headline("tq_exact", call(ZF_TQ_EXACT, f"{_TESTS} needed shape standby group")),
        "Published": book.workings.headline("tq", call(ZF_TQ, _TESTS)),
    }
    _cross_check(book)
    book.results(3, pick(book.chosen("method"), formulas))
    book.report.told("structure", 3)
    book.report.table("methods")
    book.report.diagram("The PDF report has all of it.")
    book.report.chart("reliability")
    book.listing("Subsystems", "subsystems", _SUBSYSTEMS, (160, 52, 70, 70, 66, 100, 110))
    page = book.listing(
        "Plan", "plan", book.pieces.text("note.plan"), (160, 70, 66, 90, 100, 110, 10, 530), range(1, 6)
    )
    book.plotted("boundary").draw(page, 1, page.last_column, 526, 330, top=6)
    book.certify("reliability", {"Requirement": 1, "Structure": 3, "Test data": 3, "Method": 2})


def _cross_check(book: Workbook) -> None:
    """A backup group has no closed form, so its life is zfxl's."""
    workings = book.workings
    delta = workings.step("Δ(all failures)", "tq_exact", "GAMMAINV(confidence,SUM(failures)+1,1)")
    row, of_group = (element(workings.array(key), "@n") for key in ("row", "group_life"))
    lost = f'(_replaced="no")*{entry("failures")}/{entry("units")}*({entry("test_time")}-N({entry("failure_time")}))'
    spare, shape = "@copies-@needed+1", f"IF(ISNUMBER({entry('shape')}),{entry('shape')},1)"
    cold = f'AND(@copies>1,ISNUMBER(SEARCH("c",{entry("standby")})))'
    steps = {
        "copies": entry("copies"),
        "needed": f"MAX(1,N({entry('needed')}))",
        "time": f"{entry('test_time')}-{lost}",
        "hazard": f"IF({cold},GAMMAINV(1-q,{spare},1)/@needed,-LN(BETAINV(q,@needed,{spare})))",
        "life": f"IF({of_group}>0,{of_group},@time*(@hazard*{entry('units')}/{delta})^(1/{shape}))",
    }
    table = [GridColumn("n", "n", range(1, MOST_LISTED + 1)), GridColumn("row", "row", f'IFERROR({row},"")')]
    table += [GridColumn(key, key, f'IF(@row="","",IFERROR({formula},""))') for key, formula in steps.items()]
    lives = workings.long_table("The subsystems' lives", table, MOST_LISTED)["life"]
    workings.cross_check(
        "Exact method, in plain functions", "tq_exact", f"IF(COUNT({lives})=COUNT(units),MIN({lives}),NA())"
    )
    single, duplicated = (workings.step(label, "tq", _rate(copies)) for label, copies in (("f1", 1), ("√f2", 2)))
    plain = f"-2*LN(q)/({single}+SQRT({single}^2-4*LN(q)*{duplicated}^2))"
    workings.cross_check("Published method, in plain functions", "tq", plain)


def _rate(copies: int) -> str:
    """A group's Δ over its smallest total test time; 0 for a group with no subsystem."""
    total = '(units*test_time-(_replaced="no")*failures*(test_time-failure_time)+(units=0))'
    return f"GAMMAINV(confidence,SUMIF(copies,{copies},failures)+1,1)*SUMPRODUCT(MAX((copies={copies})/{total}))"


TEMPLATE = Template(
    ANALYSIS,
    "System with redundancy: reliable life from tests of its subsystems",
    lay_out,
    # Pavlov and Tedeluri's first example.
    example=(
        ("Subsystem 1", 10, 200, 0, 1, 1, 1, "hot", None, None, None),
        ("Subsystem 2", 8, 300, 0, 1, 1, 1, "hot", None, None, None),
        ("Subsystem 3", 8, 200, 0, 2, 1, 1, "hot", None, None, None),
        ("Subsystem 4", 7, 150, 0, 2, 1, 1, "hot", None, None, None),
        ("Subsystem 5", 7, 100, 0, 2, 1, 1, "hot", None, None, None),
    ),
    example_inputs={"q": 0.9, "required_life": 60, "confidence": 0.95},
    requirement=("q", "required_life", "confidence"),
    columns_of_the_design=("subsystem", "copies", "needed", "shape", "standby", "cost", "group"),
    inputs_of_a_lot=("replaced",),
    also_asked=("replaced",),
)
