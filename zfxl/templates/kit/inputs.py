"""Input cells: their look, their validation, and the check that holds when validation is bypassed by pasting."""

from dataclasses import dataclass
from typing import Any

from zfxl.methods import checks
from zfxl.tables.columns import Holds
from zfxl.templates.kit.expressions import position, quoted, sentence

_ASK = {
    checks.PROBABILITY: "Type a percentage above 0% and below 100%, such as 95% or 0.95.",
    checks.FRACTION: "Type a percentage from 0% to 100%, such as 70% or 0.7.",
    checks.POSITIVE: "Type a number above 0, with no unit.",
    checks.NOT_NEGATIVE: "Type a number from 0 up, with no unit.",
    checks.SHAPE: "Type a shape from 0.001 to 1000, such as 1.8.",
    checks.COUNT: "Type a whole number, 0 or more.",
    checks.POSITIVE_COUNT: "Type a whole number, 1 or more.",
    checks.COPIES: "Type a whole number from 1 to 10,000.",
    checks.ALLOWED_FAILURES: "Type a whole number from 0 to 100,000.",
}
# Limits that a spreadsheet's 15 digits can tell from 0 and 1.
_LOWEST, _HIGHEST, _BELOW_ONE = 1e-300, 1e300, 0.999999999999999


@dataclass(frozen=True)
class Input:
    name: str
    label: str
    example: float | str | None
    holds: Holds
    hint: str = ""
    optional: bool = False


TIME_UNIT = Input("time_unit", "Time unit", "h", "label", "A label only: nothing is converted.")


def style(holds: Holds) -> str:
    if holds in (checks.PROBABILITY, checks.FRACTION):
        return "input percent"
    return "input text" if holds == "label" else "input"


def validation(holds: Holds, hint: str = "") -> dict[str, Any]:
    rule: dict[str, Any] = {"validate": "any"}
    if isinstance(holds, checks.Domain):
        low, high = _limits(holds)
        kind = "integer" if holds.whole else "decimal"
        rule = {"validate": kind, "criteria": "between", "minimum": low, "maximum": high, "error_message": _ask(holds)}
    elif holds == "status":
        rule = {"validate": "list", "source": ["F", "S"], "error_message": "Type F for failed, or S for survived."}
    elif isinstance(holds, tuple):
        rule = {"validate": "list", "source": list(holds), "error_message": "Choose from the list."}
    return rule | ({"input_message": hint} if hint else {})


def fits(cell: str, holds: checks.Domain) -> str:
    low, high = _limits(holds)
    whole = f",{cell}=INT({cell})" if holds.whole else ""
    return f"IF(ISNUMBER({cell}),AND({cell}>={low:.15G},{cell}<={high:.15G}{whole}),FALSE)"


def complaint(cell: str, holds: checks.Domain) -> str:
    """Completes "Mission time …" for a cell that does not fit."""
    held = sentence('is the text "{cell}"', cell=f"LEFT({cell},30)")
    return f'IF({cell}="","is blank",IF(ISTEXT({cell}),{held},"is "&{cell}))&". "&{quoted(_ask(holds))}'


def problem(entry: Input) -> str:
    """A formula for what is wrong with the input: empty text when nothing is."""
    name, label = entry.name, entry.label
    if label.lower() != name.replace("_", " "):
        label += f" ({name})"
    if isinstance(entry.holds, checks.Domain):
        check = f'IF({fits(name, entry.holds)},"",{quoted(label + " ")}&{complaint(name, entry.holds)})'
    elif isinstance(entry.holds, tuple):
        ask = f"{label}: choose one of {', '.join(entry.holds)}."
        check = f'IF({position(name, entry.holds)}>0,"",{quoted(ask)})'
    else:
        check = '""'
    if entry.optional:
        check = f'IF({name}="","",{check})'
    return f"IF(ISERROR({name}),{quoted(f'{label} holds an error value. Type the value itself.')},{check})"


def _ask(holds: checks.Domain) -> str:
    return _ASK.get(holds, "Type a number, with no unit.")


def _limits(holds: checks.Domain) -> tuple[float, float]:
    low = max(holds.low, _LOWEST) if holds.low > 0 else max(holds.low, -_HIGHEST)
    return low, _BELOW_ONE if holds is checks.PROBABILITY else min(holds.high, _HIGHEST)
