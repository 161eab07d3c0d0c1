"""The failure that the conditional bound adds for a test that stops at a set time, and the weight that it gets.

It stands for a failure that could well have happened before the test stopped, so it counts only as far as it could.
"""

from zfxl.methods.life.mixing import AdaptiveMixture

#: With so many failures expected among the suspended units, the added failure has its full weight.
FULL_WEIGHT_FROM = 0.25
#: A smaller weight changes a probability by less than the error of the integration.
_NEGLIGIBLE = 1e-6


def weight(expected_failures: float) -> float:
    share = min(1.0, expected_failures / FULL_WEIGHT_FROM)
    return share if share >= _NEGLIGIBLE else 0.0


class Blend(AdaptiveMixture):
    """(1 − share) × plain + share × changed. An x of the plain data is x − `shift` for the changed data."""

    def __init__(self, plain: AdaptiveMixture, changed: AdaptiveMixture, share: float, shift: float) -> None:
        self.refinements = plain.refinements
        self._parts = ((plain, 1 - share, 0.0), (changed, share, shift))

    def cdf(self, x: float, z: float, number: int) -> float:
        return sum(share * part.cdf(x - shift, z, number) for part, share, shift in self._parts)

    def has_converged(self, x: float, z: float, number: int, tail: float) -> bool:
        return all(part.has_converged(x - shift, z, number, tail / share) for part, share, shift in self._parts)
