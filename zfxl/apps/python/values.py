"""Python's values, as a worksheet would hold them."""

import math
import numbers
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

import numpy as np

from zfxl.analyses.core.findings import Findings
from zfxl.methods.refusal import Refusal


def is_list(values: object) -> bool:
    return isinstance(values, Iterable) and not isinstance(values, str) and getattr(values, "ndim", 1) > 0


def cells(name: str, values: Any) -> list[object]:
    # Going through a dict gives its keys, and a set has lost the order and the repeated values.
    if isinstance(values, Mapping | set | frozenset):
        advice = 'Give a list. A DataFrame can be passed as it is, or as to_dict("list").'
        raise Refusal(name, f"it is a {type(values).__name__}, not a list of values.", id="not_a_list", advice=advice)
    return list(map(cell, values if is_list(values) else [values]))


def cell(value: object) -> object:
    """As a worksheet would hold it: a blank, a number, a truth value or text. pandas marks a blank with NaN or NA."""
    # A programme's evidence.
    if isinstance(value, Findings):
        return value
    if isinstance(value, np.ndarray) and not value.ndim:
        value = value[()]
    if isinstance(value, bool | np.bool_):
        return bool(value)
    # NumPy takes a duration for a whole number, of nanoseconds as often as not.
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, np.timedelta64):
        try:
            return None if math.isnan(value) else float(value)
        except OverflowError:
            return math.inf
    return None if value is None or str(value) in ("", "<NA>") else str(value)
