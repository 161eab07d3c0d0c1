"""Calls the special functions of the JavaScript library @stdlib, which the page provides as `zfxl_host`."""

from collections.abc import Callable
from functools import cache, wraps
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


def call(name: str, *columns: Floats) -> Floats:
    """The function of that name in `libraries.ts`, for each row. The columns are flat, and of one length."""
    size = columns[0].size
    if size <= 1:
        return np.array([_host("special")(name, *[column.item() for column in columns])] if size else [], np.float64)
    # The results take the place of the first column.
    table = np.array(columns, np.float64)
    _host("specialInPlace")(name, table, len(columns))
    return np.asarray(table[0])


def elementwise(function: Callable[..., Floats]) -> Callable[..., Any]:
    """Makes a function of flat columns broadcast its arguments, and give a number for numbers."""

    @wraps(function)
    def broadcasting(*arguments: ArrayLike) -> Any:
        arrays = [np.asarray(argument, np.float64) for argument in arguments]
        if any(array.shape != arrays[0].shape for array in arrays):
            arrays = list(np.broadcast_arrays(*arrays))
        return function(*[array.ravel() for array in arrays]).reshape(arrays[0].shape)[()]

    return broadcasting


@cache
def _host(name: str) -> Any:
    return getattr(import_module("zfxl_host"), name)
