"""The `selftest` template: every function against independent reference values, as calculated on this PC."""

from zfxl.analyses.selftest import ANALYSIS, METHOD, REQUIREMENT
from zfxl.formulas import CATALOGUE
from zfxl.formulas.families.information import ZF_VERSION
from zfxl.templates import selftest_cases
from zfxl.templates.kit import Formula, GridColumn, Template, Workbook, call, pick, quoted, styles
from zfxl.templates.kit.certificate import Item
from zfxl.templates.kit.expressions import either
from zfxl.templates.kit.workings import Outcome

_NO_ANSWER = "The zfxl functions have not responded on this PC. Press Enable Editing if asked, or run Check zfxl."
_FAILED = "Do not rely on this installation of zfxl. The Cases sheet shows which results differ."


def lay_out(book: Workbook) -> None:
    book.ask()
    book.report.note("As the product, type the name of this PC.")
    version = book.workings.line("Version that responded", f'IFERROR({call(ZF_VERSION)},"")')
    answered = book.workings.line("zfxl responded", f'ISNUMBER(FIND(LEFT({version}&"x",1),"0123456789"))')
    grid = selftest_cases.add_sheet(book, answered)
    functions, outcomes = grid["function"], grid["outcome"]
    agreeing = book.workings.line("Checks that agree", f'COUNTIF({outcomes},"agrees")')

    book.report.section("Results by function")
    outcome = f'IF({answered},IF(AND(@checks>0,@agree=@checks),"agrees","DIFFERS"),"not run")'
    by_function = book.report.page.grid(
        [
            GridColumn("function", "Function", sorted(CATALOGUE), "left", span=2),
            GridColumn("checks", "Checks", f"COUNTIF({functions},@function)"),
            GridColumn("agree", "In agreement", f'COUNTIFS({functions},@function,{outcomes},"agrees")'),
            GridColumn("outcome", "Outcome", outcome, span=2),
        ],
        len(CATALOGUE),
    )
    book.report.page.highlight(by_function["outcome"], f'$E{by_function.top}="DIFFERS"', styles.FAILED)

    def by_verdict(passed: str, failed: str, not_run: str) -> Formula:
        return pick("verdict", {"PASS": quoted(passed), "FAIL": quoted(failed), "NOT RUN": quoted(not_run)})

    checks = f"{grid.rows} checks of {len(CATALOGUE)} functions"
    statement = Formula(f'"In zfxl "&{version}&", "&{agreeing}&" of {checks} agree with their reference values."')
    book.settle()
    book.conclude(
        Outcome(
            verdict=f'IF({answered},IF({agreeing}={grid.rows},"PASS","FAIL"),"NOT RUN")',
            statement=either(answered, statement, "The self-test has not run on this PC."),
            check=by_verdict("OK", _FAILED, _NO_ANSWER),
            headline="verdict",
            caption=by_verdict("every check agrees", "at least one check differs", "not for signing"),
            state=by_verdict("pass", "fail", "stop"),
            cautions=by_verdict("None.", _FAILED, ""),
            title='""',
        ),
        [
            Item("Requirement", REQUIREMENT, 1),
            Item("Test data", f"{checks}. The Cases sheet lists them, each with the source of its reference value.", 2),
            Item("Method", METHOD, 2),
            Item("Assumptions", ANALYSIS.assumptions, 1),
        ],
        None,
    )


TEMPLATE = Template(ANALYSIS, "Self-test: every function against known results", lay_out, starts_uncalculated=True)
