"""Whether a unit failed. What 1, TRUE or yes means depends on the heading, and is never guessed."""

import re

from zfxl.formulas import cells
from zfxl.formulas.headings import ASKS_IF_CENSORED
from zfxl.methods.refusal import Unreadable, shown

FAILED = re.compile(r"f|fail(ed|ure)?|broken|отказ(ал[аио]?)?|о")
NOT_FAILED = re.compile(
    r"s|p|r?c|suspen(ded|sion)|(right[ -])?censored|surviv(ed|or)|ok|running|working|pass(ed)?|not failed|no failure"
    r"|(при)?остановлено?|приостановка|цензур\w*|исправ\w+|работает|без отказа|нет отказа"
)
YES, NO = re.compile(r"y(es)?|true|да|истина"), re.compile(r"no?|false|нет|ложь")
_DIGIT = re.compile(r"[01]([.,]0+)?")
_LEGEND = re.compile(r"\b([01])\s*(?:[=:\-–—]|if|for)\s*([^\W\d]+(?: [^\W\d]+)?)")
_ASKS_IF_FAILED = re.compile(r"fail|event|отказ")
_ASKS_FOR_A_RESULT = re.compile(r"pass|result|outcome|результат|исход")
_CURE = "Write F for failed and S for survived"


def read(name: str, cell: object, heading: str) -> str:
    """F or S."""
    word = cells.text(name, cell).lower()
    failed = _by_word(word)
    if failed is None and (_DIGIT.fullmatch(word) or YES.fullmatch(word) or NO.fullmatch(word)):
        one_is_failed = _meaning_of_one(word, heading.lower())
        if one_is_failed is None:
            cure = f'{_CURE}, or head the column "failed" if that is what it asks.'
            raise Unreadable(
                name, f"programs disagree on whether {shown(cell)} under this heading is a failure. {cure}"
            )
        failed = one_is_failed == (word[0] == "1" or bool(YES.fullmatch(word)))
    if failed is None:
        raise Unreadable(name, f"{shown(cell)} is not a status. {_CURE}.")
    return "F" if failed else "S"


def _by_word(word: str) -> bool | None:
    return True if FAILED.fullmatch(word) else False if NOT_FAILED.fullmatch(word) else None


def _meaning_of_one(word: str, heading: str) -> bool | None:
    """Whether 1, TRUE and yes stand for a failure."""
    if legend := _LEGEND.findall(heading):
        meanings = {failed == (digit == "1") for digit, text in legend if (failed := _by_word(text)) is not None}
        return meanings.pop() if len(meanings) == 1 else None
    censored, fails = ASKS_IF_CENSORED.search(heading), _ASKS_IF_FAILED.search(heading)
    if _ASKS_FOR_A_RESULT.search(heading) or (censored and (fails or _DIGIT.fullmatch(word))):
        return None
    if censored or fails:
        return not censored
    return True if _DIGIT.fullmatch(word) or word in ("true", "false") else None
