"""Where scipy itself is wrong."""

import pytest
from scipy import integrate, stats

from zfxl.methods import comparing


@pytest.mark.parametrize(("new", "old"), [(998, 1100), (999, 1100), (900, 1000)])
def test_a_thousand_failures_in_a_billion_trials(new, old):
    """With so many trials, the two beta distributions are gamma distributions to six digits."""
    gap = 1e9 * comparing.reliability_difference_bound(1e9, new, 1e9, old, 0.9)
    below, _ = integrate.quad(lambda x: stats.gamma.pdf(x, new + 1) * stats.gamma.cdf(x + gap, old), 600, 1400)
    assert below == pytest.approx(0.1, abs=1e-5)
