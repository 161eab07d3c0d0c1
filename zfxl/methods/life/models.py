"""The life models, as a standard variable z that rises with x = ln time.

Weibull: z = shape·(x − ln scale), with survival exp(−e^z). The exponential has shape 1.
Lognormal: z = (x − ln scale)/shape, and DM: z = 2·sinh((x − ln scale)/2)/shape, with survival Φ(−z).
Given its value z₀ at some x₀, each z is z₀·g(x) + p·h(x) for one more parameter p. The log-likelihood is concave in
(z₀, p), so every maximum sought here is the only one, and every search is for the zero of a decreasing function.
"""

import math
from collections.abc import Hashable
from typing import ClassVar, NamedTuple, Protocol

import numpy as np

from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.numerics import erfcx, log_ndtr, ndtr, ndtri
from zfxl.methods.refusal import Refusal, shown

_LOG_ROOT_2PI = math.log(2 * math.pi) / 2
# Where e^z is this large the likelihood is nil, and larger could overflow a sum.
_Z_CAP = 500.0
# Below this z, e^z is under 2.4e-16, so the Weibull's ln F equals z to double precision.
_LEFT_TAIL_Z = -36


class Basis(NamedTuple):
    """z = z₀·g + p·h, and dz/dx = z₀·dg + p·dh."""

    g: Floats
    h: Floats
    dg: Floats
    dh: Floats


class Model(Hashable, Protocol):
    #: Outside this range of z, reliability is 1 or 0 in double precision.
    z_range: ClassVar[tuple[float, float]]
    #: The value of p where the model leaves it no choice, or else 0.
    fixed_p: ClassVar[float]

    def z(self, from_scale: Floats | float, shape: Floats | float) -> Floats: ...
    def log_slope(self, from_scale: Floats, shape: Floats) -> Floats:
        """ln dz/dx."""

    def basis(self, from_x0: Floats, side: int) -> Basis:
        """`side` is the sign of x₀: the choice of g that keeps the sum from cancelling far from the data."""

    def log_mean(self, shape: float) -> float: ...
    def least_p(self, z0: float, side: int) -> float: ...
    def survival(self, z: Floats | float) -> Floats: ...
    def log_survival(self, z: Floats) -> Floats: ...
    def log_density(self, z: Floats) -> Floats: ...
    def density_derivatives(self, z: Floats) -> tuple[Floats, Floats]:
        """The first and second derivatives of `log_density`."""

    def survival_derivatives(self, z: Floats) -> tuple[Floats, Floats]: ...


class _Linear:
    """z = z₀ + p·x, where the shape is p to the power `shape_power`."""

    fixed_p: ClassVar[float] = 0.0
    shape_power: ClassVar[int] = 1

    def z(self, from_scale: Floats | float, shape: Floats | float) -> Floats:
        return np.asarray(shape**self.shape_power * from_scale)

    def log_slope(self, from_scale: Floats, shape: Floats) -> Floats:
        return np.asarray(self.shape_power * np.log(shape) + 0 * from_scale)

    def basis(self, from_x0: Floats, side: int) -> Basis:
        return Basis(np.ones_like(from_x0), from_x0, np.zeros_like(from_x0), np.ones_like(from_x0))

    def least_p(self, z0: float, side: int) -> float:
        return 0.0


class Weibull(_Linear):
    z_range: ClassVar[tuple[float, float]] = (-38.0, 6.7)

    def z_of(self, share_failed: float) -> float:
        return math.log(-math.log1p(-share_failed))

    def log_mean(self, shape: float) -> float:
        """Of life over the scale."""
        return math.lgamma(1 + 1 / shape)

    def log_cdf(self, z: Floats) -> Floats:
        return np.where(z < _LEFT_TAIL_Z, z, np.log(-np.expm1(self.log_survival(np.maximum(z, _LEFT_TAIL_Z)))))

    def survival(self, z: Floats | float) -> Floats:
        return np.exp(self.log_survival(np.asarray(z)))

    def log_survival(self, z: Floats) -> Floats:
        return -np.exp(np.minimum(z, _Z_CAP))

    def log_density(self, z: Floats) -> Floats:
        return z + self.log_survival(z)

    def density_derivatives(self, z: Floats) -> tuple[Floats, Floats]:
        slope = self.log_survival(z)
        return 1 + slope, slope

    def survival_derivatives(self, z: Floats) -> tuple[Floats, Floats]:
        slope = self.log_survival(z)
        return slope, slope


class Exponential(Weibull):
    fixed_p: ClassVar[float] = 1.0


class _Normal:
    z_range: ClassVar[tuple[float, float]] = (-8.5, 39.0)

    def survival(self, z: Floats | float) -> Floats:
        return np.asarray(ndtr(-z))

    def log_survival(self, z: Floats) -> Floats:
        return np.asarray(log_ndtr(-z))

    def log_density(self, z: Floats) -> Floats:
        return -z * z / 2 - _LOG_ROOT_2PI

    def density_derivatives(self, z: Floats) -> tuple[Floats, Floats]:
        return -z, -np.ones_like(z)

    def survival_derivatives(self, z: Floats) -> tuple[Floats, Floats]:
        hazard = math.sqrt(2 / math.pi) / erfcx(z / math.sqrt(2))
        return -hazard, -hazard * (hazard - z)


class Lognormal(_Linear, _Normal):
    shape_power: ClassVar[int] = -1

    def z_of(self, share_failed: float) -> float:
        return float(ndtri(share_failed))

    def log_mean(self, shape: float) -> float:
        return shape**2 / 2

    def log_cdf(self, z: Floats) -> Floats:
        return self.log_survival(-z)


class DiffusionMonotone(_Normal):
    fixed_p: ClassVar[float] = 0.0

    def log_mean(self, shape: float) -> float:
        return math.log1p(shape**2 / 2)

    def z(self, from_scale: Floats | float, shape: Floats | float) -> Floats:
        return np.asarray(2 * np.sinh(from_scale / 2) / shape)

    def log_slope(self, from_scale: Floats, shape: Floats) -> Floats:
        return np.log(np.cosh(from_scale / 2) / shape)

    def basis(self, from_x0: Floats, side: int) -> Basis:
        g = np.exp(side * from_x0 / 2)
        return Basis(g, 2 * np.sinh(from_x0 / 2), side * g / 2, np.cosh(from_x0 / 2))

    def least_p(self, z0: float, side: int) -> float:
        return max(0.0, -side * z0)


LogLinear = Weibull | Lognormal

WEIBULL, EXPONENTIAL, LOGNORMAL, DM = Weibull(), Exponential(), Lognormal(), DiffusionMonotone()
_LOG_LINEAR: dict[str, LogLinear] = {"weibull": WEIBULL, "lognormal": LOGNORMAL, "exponential": EXPONENTIAL}
NAMES: dict[str, Model] = {"dm": DM, "birnbaum-saunders": DM, **_LOG_LINEAR, "weibull3": WEIBULL}
WITH_A_PRIOR = ("dm", "birnbaum-saunders", "weibull")


def log_linear(model: str) -> LogLinear:
    return _LOG_LINEAR[checks.choice("model", model, _LOG_LINEAR)]


def select(model: str, location: float) -> tuple[Model, float | None]:
    """The model of that name, and its location: None where that is to be estimated."""
    name = checks.choice("model", model, NAMES)
    location = checks.FINITE.scalar("location", location)
    if location and name != "weibull":
        raise Refusal(
            "location",
            f'a known location ({shown(location)}) applies only to the model "weibull". Omit the location, or use '
            "that model.",
            id="unsupported_combination",
        )
    return NAMES[name], None if name == "weibull3" else location
