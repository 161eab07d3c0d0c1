"""Each function of the stand-in, in the page's Python, against scipy. Where the two differ, mpmath decides."""

import math
from itertools import pairwise, product

import mpmath
import numpy as np
import pytest
from scipy import special

from tests.apps.page import both_sides, in_pyodide
from zfxl.methods import numerics, stand_in

pytestmark = pytest.mark.host(minutes=0.5)
#: On both sides of the change of method at 20, and up to the largest count that zfxl takes.
SHAPES = [0.01, 0.5, 1, 2, 3.3, 10, 19.5, 20, 31, 150, 1000, 10_001, 1e6, 1e8, 1e12, 1e15]
COUNTS = [1, 2, 7, 39, 40, 1000, 1e6, 1e9]
TAILS = [1e-250, 1e-100, 1e-30, 1e-12, 1e-5, 0.01, 0.3, 0.5, 0.9, 1 - 1e-12]
SIZES = [0, 5e-324, 1e-300, 1e-20, 1e-5, 0.1, 0.999, 1, 1.5, 5, 8.3, 24, 26, 37, 50, 700, 1e3, 1e9, 1e150]
SIGNED = [(sign * size,) for size in SIZES for sign in (1, -1)]
#: Below this, scipy and the library both underflow early.
NEGLIGIBLE = 1e-255


def _each(names, rows):
    return {name: list(rows) for name in names}


