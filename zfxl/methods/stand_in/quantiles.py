"""The inverses of `tails`. The library's are not accurate everywhere, so they only start Newton's method."""

import sys
from collections.abc import Callable

import numpy as np

from zfxl.methods.stand_in import special, tails
from zfxl.methods.stand_in.library import Floats, call, elementwise
from zfxl.methods.stand_in.log_odds import LogOdds

_SMALLEST = sys.float_info.min
#: After a step of this many standard deviations, the error is about its square.
_LAST_STEP = 1e-8
#: A step in a logarithm that only the rounding of the quantile causes.
_ROUNDING = 1e-15
_MOST_STEPS = 100


@elementwise
def gammaincinv(a: Floats, p: Floats) -> Floats:
    return _from_the_smaller_tail(_of_gamma, p, False, a)


@elementwise
def gammainccinv(a: Floats, p: Floats) -> Floats:
    return _from_the_smaller_tail(_of_gamma, p, True, a)


@elementwise
def betaincinv(a: Floats, b: Floats, p: Floats) -> Floats:
    return _from_the_smaller_tail(_of_beta, p, False, a, b)


@elementwise
def betainccinv(a: Floats, b: Floats, p: Floats) -> Floats:
    return _from_the_smaller_tail(_of_beta, p, True, a, b)


def _from_the_smaller_tail(solve: Callable[..., Floats], p: Floats, is_upper: bool, *shapes: Floats) -> Floats:
    quantiles, is_valid = np.full_like(p, np.nan), np.minimum.reduce(shapes) > 0
    for tail, is_above in ((p, is_upper), (1 - p, not is_upper)):
        if (rows := is_valid & (tail >= 0) & (tail <= 0.5)).any():
            quantiles[rows] = solve(*(shape[rows] for shape in shapes), tail[rows], is_above)
    return quantiles


def _of_gamma(a: Floats, p: Floats, is_upper: bool) -> Floats:
    def roughly(a: Floats, p: Floats) -> Floats:
        return a * np.exp(_as_if_normal(LogOdds.of_gamma(a), p, is_upper))

    def library(a: Floats, p: Floats) -> Floats:
        return call("gammainccinv" if is_upper else "gammaincinv", a, p)

    start = tails.by_size(a, library, roughly, a, p)
    return _newton(LogOdds.of_gamma(a), a, lambda x: tails.of_gamma(a, x, is_upper), start, p, is_upper)


def _of_beta(a: Floats, b: Floats, p: Floats, is_upper: bool) -> Floats:
    """Solves for the odds, which keep the digits of a quantile near 0 and of one near 1."""

    def roughly(a: Floats, b: Floats, p: Floats) -> Floats:
        return a / b * np.exp(_as_if_normal(LogOdds.of_beta(a, b), p, is_upper))

    def library(a: Floats, b: Floats, p: Floats) -> Floats:
        return 1 / call("betaOdds", b, a, p) if is_upper else call("betaOdds", a, b, p)

    def tail(odds: Floats) -> Floats:
        found, is_low = np.empty_like(odds), odds <= 1
        if is_low.any():
            found[is_low] = tails.of_beta(a[is_low], b[is_low], (odds / (1 + odds))[is_low], is_upper)
        if (is_high := ~is_low).any():
            found[is_high] = tails.of_beta(b[is_high], a[is_high], 1 / (1 + odds[is_high]), not is_upper)
        return found

    start = tails.by_size(np.minimum(a, b), library, roughly, a, b, p)
    odds = _newton(LogOdds.of_beta(a, b), a / b, tail, start, p, is_upper)
    return np.where(odds <= 1, odds / (1 + odds), 1 - 1 / (1 + odds))


def _as_if_normal(scale: LogOdds, p: Floats, is_upper: bool) -> Floats:
    return np.asarray((-1 if is_upper else 1) * special.ndtri(p) * scale.spread)


def _newton(
    scale: LogOdds, mode: Floats, tail: Callable[[Floats], Floats], start: Floats, p: Floats, is_upper: bool
) -> Floats:
    """On logarithmic scales a tail is concave, so the method converges from anywhere."""
    x = np.clip(np.where(np.isnan(start), mode, start), _SMALLEST, 1 / _SMALLEST)
    step, enough = np.log(x) - np.log(mode), np.maximum(_LAST_STEP * np.minimum(scale.spread, 1), _ROUNDING)
    is_done = p == 0
    for _ in range(_MOST_STEPS):
        found = tail(x)
        slope = np.exp(scale.log_density(np.clip(np.log(x / mode), -700, 700)) - np.log(found))
        newton = (np.log(found) - np.log(p)) / slope * (1 if is_upper else -1)
        # Where the tail underflows, go back half of the way.
        is_lost = ~np.isfinite(newton)
        step = np.where(is_lost, step / 2, np.clip(newton, -300, 300))
        moved = np.clip(x * np.exp(np.where(is_lost, -step, step)), _SMALLEST, 1 / _SMALLEST)
        x, is_done = np.where(is_done, x, moved), is_done | (moved == x) | (np.abs(newton) <= enough)
        if is_done.all():
            break
    return np.where(p == 0, np.inf if is_upper else 0, np.where(is_done, x, np.nan))
