import pytest

from tests.support import ROOT
from zfxl import udfs
from zfxl.formulas import CATALOGUE, reference_cases

CASES = reference_cases.load()
# Public data sets with published fits, which the project may not carry.
PUBLISHED_FITS = ROOT.parent / "shared" / "published_fits.json"


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.fn)
def test_reference_case(case):
    result = getattr(udfs, case.fn)(*case.cells())
    assert case.holds(result), (result, case)


def test_a_case_can_fail():
    case = reference_cases.Case("ZF_X", [], "made up", expect=[1.0, 2.0], rel=1e-9)
    assert case.holds([[1.0], [2.0]])
    assert not any(case.holds(wrong) for wrong in ([[1.0], [2.001]], 1.0, "#NUM! no", [[1.0], ["2"]]))


def test_every_calculating_function_has_a_case():
    assert set(CATALOGUE) - {case.fn for case in CASES} == {"ZF_CHECK", "ZF_VERSION"}


@pytest.mark.skipif(not PUBLISHED_FITS.exists(), reason="the published data sets are not beside this checkout")
@pytest.mark.parametrize("path", [PUBLISHED_FITS, *sorted(PUBLISHED_FITS.parent.glob("cases/published_*.json"))])
def test_published_fits(path):
    cases = reference_cases.parse(path.read_text("utf-8"))
    assert cases and [case.source for case in cases if not case.holds(getattr(udfs, case.fn)(*case.cells()))] == []
