"""What `numerics` takes in place of scipy in a browser. Each function has scipy's name and order of arguments.

Only the options that zfxl uses are there. The tests compare every function with scipy.
"""

from zfxl.methods.stand_in.distributions import bdtr, bdtrc, chdtr, chdtrc, fdtrc, nctdtr, stdtr
from zfxl.methods.stand_in.quantiles import betainccinv, betaincinv, gammainccinv, gammaincinv
from zfxl.methods.stand_in.solvers import brentq, dct, minimize_scalar, quad
from zfxl.methods.stand_in.special import betaln, erfcx, expit, gammaln, i1e, log_ndtr, ndtr, ndtri, sici
from zfxl.methods.stand_in.tails import betainc, betaincc, gammainc, gammaincc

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
