"""Counts so large that rounding spoils the information matrix give a refusal or omit a side result, and never crash."""

import math

import numpy as np
import pytest

from tests.analyses.cases import analysed, example_rows
from zfxl.methods import checks


@pytest.mark.parametrize("variance", [-1e-30, math.nan, math.inf])
def test_a_spoilt_variance_has_no_standard_error(variance):
    with pytest.raises(ArithmeticError):
        checks.standard_error(variance)


def test_a_singular_matrix_is_an_arithmetic_error():
    with pytest.raises(ArithmeticError), checks.linear_algebra():
        np.linalg.inv(np.ones((2, 2)))


def test_a_negative_variance_of_the_shape():
    rows = [[1e15, "F", 1e15], *([time, "F", 1] for time in (1520, 1750, 1940, 2110, 2290)), [2400, "S", 14]]
    found = analysed("weibull", rows, method="lr")
    assert found.problem or found.has_result


def test_a_singular_matrix_in_the_conditional_bound():
    found = analysed("compare", [[*row[:3], 1e15] for row in example_rows("compare")], model="Lognormal")
    assert found.problem or found.has_result
