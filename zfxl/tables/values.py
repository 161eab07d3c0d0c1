"""The cells of a table: numbers by the file's own decimal mark, names as text, and statuses."""

import re
from collections.abc import Iterable

from zfxl.formulas import cells, number_text
from zfxl.formulas.headings import ASKS_IF_CENSORED
from zfxl.methods import checks
from zfxl.methods.refusal import Refusal, Unreadable, shown
from zfxl.tables.columns import Column

Entry = float | str | None

_FAILED = re.compile(r"f|fail(ed|ure)?|broken|отказ(ал[аио]?)?|о")
_NOT_FAILED = re.compile(
    r"s|c|r?c|suspen(ded|sion)|(right[ -])?censored|surviv(ed|or)|ok|running|pass(ed)?|not failed|no failure"
    r"|(при)?остановлено?|приостановка|цензур\w*|исправ\w+|работает|без отказа|нет отказа"
)
_YES, _NO = re.compile(r"y(es)?|true|да|истина"), re.compile(r"no?|false|нет|ложь")
_RUSSIAN_CHOICES = {"горяч": "hot", "нагру": "hot", "холод": "cold", "ненаг": "cold"}
_ASKS_IF_FAILED = re.compile(r"fail|event|отказ")


def decimal_mark(texts: Iterable[str], separator: str) -> str | None:
    """The mark that the file's unambiguous numbers agree on."""
    marks = set()
    for text in set(texts):
        fits = [mark for mark in ".," if number_text.parse(text, mark) is not None]
        if len(fits) == 1:
            marks.add(fits[0])
    # Programs that separate with commas write a decimal point, but "1,500" in quotes still needs evidence.
    return marks.pop() if len(marks) == 1 else None if marks or separator != "," else "?"


def read(column: Column, cell: object, heading: str, mark: str | None) -> Entry:
    """Raises `Refusal`, whose reason holds the value and the cure."""
    if cells.is_blank(cell):
        if column.may_be_blank:
            return None
        cure = "Type 0 if there were none" if column.name == "failures" else "Fill it in"
        raise Unreadable(column.name, f"the cell is blank. {cure}, or remove the row.")
    if cell == "#UNCALCULATED!":
        raise Unreadable(column.name, "the formula has no saved value. Open the workbook, save it, and try again.")
    if column.holds == "label":
        return cells.text(column.name, cell)
    if column.holds == "status":
        return _status(column.name, cell, heading.lower())
    if isinstance(column.holds, tuple):
        word = cells.text(column.name, cell)
        return checks.choice(column.name, _RUSSIAN_CHOICES.get(word.lower()[:5], word), column.holds)
    return column.holds.scalar(column.name, _number(column.name, cell, mark))


def _number(name: str, cell: object, mark: str | None) -> float:
    if not isinstance(cell, str):
        return cells.number(name, cell)
    # Some exporters guard each value as ="12" or '12.
    cell = re.sub(r"""^\s*(?:="(.*)"|'(.*))\s*$""", r"\1\2", cell)
    readings = {m: number for m in ".," if (number := number_text.parse(cell, m)) is not None}
    if mark in readings:
        return readings[mark]
    if len(set(readings.values())) < 2 or (mark == "?" and "," not in cell):
        return cells.number(name, cell)
    raise Unreadable(
        name,
        f"{shown(cell)} could mean {shown(min(readings.values()))} or {shown(max(readings.values()))}, and the other "
        "numbers do not settle it. Add --decimal point or --decimal comma.",
    )


def _status(name: str, cell: object, heading: str) -> str:
    word = cells.text(name, cell).lower()
    if _FAILED.fullmatch(word) or _NOT_FAILED.fullmatch(word):
        return "F" if _FAILED.fullmatch(word) else "S"
    if re.fullmatch(r"[01]([.,]0+)?", word):
        if ASKS_IF_CENSORED.search(heading):
            raise Refusal(
                name,
                "programs disagree on whether 1 under this heading is a failure. Write F for failed and S for "
                'survived, or head the column "failed" if 1 is a failure.',
            )
        return "F" if word[0] == "1" else "S"
    if _YES.fullmatch(word) or _NO.fullmatch(word):
        if ASKS_IF_CENSORED.search(heading):
            return "S" if _YES.fullmatch(word) else "F"
        if _ASKS_IF_FAILED.search(heading) or word in ("true", "false"):
            return "F" if _YES.fullmatch(word) else "S"
    raise Unreadable(name, f"{shown(cell)} is not a status. Write F for failed, or S for survived.")


def says_failed(cell: object) -> bool:
    return isinstance(cell, str) and len(cell.strip()) > 1 and bool(_FAILED.fullmatch(cell.strip().lower()))


def says_none(cell: object) -> bool:
    word = str(cell).strip().lower()
    return bool(re.fullmatch(r"0?([.,]0+)?%?|[-–—]|none|n/?a", word) or _NO.fullmatch(word))
