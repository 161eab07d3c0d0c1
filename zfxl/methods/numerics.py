"""All that zfxl takes from scipy. No other module imports it, so a host without scipy needs only a stand-in for this.

Loading `scipy.special` is quick. The other parts take longer than most formulas do, so they load on first use.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from scipy.special import (
    bdtr,
    bdtrc,
    betainc,
    betaincc,
    betainccinv,
    betaincinv,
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


brentq = _on_first_use("scipy.optimize", "brentq")
minimize_scalar = _on_first_use("scipy.optimize", "minimize_scalar")
quad = _on_first_use("scipy.integrate", "quad")
dct = _on_first_use("scipy.fft", "dct")
