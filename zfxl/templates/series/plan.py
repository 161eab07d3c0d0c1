"""The Plan sheet of the `series` template: the cheapest test that would show the requirement."""

from zfxl.templates.kit.expressions import percent, quoted, sentence
from zfxl.templates.kit.gate import Gate, check_call, unless
from zfxl.templates.kit.page import Formula, GridColumn
from zfxl.templates.kit.report import Report
from zfxl.templates.kit.table import InputTable

# Each line reads the whole table again.
_MOST_COMPONENTS = 200
_ENOUGH = "The tests already made show this, so no more are needed."
_MORE = "Adding the last column to the tests already made is enough."


def add_sheet(report: Report, main: Gate, table: InputTable) -> None:
    purpose = (
        "The cheapest numbers of units that show the requirement, if none fails. Costs come from the Report sheet."
    )
    page, rows = report.page("Plan", "Test plan", purpose), table.rows
    time, shape, cost, quantity = (rows[f"plan_{key}"] for key in ("test_time", "shape", "cost", "quantity"))
    call = f"ZF_PLAN_SYSTEM({time},{shape},mission_time,required,confidence,method,{cost},{quantity})"
    too_long = (
        f"This sheet plans up to {_MOST_COMPONENTS} components. For more, enter ZF_PLAN_SYSTEM as an array formula."
    )
    checks = (
        ("Few enough components", unless(f"COUNT({time})<={_MOST_COMPONENTS}", too_long)),
        (
            "Costs for all or for none",
            unless(
                f"OR(COUNT({cost})=0,COUNT({cost})=COUNT({time}))",
                "Type a cost on the first row of every component, or on none.",
            ),
        ),
    )
    gate = report.gate("the plan", checks=checks, ask=check_call(call), after=main)
    page.gap()
    summary = sentence(
        "A plan for {r} at {mission_time} {time_unit} with {c} confidence, by {method}. {state}",
        r=percent("required"),
        c=percent("confidence"),
        state=f'IF(verdict="PASS",{quoted(_ENOUGH)},{quoted(_MORE)})',
    )
    page.paragraph(Formula(gate.shown(summary, "No plan.")), "prose bold", lines=1)
    report.notice(page, gate)

    def own(formula: str) -> str:
        return f'IF({table.copy("plan_shape")}="","",{formula})'

    units, exposure = table.copy("units"), table.copy("exposure")
    pooled = f"INT(SUMIF({rows['first']},@k,{rows['exposure']})/{exposure}*{units}+1E-9)"
    tested = f"IF({table.copy('size')}=1,{units},{pooled})"
    page.sheet.repeat_rows(page.row - 1)
    page.grid(
        [
            GridColumn("row", "Row", own("@k"), "quiet small plain"),
            GridColumn("component", "Component", own(table.copy("component")), "left plain"),
            GridColumn("time", "Test time per unit", own(table.copy("test_time")), "plain"),
            GridColumn(
                "cost", "Cost of a test unit", own(f'IF({table.copy("cost")}="",1,{table.copy("cost")})'), "plain"
            ),
            GridColumn(
                "tested",
                "Units tested (pooled rows: their worth at this time)",
                own(gate.shown(tested, "")),
                "plain",
                2,
            ),
            GridColumn(
                "needed", "Units in the cheapest plan", own(gate.shown(f"0+INDEX({call},@k,1)")), "bold plain", 2
            ),
            GridColumn(
                "more",
                "More units to test",
                own(gate.shown('IF(verdict="PASS",0,MAX(0,@needed-@tested))', "")),
                "plain",
                2,
            ),
        ],
        table.capacity,
    )
