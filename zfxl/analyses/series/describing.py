"""What was tested, and by which method it is judged."""

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.series import words
from zfxl.analyses.series.inputs import Inputs, Tests
from zfxl.analyses.shared import reliability

#: With more rows, the certificate has room only for the range of each column.
_MOST_NAMED, _LONGEST_NAME = 6, 16


def add(case: Case[Inputs, Tests], table: Tests, components: int, found: Findings) -> None:
    failed = table.failures.sum()
    tested = f"Life tests of {display.counted(components, 'component')}"
    if table.is_one_product:
        tested, found.title = "Life test of 1 component", words.WEIBAYES
    found.description = {
        "Requirement": requirement(case),
        "Test data": (
            f"{tested}: {display.counted(table.units.sum(), 'unit')} in total, with {display.failures(failed)}. "
            f"{_each_test(case, table)} Units that did not fail are suspensions (right-censored). Failed units were "
            "not replaced."
        ),
    } | method(case, table)


def requirement(case: Case[Inputs, Tests]) -> str:
    inputs = case.inputs
    return reliability.requirement(
        inputs.required, f"at {case.amount(inputs.mission_time or 0)}", inputs.confidence or 0
    )


def method(case: Case[Inputs, Tests], table: Tests) -> dict[str, str]:
    chosen = case.inputs.method
    lines = {"Method": f"{chosen} lower confidence bound for a series system ({words.CITATIONS[chosen]})."}
    if table.is_one_product:
        lines["Method"] = f"Weibayes lower confidence bound, with a known Weibull shape ({words.WEIBAYES_SOURCE})."
    elif table.failures.any():
        lines["Method"] += " The extension to tests with failures is zfxl's own."
    if table.is_accelerated:
        lines["Acceleration"] = reliability.assumed(reliability.factors(table.acceleration))
    if table.is_one_product:
        lines["Assumptions"] = words.ONE_PRODUCT
    return lines


def _each_test(case: Case[Inputs, Tests], table: Tests) -> str:
    if table.units.size > _MOST_NAMED:
        durations, shapes = display.span(table.test_time), display.span(table.shape)
        return f"Test duration per unit: {case.amount(durations)}. Weibull shape (β): {shapes}."
    tests = (
        f"{display.shortened(case.row_label(row, table.component), _LONGEST_NAME)}: {display.plain(table.units[row])} "
        f"× {case.amount(table.test_time[row])}, β = {display.plain(table.shape[row])}"
        for row in range(table.units.size)
    )
    return "; ".join(tests) + "."
