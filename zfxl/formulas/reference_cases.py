"""Calls with known results, from publications and independent computations. The tests and the self-test share them."""

import json
import math
from dataclasses import dataclass
from importlib.resources import files
from typing import Any


@dataclass(frozen=True)
class Case:
    """In `args` a list is a column, or a list of rows.

    It expects numbers within `rel` or `abs`, a part of a text, or a refusal.
    """

    fn: str
    args: list[Any]
    source: str
    expect: Any = None
    rel: float = 0.0
    abs: float = 0.0
    refusal_names: str = ""

    def cells(self) -> list[Any]:
        """The arguments as a spreadsheet delivers them: floats, and ranges as rows."""
        return [
            [list(map(_cell, flat(row))) for row in arg] if isinstance(arg, list) else _cell(arg) for arg in self.args
        ]

    def holds(self, result: object) -> bool:
        if self.refusal_names:
            return isinstance(result, str) and result.startswith("#") and self.refusal_names in result
        got, expected = flat(result), flat(self.expect)
        if isinstance(self.expect, str):
            return len(got) == 1 and self.expect in str(got[0])
        return len(got) == len(expected) and all(
            isinstance(a, int | float) and math.isclose(a, b, rel_tol=self.rel, abs_tol=self.abs)
            for a, b in zip(got, expected, strict=True)
        )


def parse(text: str) -> list[Case]:
    return [Case(**entry) for entry in json.loads(text)]


def load() -> list[Case]:
    return parse(files("zfxl.formulas").joinpath("reference_cases.json").read_text("utf-8"))


def flat(value: Any) -> list[Any]:
    return [cell for item in value for cell in flat(item)] if isinstance(value, list | tuple) else [value]


def _cell(value: object) -> object:
    # A negative integer is the code of an error value.
    return float(value) if type(value) is int and value >= 0 else value
