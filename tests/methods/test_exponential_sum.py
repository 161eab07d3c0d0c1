"""IMP-1's exponent against mpmath, by routes that share nothing with the contour integral."""

import math

import mpmath as mp
import numpy as np
import pytest

from zfxl.methods.series.exponential_sum import quantile

CONFIDENCES = [0.01, 0.5, 0.9, 0.98, 0.981, 0.999999]


def assert_within_1e_10(weights, confidence, cdf):
    x = mp.mpf(quantile(np.array(weights, dtype=float), confidence))
    assert cdf(x * (1 - mp.mpf("1e-10"))) < confidence < cdf(x * (1 + mp.mpf("1e-10")))


@pytest.mark.parametrize("confidence", CONFIDENCES)
@pytest.mark.parametrize("components", [1, 2, 5, 100, 101, 10_000])
def test_tied_weights_give_the_gamma_quantile(components, confidence):
    with mp.workdps(40):
        assert_within_1e_10([1] * components, confidence, lambda x: mp.gammainc(components, 0, x, regularized=True))


@pytest.mark.parametrize(
    "weights",
    [[1, 1 - 1e-9], [1, 1e-12], [1, 0.999999, 0.5, 1e-12], np.geomspace(1, 1e-12, 50), np.linspace(1, 0.9, 150)],
    ids=["near tie", "spread", "mixed", "50 spread", "150 close"],
)
def test_distinct_weights_against_partial_fractions(weights):
    with mp.workdps(400):
        exact = [mp.mpf(float(weight)) for weight in weights]
        factors = [mp.fprod(a / (a - b) for b in exact if b != a) for a in exact]
        for confidence in CONFIDENCES:
            assert_within_1e_10(
                weights,
                confidence,
                lambda x: 1 - mp.fsum(c * mp.exp(-x / a) for c, a in zip(factors, exact, strict=True)),
            )


@pytest.mark.parametrize("confidence", CONFIDENCES)
@pytest.mark.parametrize("small", [1e-12, 1e-6, 1e-4, 0.01, 0.3])
def test_one_heavy_weight_among_9999_light_ones(small, confidence):
    """P(E + bG ≤ x) for a gamma G has a closed form."""
    with mp.workdps(60):
        b, n = mp.mpf(small), 9999

        def gamma_cdf(x):
            return mp.gammainc(n, 0, x, regularized=True) if x < 2 * n else mp.mpf(1)

        def cdf(x):
            return gamma_cdf(x / b) - mp.exp(-x) * (1 - b) ** -n * gamma_cdf(x * (1 - b) / b)

        assert_within_1e_10([1] + [small] * n, confidence, cdf)


def test_10000_weights_spread_over_1e12():
    """Here partial fractions converge so fast that the heaviest few hundred terms are the sum."""
    ratio, count, used = mp.mpf(10) ** (mp.mpf(-12) / 9999), 10_000, 1200
    with mp.workdps(700):
        powers = [ratio**k for k in range(count)]
        above, below = [mp.mpf(1)], [mp.mpf(1)]
        for power in powers[1:]:
            below.append(below[-1] * (1 - power))
            above.append(above[-1] * (1 - 1 / power))
        factors = [1 / (above[i] * below[count - 1 - i]) for i in range(used)]
        assert abs(factors[-1] * mp.exp(-300 / powers[used - 1])) < 1e-30
        for confidence in (0.01, 0.9, 0.999999):
            assert_within_1e_10(
                [float(power) for power in powers],
                confidence,
                lambda x: 1 - mp.fsum(c * mp.exp(-x / a) for c, a in zip(factors, powers, strict=False)),
            )


def test_weights_that_underflowed_change_nothing():
    assert quantile(np.array([0.0, 1.0, 0.0]), 0.9) == pytest.approx(math.log(10), rel=1e-12)
