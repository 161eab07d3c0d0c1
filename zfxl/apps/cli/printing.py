"""Prints a workbook's results."""

import json

from zfxl.analyses.core.findings import NO_RESULT
from zfxl.apps.cli.output import note
from zfxl.xlsx import ErrorValue, Results, Value

_MOST_PROBLEMS = 20


def as_text(value: Value) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    return "" if value is None else f"{value:.15g}" if isinstance(value, float) else str(value)


def report(results: Results, as_json: bool, *, unfinished_is_fine: bool = False) -> int:
    """Print the results. Returns 1 if one of them is an error."""
    named = results.named
    if results.is_template:
        named = {name: named[name] for name in ("verdict", "statement", "check")} | named
    unfinished = unfinished_is_fine and results.severity == "to do"
    if as_json:
        print(json.dumps({name: _as_json(value) for name, value in named.items()}, indent=2))
    else:
        lines: dict[str, Value] = {name: value for name, value in named.items() if value is not None}
        if unfinished:
            lines = {name: value for name, value in lines.items() if not isinstance(value, ErrorValue)}
        if not results.is_template:
            lines |= {str(place): value for place, value in results.unnamed.items()}
        width = max(map(len, lines), default=0)
        for name, value in lines.items():
            print(f"{name:<{width}}  {as_text(value)}".rstrip())
    if unfinished and named["statement"] != NO_RESULT:
        note("This is a result with no verdict yet. The check line says what is needed for one.")
    # A template's are among its named cells.
    for caution in () if results.is_template else results.cautions():
        note(caution)
    problems = [] if unfinished else results.problems()
    for problem in problems[:_MOST_PROBLEMS]:
        note(f"zfxl: {problem}")
    if len(problems) > _MOST_PROBLEMS:
        note(f"zfxl: and {len(problems) - _MOST_PROBLEMS} more.")
    return 1 if problems else 0


def _as_json(value: Value) -> object:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return int(value)
    return str(value) if isinstance(value, ErrorValue) else value
