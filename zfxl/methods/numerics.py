"""All that zfxl takes from scipy. No other module imports it. A browser has no scipy, and takes a stand-in.

Loading `scipy.special` is quick. The other parts take longer than most formulas do, so they load on first use.
"""

import sys
from collections.abc import Callable
from importlib import import_module
from typing import Any

import numpy as np

__all__ = [
    "bdtr",
    "bdtrc",
    "betainc",
    "betaincc",
    "betainccinv",
    "betaincinv",
    "betaln",
    "brentq",
    "chdtr",
    "chdtrc",
    "dct",
    "erfcx",
    "expit",
    "fdtrc",
    "gammainc",
    "gammaincc",
    "gammainccinv",
    "gammaincinv",
    "gammaln",
    "i1e",
    "log_ndtr",
    "minimize_scalar",
    "nctdtr",
    "ndtr",
    "ndtri",
    "quad",
    "sici",
    "stdtr",
]


def _on_first_use(module: str, name: str) -> Callable[..., Any]:
    def call(*arguments: Any, **options: Any) -> Any:
        return getattr(import_module(module), name)(*arguments, **options)

    return call


def _avoiding_1000(inverse: Callable[..., Any]) -> Callable[..., Any]:
    """scipy's beta quantile is far out if one shape is exactly 1,000, and the other is in the millions."""

    def call(a: Any, b: Any, probability: Any) -> Any:
        return inverse(
            *(np.where(np.equal(shape, 1000), np.nextafter(1000, 0), shape) for shape in (a, b)), probability
        )

    return call


if sys.platform == "emscripten":
    from zfxl.methods.stand_in import *  # noqa: F403
else:
    from scipy import special
    from scipy.special import (
        bdtr,
        bdtrc,
        betainc,
        betaincc,
        betaln,
        chdtr,
        chdtrc,
        erfcx,
        expit,
        fdtrc,
        gammainc,
        gammaincc,
        gammainccinv,
        gammaincinv,
        gammaln,
        i1e,
        log_ndtr,
        nctdtr,
        ndtr,
        ndtri,
        sici,
        stdtr,
    )

    betaincinv, betainccinv = _avoiding_1000(special.betaincinv), _avoiding_1000(special.betainccinv)
    brentq = _on_first_use("scipy.optimize", "brentq")
    minimize_scalar = _on_first_use("scipy.optimize", "minimize_scalar")
    quad = _on_first_use("scipy.integrate", "quad")
    dct = _on_first_use("scipy.fft", "dct")
