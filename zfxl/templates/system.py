"""The `system` template."""

from zfxl.analyses.system import ANALYSIS
from zfxl.analyses.system.steps import MOST_COMPONENTS, MOST_STEPS, WORKING
from zfxl.formulas.families.diagrams import ZF_LCB_DIAGRAM, ZF_TQ_DIAGRAM
from zfxl.templates.kit import Formula, GridColumn, Template, Workbook, call
from zfxl.templates.kit.answer import element
from zfxl.templates.kit.data_sheet import entry
from zfxl.templates.kit.page import Grid

_AS_RUN = "diagram component units test_time shape confidence failures failure_time acceleration"
_TABLE = (
    "Use one row for each group of units that were tested in the same way, with the component's name from the diagram. "
    "For pass/fail trials of one mission each, leave the duration and the shape blank. The last three columns are "
    "optional. To plan a test, leave the units and failures blank, and see the Plan sheet."
)


def lay_out(book: Workbook) -> None:
    book.ask()
    book.data(_TABLE, remark=book.pieces.text("note.limits"))
    book.pieces.cell("Mission", "IF(ISNUMBER(mission_time),mission_time,1)", "_mission")
    formula = book.workings.headline("lcb", call(ZF_LCB_DIAGRAM, _AS_RUN, t="_mission"))
    book.workings.headline("life", call(ZF_TQ_DIAGRAM, _AS_RUN, q="required"))
    _cross_check(book)
    book.report.told("structure", 4)
    book.results(4, formula)
    book.report.told("limits", 4)
    book.report.diagram("See the Diagram sheet.")
    book.report.chart("reliability")
    book.report.chart("gains")
    book.large_diagram()
    book.listing("Worst case", "components", book.pieces.text("note.limits"), (170, 62, 80, 62, 62, 100, 100))
    book.listing("Plan", "plan", book.pieces.text("note.plan"), (160, 80, 72, 72, 72, 72, 80), numeric=range(1, 7))
    book.certify("reliability", {"Requirement": 1, "Structure": 4, "Test data": 3, "Method": 2, "Acceleration": 2})


def _cross_check(book: Workbook) -> None:
    """The worst case's reliability from the table itself. Only the shares of the allowance are zfxl's."""
    workings, page, components = book.workings, book.pieces.page, _components(book)
    given = [0, 1, *(components.cell("reliability", n) for n in range(1, MOST_COMPONENTS + 1))]
    count, earlier = len(given) + MOST_STEPS, ("block", "if_working", "if_failed")
    columns = [GridColumn("n", "Step", range(1, count + 1))]
    for key in earlier:
        columns.append(GridColumn(key, key, f'IFERROR({element(workings.array(key), f"@n-{len(given)}")},"")'))
    steps = workings.long_table("The worst case, step by step", [*columns, GridColumn("value", "value", "0")], count)
    for n in range(1, count + 1):
        # Only the steps above, or the formula would refer to itself.
        above = page.reference(steps.top, steps.columns["value"], steps.top + max(n - 2, 0))
        a, b, c = (f"INDEX({above},{steps.cell(key, n)})" for key in earlier)
        formula = Formula(f'IF({steps.cell("block", n)}="","",IFERROR({a}*{b}+(1-{a})*{c},""))')
        page.put(steps.top + n - 1, steps.columns["value"], given[n - 1] if n <= len(given) else formula, "")
    last = f"{WORKING + MOST_COMPONENTS}+COUNT({steps['block']})"
    workings.cross_check("The worst case, in plain functions", "lcb", f"0+INDEX({steps['value']},{last})")


def _components(book: Workbook) -> Grid:
    """Those with a share of the allowance."""
    workings = book.workings
    delta = workings.step("Δ(all failures)", "lcb", "GAMMAINV(confidence,SUM(failures)+1,1)")
    row, pooled, share = (element(workings.array(key), "@n") for key in ("row", "pooled", "share"))
    same, per_mission = f"(component={entry('component')})", "*(acceleration+(acceleration=0))/_mission"
    lasted = f"(units-failures)*(test_time{per_mission}+(test_time=0))^(shape+(shape=0))"
    failed = f"failures*(failure_time{per_mission})^(shape+(shape=0))"
    steps = {
        # zfxl also pools names that differ in their spaces, which these formulas do not.
        "missions": f"IF(SUMPRODUCT({same}*1)={pooled},SUMPRODUCT({same}*({lasted}+{failed})),NA())",
        "reliability": f"EXP(MAX(-700,-{share}*{delta}/@missions))",
    }
    columns = [GridColumn("n", "n", range(1, MOST_COMPONENTS + 1)), GridColumn("row", "row", f'IFERROR({row},"")')]
    columns += [GridColumn(key, key, f'IF(@row="","",IFERROR({formula},""))') for key, formula in steps.items()]
    return workings.long_table("The components of the worst case", columns, MOST_COMPONENTS)


_SUPPLY = "series(Controller, parallel(series(Rectifier, Filter), series(Battery, Inverter)))"
TEMPLATE = Template(
    ANALYSIS,
    "Block diagram: reliability from tests of its components",
    lay_out,
    example=(
        ("Controller", 180, 1200, 2.2, 0, None, None, None),
        ("Rectifier", 3, 2600, 1.5, 0, None, None, None),
        ("Filter", 4, 2800, 1.0, 0, None, None, None),
        ("Battery", 9, 1400, 2.2, 0, None, None, None),
        ("Inverter", 6, 1600, 1.0, 0, None, None, None),
    ),
    example_inputs={"diagram": _SUPPLY, "mission_time": 1000, "confidence": 0.9, "required": 0.985},
    # Only a requirement that is not met yet has a plan.
    fuller_inputs={"required": 0.999},
    requirement=("diagram", "mission_time", "confidence", "required"),
    safer_defaults=lambda _: {"diagram": None, "mission_time": None},
    also_asked=("mission_time",),
    columns_of_the_design=("component", "test_time", "shape", "cost", "acceleration"),
)
