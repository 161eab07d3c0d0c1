"""The function reference, from the catalogue. Every example is calculated as the page is made."""

from pathlib import Path
from types import ModuleType

from zfxl.formulas import CATALOGUE, FAMILIES, Formula
from zfxl.xlsx import Value, evaluate

PAGE = Path(__file__).resolve().parent.parent / "docs" / "functions.md"

_INTRODUCTION = """<!-- Generated from zfxl/formulas by: python install/run.py install.refresh -->
Arguments in [brackets] are optional. All confidence bounds are one-sided. Times may be in any unit, but all times in
one formula must use the same unit.
[Cells and errors](cells.md) explains how ranges are read, and [Methods](methods.md) explains the calculations.
In the examples, `{12;10}` represents a column of cells. Depending on your regional settings, Excel may require `;`
instead of `,` between arguments.
"""


#: The order of the families in the manual. One that is not listed comes between these.
_FIRST = (
    "series",
    "redundancy",
    "diagrams",
    "passfail",
    "measurements",
    "plans",
    "sequential",
    "acceleration",
    "life",
    "stresses",
    "fleets",
    "cycles",
)
_LAST = ("information", "sheets", "functions")


def _place(family: ModuleType) -> int:
    order, name = (*_FIRST, "", *_LAST), family.__name__.rpartition(".")[2]
    return order.index(name if name in order else "")


def page() -> str:
    parts = ["# Functions\n", _INTRODUCTION]
    for family in sorted(FAMILIES, key=_place):
        parts.append(f"## {family.__doc__}\n")
        parts += [_entry(formula) for formula in CATALOGUE.values() if formula.module == family.__name__]
    return "\n".join(parts)


def _entry(formula: Formula) -> str:
    names = [
        f"[{a.name}]" if a.optional else a.name + ("…" if a is formula.rest else "") for a in formula.all_arguments
    ]
    rows = [f"| `{argument.name}` | {argument.help} |\n" for argument in formula.all_arguments]
    table = "".join(["| Argument | Meaning |\n|---|---|\n", *rows, "\n"]) if rows else ""
    result = "; ".join(" ".join(map(_shown, row)) for row in evaluate(formula.example))
    return (
        f"### {formula.name}\n\n`{formula.name}({', '.join(names)})`\n\n{formula.help}\n\n{table}"
        f"`{formula.example}` gives `{result}`\n"
    )


def _shown(value: Value) -> str:
    return f"{value:.6g}" if isinstance(value, float) else str(value).upper() if isinstance(value, bool) else str(value)
