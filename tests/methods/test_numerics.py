"""Where a call of scipy, made in the obvious way, gives a wrong result."""

import pytest
from scipy import integrate, stats

from zfxl.methods import comparing


@pytest.mark.parametrize(("new", "old"), [(998, 1100), (999, 1100), (900, 1000)])
def test_a_thousand_failures_in_a_billion_trials(new, old):
    """With so many trials, the two beta distributions are gamma distributions to six digits."""
    gap = 1e9 * comparing.reliability_difference_bound(1e9, new, 1e9, old, 0.9)
    below, _ = integrate.quad(lambda x: stats.gamma.pdf(x, new + 1) * stats.gamma.cdf(x + gap, old), 600, 1400)
    assert below == pytest.approx(0.1, abs=1e-5)


@pytest.mark.parametrize("confidence", [0.9, 0.9999, 0.999999])
def test_a_difference_at_a_high_confidence_level(confidence):
    """Both distributions are Beta(7, 1), whose distribution function is x⁷."""
    gap = comparing.reliability_difference_bound(7, 6, 7, 7, confidence)
    below, _ = integrate.fixed_quad(lambda x: 7 * x**6 * (x + gap) ** 7, -gap, 1, n=8)
    assert below == pytest.approx(1 - confidence, rel=1e-6)
