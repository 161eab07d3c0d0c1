"""The confidence limit on a Poisson mean, which every constant-rate method shares."""

from zfxl.methods.numerics import gammaincinv


def upper_limit(failures: float, confidence: float) -> float:
    """Δ(d) = χ²(γ, 2d + 2) / 2."""
    return float(gammaincinv(failures + 1, confidence))
