"""What one cell's value means. Every host's values pass through here."""

import datetime
import numbers
import re
from decimal import Decimal

from zfxl.formulas import number_text
from zfxl.methods.refusal import Unreadable, shown

# Excel's error values by CVErr number. COM delivers each as that number plus _COM_ERROR_BASE.
ERROR_VALUES = {
    2000: "#NULL!",
    2007: "#DIV/0!",
    2015: "#VALUE!",
    2023: "#REF!",
    2029: "#NAME?",
    2036: "#NUM!",
    2042: "#N/A",
    2043: "#GETTING_DATA",
    2045: "#SPILL!",
    2046: "#CONNECT!",
    2047: "#BLOCKED!",
    2048: "#UNKNOWN!",
    2049: "#FIELD!",
    2050: "#CALC!",
    2051: "#BUSY!",
}
_COM_ERROR_BASE = -2146828288
#: No number above this is an error code.
HIGHEST_ERROR_CODE = _COM_ERROR_BASE + 2099
_ERROR_TEXT = re.compile(rf"\s*({'|'.join(map(re.escape, ERROR_VALUES.values()))}|#[A-Z]+!)(?!\w)")
#: A host that has no type for dates sends one as text that ends so.
DATE_MARK = "a date or a clock time"
STATUS_WORDS = dict.fromkeys(("1", "true", "f", "fail", "failed", "failure"), 1.0) | dict.fromkeys(
    ("0", "false", "s", "c", "suspended", "censored", "survived", "ok"), 0.0
)
_FLAGS = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}
_ONLY_A_LIMIT = re.compile(r"[<>≤≥]=? ?[-−]?[\d.,]+|[\d.,]+ ?\+")


class ErrorInCell(Unreadable):
    """An input holds an error value."""

    def __init__(self, argument: str, error: str) -> None:
        super().__init__(argument, f"the cell contains the error {error}. Correct that cell first.", id="error_in_cell")
        self.error = error


def error_in(cell: object) -> str | None:
    """The error value in a cell, whether it came as text, as another formula's refusal or as a COM code."""
    if isinstance(cell, str):
        found = _ERROR_TEXT.match(cell)
        return found[1] if found else None
    if isinstance(cell, int | float) and _COM_ERROR_BASE + 2000 <= cell <= HIGHEST_ERROR_CODE:
        return ERROR_VALUES.get(int(cell) - _COM_ERROR_BASE, "#UNKNOWN!")
    return None


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not number_text.tidy(cell))


def is_date(cell: object) -> bool:
    """A date, a clock time or a duration."""
    if isinstance(cell, str):
        return cell.endswith(DATE_MARK)
    return isinstance(cell, datetime.date | datetime.time | datetime.timedelta)


def number(argument: str, cell: object) -> float:
    if error := error_in(cell):
        raise ErrorInCell(argument, error)
    if is_date(cell):
        what = f"{shown(cell)} is not a number" if isinstance(cell, str) else f"{cell} is {DATE_MARK}"
        raise Unreadable(
            argument,
            f"{what}. A duration such as 2000:00 is stored as days. Format the cell as General, and type a plain "
            "number.",
            id="date_for_number",
        )
    if isinstance(cell, str):
        try:
            parsed = number_text.parse(cell)
        except number_text.AmbiguousNumber as readings:
            raise Unreadable(
                argument,
                f"{shown(cell)} {readings}. Type the value that you mean in one of these forms.",
                id="ambiguous_number",
            ) from None
        if parsed is not None:
            return parsed
        if argument == "values" and _ONLY_A_LIMIT.fullmatch(number_text.tidy(cell)):
            raise Unreadable(
                argument,
                f"{shown(cell)} is a limit, not a number. For a test result, type the exact value. If that is unknown, "
                "type any value on the same side of the specification limit, and choose the Pass-fail model, which "
                "only counts the values outside the limits.",
                id="limit_for_number",
            )
        if _ONLY_A_LIMIT.fullmatch(number_text.tidy(cell)):
            raise Unreadable(
                argument,
                f"{shown(cell)} is a limit, not a number. For a test result, type the exact value. For a unit that had "
                "not failed, type its time with the status S. For a requirement, type only the number.",
                id="limit_for_number",
            )
    elif isinstance(cell, numbers.Real | Decimal) and not isinstance(cell, bool):
        try:
            return float(cell)
        except (OverflowError, ValueError):
            pass
    raise Unreadable(
        argument, f"{shown(cell)} is not a number. Type only the number, without a unit or a note.", id="not_a_number"
    )


def text(argument: str, cell: object) -> str:
    """A label or a choice. The number 7 is the label "7"."""
    if error := error_in(cell):
        raise ErrorInCell(argument, error)
    if isinstance(cell, bool | float):
        return shown(cell)
    return number_text.tidy(str(cell))


def flag(argument: str, cell: object) -> bool:
    """LibreOffice delivers TRUE as 1."""
    word = text(argument, cell).lower()
    if word not in _FLAGS:
        raise Unreadable(
            argument, f"{shown(cell)} is not TRUE or FALSE. Type one of the two, or omit it.", id="unknown_choice"
        )
    return _FLAGS[word]


def status(argument: str, cell: object) -> float:
    """1 for a failure, 0 for a unit that has not failed."""
    if type(cell) is float and cell in (0, 1):
        return cell
    word = text(argument, cell).lower()
    if word not in STATUS_WORDS:
        raise Unreadable(
            argument,
            f"{shown(cell)} is not a valid status. Type F or 1 for a failure, and S or 0 for a suspension.",
            id="unknown_choice",
        )
    return STATUS_WORDS[word]
