"""The self-test's Cases sheet: each reference case as a formula, beside the value that it must give."""

import json
from typing import NamedTuple

from zfxl.formulas import CATALOGUE, cells, reference_cases
from zfxl.formulas.families.information import ZF_CHECK, ZF_VERSION
from zfxl.formulas.families.plans import ZF_LCB_MTBF
from zfxl.formulas.families.sheets import ZF_SHEET_DATES
from zfxl.formulas.reference_cases import Case, flat
from zfxl.templates.kit import Formula, GridColumn, Workbook, call, quoted, styles
from zfxl.templates.kit.page import Grid, Page


class _Check(NamedTuple):
    function: str
    formula: str
    expected: object
    tolerance: object
    source: str


class _Ranges:
    """The ranges that the cases use, on the hidden sheet."""

    def __init__(self, page: Page) -> None:
        page.section("The ranges that the cases use")
        self._page, self._known = page, dict[str, Formula]()

    def argument(self, value: object) -> str:
        if not isinstance(value, list):
            return "" if value is None else quoted(value) if isinstance(value, str) else repr(value).upper()
        key, page = json.dumps(value), self._page
        if key not in self._known:
            rows = [row if isinstance(row, list) else [row] for row in value]
            for row, entries in enumerate(rows, page.row):
                for column, cell in enumerate(entries, 1):
                    page.put(row, column, cell, "result plain")
            self._known[key] = page.reference(page.row, 1, page.row + len(rows) - 1, len(rows[0]))
            page.row += len(rows) + 1
        return self._known[key]


def add_sheet(book: Workbook, answered: str) -> Grid:
    page = book.page("Cases", (40, 150, 150, 150, 80, 70, 370))
    page.title("Cases")
    page.paragraph("Select a result to see its formula.", "note")
    durations = _duration_checks(book.pieces.page)
    ranges = _Ranges(book.pieces.page)
    usable = [case for case in reference_cases.load() if not any(map(cells.error_in, flat(case.args)))]
    checks = [check for case in usable for check in _checks(case, ranges)]
    is_version = f'IF(ISNUMBER(FIND(".",{call(ZF_VERSION)})),"a version","none")'
    checks.append(_Check(ZF_VERSION.name, is_version, "a version", None, "A version number has a point in it"))
    checks += durations
    results = [Formula(f'IF({answered},IFERROR({check.formula},"an error"),"not run")') for check in checks]
    agrees = "IF(ISNUMBER(@expected),AND(ISNUMBER(@result),ABS(N(@result)-@expected)<=@tolerance),@result=@expected)"
    page.sheet.repeat_rows(page.row - 1)
    grid = page.grid(
        [
            GridColumn("k", "No.", range(1, len(checks) + 1), "quiet"),
            GridColumn("function", "Function", [check.function for check in checks], "left"),
            GridColumn("expected", "Reference value", [check.expected for check in checks], "shrink"),
            GridColumn("result", "Result", results, "shrink"),
            GridColumn("tolerance", "Tolerance", [check.tolerance for check in checks], "magnitude"),
            GridColumn("outcome", "Outcome", f'IF({answered},IF({agrees},"agrees","DIFFERS"),"not run")'),
            GridColumn("source", "Source of the reference value", [check.source for check in checks], "left small"),
        ],
        len(checks),
    )
    page.highlight(grid["outcome"], f'$F{grid.top}="DIFFERS"', styles.FAILED)
    return grid


def _duration_checks(page: Page) -> list[_Check]:
    page.put(page.advance(), 1, 2000, "result")
    duration = page.put(page.advance(), 1, 2000 / 24, "result duration")
    found = call(ZF_SHEET_DATES, area=page.reference(page.row - 2, 1, page.row - 1))
    bound = call(ZF_LCB_MTBF, total_time=duration, failures="0", confidence="0.9")
    # Only LibreOffice takes TRUE for a number.
    refused = f'IF(OR(ISNUMBER(TRUE),NOT(ISNUMBER({bound}))),"as the manual says","not rejected")'
    return [
        _Check(ZF_SHEET_DATES.name, f"0+{found}", 2, 0, "The templates find a duration typed as 2000:00"),
        _Check(ZF_LCB_MTBF.name, refused, "as the manual says", None, "Functions reject it too, except in LibreOffice"),
    ]


def _checks(case: Case, ranges: _Ranges) -> list[_Check]:
    arguments = list(map(ranges.argument, case.args))
    formula = f"{CATALOGUE[case.fn].name}({','.join(arguments)})"
    if case.refusal_names:
        # The call itself must give no number, and ZF_CHECK must say why.
        checked = f"{ZF_CHECK.name}({','.join([quoted(case.fn), *arguments])})"
        named = f"ISNUMBER(FIND({quoted(case.refusal_names)},{checked}))"
        outcome = f'IF(AND(NOT(ISNUMBER({formula})),{named}),"rejected","not rejected")'
        return [_Check(name, outcome, "rejected", None, case.source) for name in (case.fn, ZF_CHECK.name)]
    if isinstance(case.expect, str):
        outcome = f'IF(ISNUMBER(FIND({quoted(case.expect)},{formula})),"the right text","other text")'
        return [_Check(case.fn, outcome, "the right text", None, case.source)]
    expected = [float(value) for value in flat(case.expect)]
    width = len(flat(case.expect[0])) if len(expected) > 1 else 0
    picks = [
        f"INDEX({formula},{at // width + 1},{at % width + 1})" if width else formula for at in range(len(expected))
    ]
    return [
        _Check(case.fn, f"0+{pick}", value, max(case.abs, case.rel * abs(value)), case.source)
        for pick, value in zip(picks, expected, strict=True)
    ]
