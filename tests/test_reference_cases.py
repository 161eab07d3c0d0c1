import pytest

from zfxl import reference_cases, udfs
from zfxl.formulas import CATALOGUE

CASES = [case for case in reference_cases.load() if case.fn in CATALOGUE]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.fn)
def test_reference_case(case):
    result = getattr(udfs, case.fn)(*case.cells())
    assert case.holds(result), (result, case)


def test_a_case_can_fail():
    case = reference_cases.Case("ZF_X", [], "made up", expect=[1.0, 2.0], rel=1e-9)
    assert case.holds([[1.0], [2.0]])
    assert not any(case.holds(wrong) for wrong in ([[1.0], [2.001]], 1.0, "#NUM! no", [[1.0], ["2"]]))
