"""The gamma, chi-square and Poisson functions. The engine's own lose accuracy from a shape of about 2,000."""

import math
from collections.abc import Callable, Sequence

from zfxl.methods.numerics import gammainc, gammaincc, gammainccinv, gammaincinv

_BY_NAMES: dict[str, Callable[..., float | None]] = {
    "GAMMA.INV GAMMAINV": lambda p, shape, scale: scale * gammaincinv(shape, p),
    "GAMMA.DIST GAMMADIST": lambda x, shape, scale, is_total: gammainc(shape, x / scale) if is_total else None,
    "CHISQ.INV": lambda p, degrees: 2 * gammaincinv(int(degrees) / 2, p),
    "CHISQ.INV.RT CHIINV": lambda p, degrees: 2 * gammainccinv(int(degrees) / 2, p),
    "CHISQ.DIST": lambda x, degrees, is_total: gammainc(int(degrees) / 2, x / 2) if is_total else None,
    "CHISQ.DIST.RT CHIDIST": lambda x, degrees: gammaincc(int(degrees) / 2, x / 2),
    "POISSON POISSON.DIST": lambda count, mean, is_total: gammaincc(int(count) + 1, mean) if is_total else None,
}
FUNCTIONS = {name: function for names, function in _BY_NAMES.items() for name in names.split()}


def value(name: str, arguments: Sequence[object]) -> float | None:
    """None for a density, or for anything but positive numbers. The engine has the right results and errors there."""
    function = FUNCTIONS.get(name)
    if function is None or len(arguments) != function.__code__.co_argcount:
        return None
    if not all(isinstance(argument, int | float) and argument > 0 for argument in arguments):
        return None
    result = function(*arguments)
    return float(result) if result and math.isfinite(result) else None
