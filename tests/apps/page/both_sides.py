"""What the tests run both on the desktop and in the page's Python. It imports nothing that a browser lacks."""

import math

import numpy as np

from zfxl.analyses.core import running
from zfxl.analyses.core.submission import Submission
from zfxl.analyses.registry import ANALYSES
from zfxl.methods import numerics


def special(rows_by_name):
    """Each function on whole columns."""

    def values(name, rows):
        found = getattr(numerics, name)(*np.array(rows, dtype=float).T)
        return (found[0] if name == "sici" else found).tolist()

    return {name: values(name, rows) for name, rows in rows_by_name.items()}


def shapes():
    """Numbers, empty arrays, strided arrays and broadcasting."""
    grid = np.arange(1.0, 25).reshape(4, 6)
    found = [
        numerics.gammainc(3, 2.5),
        numerics.betaincinv(np.float64(30), 40, 0.3),
        numerics.ndtr(np.zeros((0, 3))),
        numerics.gammaincinv(np.zeros(0), 0.5),
        numerics.betainc(grid[:, :1], grid.T[::2, 1], 0.4),
        numerics.gammainccinv(grid.T, [0.1, 0.5, 0.9, 0.999]),
        numerics.log_ndtr([-3]),
        numerics.bdtr(np.arange(3), 7, 0.2),
    ]
    return [[isinstance(each, float), list(np.shape(each)), np.ravel(each).tolist()] for each in found]


ROOTS = {
    "smooth": (lambda x: math.cos(x) - x, 0, 1),
    "steep": (lambda x: math.exp(x) - 1e-200, -700, 700),
    "flat at the root": (lambda x: (x - 0.3) ** 3, -4, 5),
    "a step": (lambda x: 1.0 if x < math.pi else -2.0, 0, 1e6),
    "infinite at an end": (lambda x: math.log(x) if x else -math.inf, 0, 7),
    "at an end": (lambda x: x - 2, 2, 3),
    "tiny values": (lambda x: 1e-200 * (x**3 - 2), 0, 9),
    "no change of sign": (lambda x: x * x + 1, -1, 1),
    "not a number": (lambda x: x if abs(x) > 0.5 else math.nan, -1, 2),
}
MINIMA = {
    "inside": (lambda x: math.cosh(x - 1.234), -3, 8),
    "a corner": (lambda x: abs(x + 2.5), -3, 0),
    "at an end": (math.exp, -1, 1),
}
INTEGRALS = {
    "smooth": (math.exp, -1, 2),
    "steep at an end": (lambda u: u**0.01, 0, 1),
    "steep at both ends": (lambda u: float(numerics.ndtr(0.3 * numerics.ndtri(u) - 2)), 0, 1),
    "a corner": (lambda u: max(u - 0.777, 0), 0, 1),
    "zero": (lambda u: 0.0, 0, 1),
}


def solvers():
    def root(function, low, high):
        try:
            return numerics.brentq(function, low, high, xtol=1e-14, maxiter=300)
        except ValueError:
            return None

    found = {
        "brentq": {name: root(*each) for name, each in ROOTS.items()},
        "minimize_scalar": {},
        "quad": {},
        "dct": {},
    }
    for name, (function, *bounds) in MINIMA.items():
        least = numerics.minimize_scalar(function, bounds=bounds, method="bounded")
        found["minimize_scalar"][name] = [float(least.x), float(least.fun)]
    for name, each in INTEGRALS.items():
        found["quad"][name] = numerics.quad(*each, epsabs=1e-12, epsrel=1e-9, full_output=1)[0]
    for size in (1, 2, 7, 48, 1024):
        values = np.sin(np.arange(3.0 * size) ** 2).reshape(3, size)
        found["dct"][f"type 2 of {size}"] = numerics.dct(values, 2, axis=1).ravel().tolist()
        found["dct"][f"type 3 of {size}"] = numerics.dct(values[1], 3).tolist()
    return found


def analyses(submissions):
    return [_findings(running.run(ANALYSES[kind], Submission(inputs, table))) for kind, inputs, table in submissions]


def _findings(found):
    """All that a report prints, and the results that it attaches."""
    tables = {key: [list(row) for row in table.rows] for key, table in found.tables.items()}
    said = {
        name: getattr(found, name)
        for name in ("state", "verdict", "statement", "check", "fingerprint", "summary", "notes")
    }
    return {
        **said,
        "description": found.description,
        "tables": tables,
        "plan": found.plan and found.plan.statement,
        "results": found.results,
    }
