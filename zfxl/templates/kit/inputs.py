"""How an input cell looks, and how typing in it is validated. The analysis checks it again, since pasting is not."""

from typing import Any

from zfxl.analyses.core.fields import PERCENTAGES, Field
from zfxl.methods import checks
from zfxl.templates.kit.expressions import Formula, either, pick, quoted

# Limits that a spreadsheet's 15 digits can tell from 0 and 1.
_LOWEST, _HIGHEST, _BELOW_ONE = 1e-300, 1e300, 0.999999999999999
_OTHER_MARK = " If it has decimals, try the other decimal separator: a comma or a point."


def style(declared: Field) -> str:
    # A cell in a percent format adds its own sign to what is typed, so 0.95 would become 0.95%.
    return "fraction" if declared.holds in PERCENTAGES else "text" if declared.holds == "label" else ""


def label(declared: Field, suffix: str, start: str = "") -> str:
    """`suffix` is the unit in brackets, as plain text or a `Formula`."""
    if not declared.has_unit:
        return start + declared.label
    if isinstance(suffix, Formula):
        return Formula(f"{quoted(start + declared.label)}&{suffix}")
    return start + declared.label + suffix


def hint(name: str, declared: Field) -> str:
    """What stands beside the cell. A percentage is read back, since the cell shows it as a fraction."""
    if declared.holds in PERCENTAGES:
        read_back = either(f"ISNUMBER({name})", Formula(f'"Read as "&ROUND(100*{name},10)&"%. "'), "A percentage. ")
        return Formula(f"{read_back}&{quoted(declared.hint)}")
    if not declared.meanings:
        return declared.hint
    otherwise = declared.hint or f"Choose one of: {', '.join(declared.meanings)}."
    # Not from the analysis, which looks along this row to see whether the input has been moved.
    typed = f'IFERROR(SUBSTITUTE({name},"-",""),"")'
    meanings = {option.replace("-", ""): text for option, text in declared.meanings.items()}
    return pick(typed, {option: quoted(text) for option, text in {**meanings, "": otherwise}.items()})


def validation(declared: Field) -> dict[str, Any] | None:
    holds = checks.COUNT if declared.need == "test" and declared.holds is checks.POSITIVE_COUNT else declared.holds
    if isinstance(holds, checks.Domain):
        low = max(holds.low, _LOWEST) if holds.low > 0 else holds.low
        low = declared.believable.least if declared.believable else low
        high = _BELOW_ONE if holds is checks.PROBABILITY else min(holds.high, _HIGHEST)
        rule = {
            "validate": "integer" if holds.whole else "decimal",
            "error_message": declared.advice + (_OTHER_MARK if not holds.whole else ""),
        }
        if low < 0:
            # To Calc a negative limit is a formula, which it takes for 0 while AutoCalculate is off.
            return rule | {"criteria": "<=", "value": high}
        return rule | {"criteria": "between", "minimum": low, "maximum": high}
    if holds == "label":
        return None
    return {"validate": "list", "source": list("FS" if holds == "status" else holds), "error_message": declared.advice}
