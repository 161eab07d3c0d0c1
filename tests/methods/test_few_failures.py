import inspect
import warnings

import pytest

import zfxl.methods
from tests.analyses.cases import KINDS, analysed
from zfxl.formulas import CATALOGUE, reference_cases
from zfxl.methods import FewFailuresWarning, cautions, life, stresses

pytestmark = pytest.mark.filterwarnings("error::zfxl.methods.FewFailuresWarning")

FEW = life.LifeData([15, 23, 28, 33, 58, 60], [1, 1, 1, 1, 1, 0])


def reliability(data, **options):
    return life.lower_bound(data, 10, 0.9, model="weibull", **options)


def shape(data, **options):
    return life.parameter_bound(data, "shape", "lower", 0.9, model="weibull", **options)


@pytest.mark.parametrize(("bound", "caution"), [(reliability, cautions.LIKELIHOOD_RATIO), (shape, cautions.PARAMETERS)])
def test_the_default_warns_its_caller_and_gives_the_same_bound(bound, caution):
    with pytest.warns(FewFailuresWarning) as caught:
        by_default = bound(FEW)
    (warning,) = caught
    assert warning.filename == __file__
    assert caution.text in str(warning.message) and 'method="lr"' in str(warning.message)
    assert by_default == bound(FEW, method="lr")


@pytest.mark.parametrize("bound", [reliability, shape])
def test_it_stops_at_fifty_failures(bound):
    bound(life.LifeData(range(1, 51), 1))
    with pytest.warns(FewFailuresWarning):
        bound(life.LifeData(range(1, 50), 1))


@pytest.mark.parametrize(("model", "is_offered"), [("weibull", True), ("exponential", True), ("dm", False)])
def test_the_conditional_bound_is_offered_where_it_exists(model, is_offered):
    with pytest.warns(FewFailuresWarning) as caught:
        life.lower_bound(FEW, 10, 0.9, model=model)
    assert ('method="conditional"' in str(caught[0].message)) == is_offered


def test_the_signatures_still_show_the_released_defaults():
    for function in (life.lower_bound, life.parameter_bound):
        assert inspect.signature(function).parameters["method"].default == "lr"
        assert "= 'lr'" in str(inspect.signature(function))
    for function in (life.b_life_bound, stresses.b_life_bound, stresses.lower_bound):
        assert inspect.signature(function).parameters["method"].default == "conditional"


def test_it_is_a_user_warning_that_both_packages_export():
    assert life.FewFailuresWarning is zfxl.methods.FewFailuresWarning and issubclass(FewFailuresWarning, UserWarning)


def test_formulas_and_analyses_never_warn():
    # Recorded, because a formula would turn the exception into an error value.
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", FewFailuresWarning)
        for case in reference_cases.load():
            if CATALOGUE[case.fn].module.endswith(".life"):
                CATALOGUE[case.fn](*case.cells())
        for kind in KINDS:
            analysed(kind)
        analysed("weibull", method="lr")
        analysed("lifedata", method="LR")
    assert not [warning for warning in caught if warning.category is FewFailuresWarning]