def _rows():
    random = np.random.default_rng(1)
    drawn = (10 ** random.uniform(-1, [4, 9], (150, 2))).tolist()
    shapes, pairs = (
        [*SHAPES, *(a for a, _ in drawn)],
        [*product(SHAPES, SHAPES), *drawn, *(each[::-1] for each in drawn)],
    )
    gamma = [
        (a, inverse(a, p)) for a, p in product(shapes, TAILS) for inverse in (special.gammaincinv, special.gammainccinv)
    ]
    gamma += product(SHAPES, [*SIZES, 1e300, math.inf, math.nan, -1])
    beta = [
        (*ab, inverse(*ab, p))
        for ab, p in product(pairs, TAILS[:8])
        for inverse in (special.betaincinv, special.betainccinv)
    ]
    beta += product(SHAPES, SHAPES, [0, 1e-300, 0.5, 1 - 1e-16, 1, 1.5])
    binomial = [
        (k, n, p)
        for n in COUNTS
        for p in (0, 1e-9, 0.01, 0.5, 0.999, 1)
        for k in {0, 1, n // 100, n // 2, n - 1, n}
        if n < 1e7
    ]
    noncentral = [
        (n - 1, z * n**0.5, (z + apart * math.sqrt((1 + z * z / 2) / n)) * n**0.5 * factor)
        for n, z, apart, factor in product(
            [2, 3, 5, 30, 41, 1000, 1e6], [-4.8, 0, 1.28, 3.1, 7.1], [-6, -2, 0, 1.3, 5], [1, 30]
        )
    ]
    return {
        **_each(("gammainc", "gammaincc"), gamma),
        **_each(("chdtr", "chdtrc"), [(2 * a, 2 * x) for a, x in gamma if a < 1e6 and x >= 1e-300]),
        **_each(("gammaincinv", "gammainccinv"), list(product(shapes, [*TAILS, 0, 1, 2, math.nan]))),
        **_each(("betainc", "betaincc"), beta),
        **_each(("betaincinv", "betainccinv"), [(*ab, p) for ab, p in product(pairs, [*TAILS, 0, 1])]),
        **_each(("ndtr", "log_ndtr", "erfcx", "expit", "sici"), [*SIGNED, (math.inf,), (-math.inf,), (math.nan,)]),
        "i1e": SIGNED,
        "ndtri": [(p,) for p in (0, 1e-300, *TAILS, 0.5 + 1e-12, 1 - 1e-16, 1, 2)],
        "gammaln": [(size,) for size in (*SIZES[2:], *SHAPES)],
        "betaln": list(product(SHAPES, SHAPES)),
        "bdtr": binomial,
        "bdtrc": [*binomial, (-1, 5, 0.3)],
        "fdtrc": list(product(COUNTS[:-1], COUNTS[:-1], [0, 1e-9, 0.5, 1, 1.01, 4, 1e3, 1e12, math.inf])),
        "stdtr": [(n, t) for n, (t,) in product(COUNTS[:-1], [*SIGNED, (-math.inf,)])],
        "nctdtr": noncentral,
    }


ROWS = _rows()


@pytest.fixture(scope="module")
def in_the_page():
    return in_pyodide.call(both_sides.special, ROWS)


def exact_tail(name, *row):
    """The density of the logarithm or the log odds, integrated in 50 digits from the point outwards."""
    with mpmath.workdps(50):
        *shapes, x = map(mpmath.mpf, row)
        a, b = shapes[0], shapes[-1]
        is_gamma = len(shapes) == 1
        constant = mpmath.loggamma(a) + (0 if is_gamma else mpmath.loggamma(b) - mpmath.loggamma(a + b))

        def log_density(u):
            return a * u - (mpmath.exp(u) if is_gamma else (a + b) * mpmath.log1p(mpmath.exp(u))) - constant

        if x <= 0 or (x >= 1 and not is_gamma):
            return float((x <= 0) == name.endswith("cc"))
        start, mode = (mpmath.log(x), mpmath.log(a)) if is_gamma else (mpmath.log(x / (1 - x)), mpmath.log(a / b))
        away, there, points = 1 if start > mode else -1, log_density(start), [0, mpmath.mpf(1e-11)]
        while log_density(start + away * points[-1]) > there - 40:
            points.append(2 * points[-1])
        nodes, weights = np.polynomial.legendre.leggauss(12)
        points = [0, *points[-(14 if min(shapes) < 1 else 7) :]]
        beyond = sum(
            (high - low) / 2 * weight * mpmath.exp(log_density(start + away * (low + (high - low) * (1 + node) / 2)))
            for low, high in pairwise(points)
            for node, weight in zip(nodes.tolist(), weights.tolist(), strict=True)
        )
        return float(beyond if (away == 1) == name.endswith("cc") else 1 - beyond)


def exact_noncentral_t(freedom, centre, t):
    with mpmath.workdps(30):
        half = mpmath.mpf(freedom) / 2

        def given(s):
            log_density = half * mpmath.log(half * s * s) - half * s * s - mpmath.loggamma(half)
            return mpmath.ncdf(t * s - centre) * mpmath.exp(log_density) * 2 / s

        points = sorted({max(1 + step / freedom**0.5, 0) for step in range(-10, 11, 2)})
        return float(mpmath.quad(given, points, method="gauss-legendre"))


def is_right(name, row, value):
    """A quantile must be right to 1e-11, and a tail to 1e-10, for an argument within 1e-15 of the given one."""
    *shapes, last = row
    if name.endswith("inv"):
        ends = [exact_tail(name[:-3], *shapes, x) for x in (value * (1 - 1e-11) - 1e-307, value * (1 + 1e-11) + 1e-307)]
        return min(ends) * (1 - 1e-13) <= last <= max(ends) * (1 + 1e-13)
    if name in ("gammainc", "gammaincc", "betainc", "betaincc"):
        ends = [exact_tail(name, *shapes, last * factor) for factor in (1 - 1e-15, 1 + 1e-15)]
        return min(ends) * (1 - 1e-10) - NEGLIGIBLE <= value <= max(ends) * (1 + 1e-10) + NEGLIGIBLE
    with mpmath.workdps(50):
        if name == "betaln":
            a, b = map(mpmath.mpf, row)
            return math.isclose(value, mpmath.loggamma(a) + mpmath.loggamma(b) - mpmath.loggamma(a + b), rel_tol=1e-11)
    if name == "nctdtr":
        return math.isclose(value, exact_noncentral_t(*row), rel_tol=1e-11, abs_tol=1e-13)
    if name == "fdtrc":
        return is_right("betaincc", (row[0] / 2, row[1] / 2, row[0] * last / (row[1] + row[0] * last)), value)
    if name in ("bdtr", "bdtrc"):
        return is_right("betaincc" if name == "bdtr" else "betainc", (row[0] + 1, row[1] - row[0], last), value)
    return False


def test_every_function_is_tested():
    assert sorted(stand_in.__all__) == sorted(numerics.__all__) == sorted([*ROWS, *both_sides.solvers()])


@pytest.mark.filterwarnings("ignore:non-integer arg")
@pytest.mark.parametrize("name", ROWS)
def test_a_special_function(in_the_page, name):
    rows, values = ROWS[name], np.array(in_the_page[name])
    expected = np.array(both_sides.special({name: rows})[name])
    # scipy gives the noncentral t distribution only to an absolute accuracy, and NaN far out in a tail.
    if name == "nctdtr":
        expected = np.where(np.isnan(expected), values.round(), expected)
    margin = 1e-13 if name == "nctdtr" else 1e-307 if name.endswith("inv") else NEGLIGIBLE
    differing = np.flatnonzero(~np.isclose(values, expected, rtol=1e-11, atol=margin, equal_nan=True))
    assert [(rows[at], values[at], expected[at]) for at in differing if not is_right(name, rows[at], values[at])] == []
    assert differing.size < len(rows) / 8


@pytest.mark.parametrize("name", ["ndtr", "log_ndtr", "erfcx"])
def test_a_long_column_of_the_normal_distribution(name):
    """It takes the library's erfc in place of Python's."""
    rows = {name: [*ROWS[name], *np.linspace(-40, 40, 1601)[:, None].tolist()]}
    found, expected = in_pyodide.call(both_sides.special, rows), both_sides.special(rows)
    assert found[name] == pytest.approx(expected[name], rel=1e-11, abs=NEGLIGIBLE, nan_ok=True)


def test_the_arbiter_can_tell_right_from_wrong():
    """With the exact sums for whole shapes."""
    assert is_right("gammaincc", (3, 2), 5 * math.exp(-2)) and not is_right(
        "gammaincc", (3, 2), 5.000001 * math.exp(-2)
    )
    assert is_right("betaincinv", (4, 1, 0.0016), 0.2) and not is_right("betaincinv", (4, 1, 0.0016), 0.2000000001)


def test_numbers_and_arrays_keep_their_shapes():
    for found, expected in zip(in_pyodide.call(both_sides.shapes), both_sides.shapes(), strict=True):
        assert found == [*expected[:2], pytest.approx(expected[2], rel=1e-12)]


def test_the_solvers():
    found, expected = in_pyodide.call(both_sides.solvers), both_sides.solvers()
    for name, margin in {"brentq": 1e-13, "minimize_scalar": 2e-5, "quad": 1e-9, "dct": 1e-11}.items():
        for case, value in expected[name].items():
            close = None if value is None else pytest.approx(value, rel=1e-13, abs=margin)
            assert found[name][case] == close, (name, case)
    assert found["quad"]["steep at both ends"] == pytest.approx(special.ndtr(-2 / math.sqrt(1.09)), rel=1e-9)
