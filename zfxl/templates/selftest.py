"""The `selftest` template: every function against independent reference values, as calculated on this PC."""

import json
from typing import NamedTuple

from zfxl import reference_cases
from zfxl.formulas import CATALOGUE, cells
from zfxl.reference_cases import Case, flat
from zfxl.templates.kit import Rows, Template, styles
from zfxl.templates.kit.expressions import quoted, sentence
from zfxl.templates.kit.gate import check_call
from zfxl.templates.kit.page import Formula, Grid, GridColumn, Page
from zfxl.templates.kit.report import Report

_NOT_RUN = "The zfxl functions have not answered on this PC. Press Enable Editing if asked, or run Check zfxl."
_FAILED = "Do not rely on this copy of zfxl. The Cases sheet shows what differs."
_METHOD_TEXT = {
    "What is tested": (
        "Every zfxl function is called from a cell, as you would call it, and its result is compared with a reference "
        "value. Each value comes from a publication or from a computation that shares no code with zfxl; the Cases "
        "sheet names the source. Bad inputs must be refused, with a reason that names the cause.",
        "PASS needs every check to agree. The workbook is supplied with no results, so it shows NOT RUN until the "
        "functions have calculated it.",
    ),
    "As a validation record": (
        "Fill in the PC as the product, your name and the date, then print the Report and Cases sheets. A saved copy "
        "records the run that was saved; start a new one for each PC and each version.",
    ),
}


class _Check(NamedTuple):
    function: str
    call: str
    expected: object
    tolerance: object
    source: str


class _Arguments:
    """The ranges that the cases use, one column each."""

    def __init__(self, page: Page) -> None:
        self._page, self._top, self._ranges = page, page.row + 1, dict[str, str]()

    def written(self, argument: object) -> str:
        if not isinstance(argument, list):
            return "" if argument is None else quoted(argument) if isinstance(argument, str) else repr(argument).upper()
        key = json.dumps(argument)
        if key not in self._ranges:
            column = 3 + len(self._ranges)
            for row, value in enumerate(argument, self._top):
                self._page.put(row, column, value, "result plain")
            self._ranges[key] = self._page.reference(self._top, column, self._top + len(argument) - 1)
        return self._ranges[key]


def _checks(case: Case, arguments: _Arguments) -> list[_Check]:
    call = f"{case.fn}({','.join(map(arguments.written, case.args))})"
    if case.refusal_names:
        # The call itself must give no number, and ZF_CHECK must say why.
        named = f"ISNUMBER(FIND({quoted(case.refusal_names)},{check_call(call)}))"
        outcome = f'IF(AND(NOT(ISNUMBER({call})),{named}),"refused","not refused")'
        return [_Check(name, outcome, "refused", None, case.source) for name in (case.fn, "ZF_CHECK")]
    expected = [float(value) for value in flat(case.expect)]
    calls = [f"0+INDEX({call},{n},1)" for n in range(1, len(expected) + 1)] if len(expected) > 1 else [f"0+{call}"]
    return [
        _Check(case.fn, formula, value, max(case.abs, case.rel * abs(value)), case.source)
        for formula, value in zip(calls, expected, strict=True)
    ]


def build(_: Rows) -> bytes:
    report = Report(
        "selftest", "Self-test", "Every function against independent reference values, on this PC.", check_lines=2
    )
    report.workbook.calc_on_load = True
    front, workings = report.front, report.workings
    workings.section("The add-in")
    version = workings.line("Version that answered", 'IFERROR(ZF_VERSION(),"")')
    answered = workings.line("It answered", f'ISNUMBER(FIND(LEFT({version}&"x",1),"0123456789"))')
    cases = _cases_sheet(report, answered)
    outcomes = cases["outcome"]
    front.section("By function")
    functions = front.grid(
        [
            GridColumn("function", "Function", sorted(CATALOGUE), "left", 3),
            GridColumn("checks", "Checks", f"COUNTIF({cases['function']},@function)", span=2),
            GridColumn("agree", "Agree", f'COUNTIFS({cases["function"]},@function,{outcomes},"agrees")', span=2),
            GridColumn(
                "outcome",
                "Outcome",
                f'IF({answered},IF(AND(@checks>0,@agree=@checks),"agrees","DIFFERS"),"not run")',
                span=3,
            ),
        ],
        len(CATALOGUE),
        heading_lines=1,
    )
    front.highlight(functions["outcome"], f'$H{functions.top}="DIFFERS"', styles.FAILED)
    agreeing = workings.line("Checks that agree", f'COUNTIF({outcomes},"agrees")')
    summary = sentence(
        "In zfxl {v}, {n} of {all} checks of {functions} functions agree with their reference values.",
        v=version,
        n=agreeing,
        all=str(cases.rows),
        functions=str(len(CATALOGUE)),
    )
    report.banner(
        f'IF({answered},IF({agreeing}={cases.rows},"PASS","FAIL"),"NOT RUN")',
        f'IF({answered},{summary},"The self-test has not run on this PC.")',
        f'IF({answered},IF(verdict="PASS","OK",{quoted(_FAILED)}),{quoted(_NOT_RUN)})',
    )
    report.explain(_METHOD_TEXT)
    return report.to_bytes()


def _cases_sheet(report: Report, answered: str) -> Grid:
    page = report.page("Cases", "Cases", "Select a result to see the call.", columns=12)
    usable = [case for case in reference_cases.load() if not any(map(cells.error_in, flat(case.args)))]
    ranges = {json.dumps(argument) for case in usable for argument in case.args if isinstance(argument, list)}
    arguments = _Arguments(report.page("Rows", "Rows", "The ranges that the cases use.", columns=len(ranges) + 2))
    checks = [check for case in usable for check in _checks(case, arguments)]
    checks.append(
        _Check("ZF_VERSION", 'IF(ISNUMBER(FIND(".",ZF_VERSION())),"a version","none")', "a version", None, "its form")
    )
    agrees = "IF(ISNUMBER(@expected),AND(ISNUMBER(@result),ABS(N(@result)-@expected)<=@tolerance),@result=@expected)"
    page.gap()
    page.sheet.repeat_rows(page.row - 1)
    grid = page.grid(
        [
            GridColumn("k", "No.", range(1, len(checks) + 1), "quiet small"),
            GridColumn("function", "Function", [check.function for check in checks], "left"),
            GridColumn("expected", "Reference value", [check.expected for check in checks], span=2),
            GridColumn(
                "result",
                "Result",
                [Formula(f'IF({answered},IFERROR({c.call},"an error"),"not run")') for c in checks],
                span=2,
            ),
            GridColumn("tolerance", "Tolerance", [check.tolerance for check in checks], "scientific"),
            GridColumn("outcome", "Outcome", f'IF({answered},IF({agrees},"agrees","DIFFERS"),"not run")'),
            GridColumn("source", "Source", [check.source for check in checks], "left small shrink", 4),
        ],
        len(checks),
        heading_lines=1,
    )
    page.highlight(grid["outcome"], f'$H{grid.top}="DIFFERS"', styles.FAILED)
    return grid


TEMPLATE = Template("selftest", build, starts_uncalculated=True)
