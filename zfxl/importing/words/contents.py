"""What a cell looks like, before it is known which column it is in."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from zfxl.formulas import cells, number_text
from zfxl.importing.grid import Row
from zfxl.importing.words import vocabulary
from zfxl.importing.words.headings import FAILING
from zfxl.methods.refusal import shown

_DATE = re.compile(
    r"([0-9]{1,4}([./-])[0-9]{1,2}\2[0-9]{1,4}|[0-9]{1,2}[ -][^\W\d]{3,9}\.?[ -][0-9]{2,4}"
    r"|[^\W\d]{3,9}\.? [0-9]{1,2},? [0-9]{4}|[0-9]{4}-[0-9]{2})([ T,].{0,25})?|[0-9]{1,2}:[0-9]{2}(:[0-9.]+)?( ?[AP]M)?"
)
_STARTS_AS_A_NUMBER = re.compile(r"""(="|'|[<>≥~+\-−±Ø⌀] ?)?[.,]?[0-9]""")
STATUS_WORDS = frozenset({"failed", "passed", "ended", "survived", "left", "interval"})


def text_of(cell: object) -> str:
    return shown(cell) if isinstance(cell, bool | float) else number_text.tidy(str(cell))


def texts_under(at: int, rows: Iterable[Row]) -> list[str]:
    """One for each row, blanks included."""
    return [text_of(row[at]) if at < len(row) else "" for row in rows]


@lru_cache(4096)
def number_in(text: str) -> float | None:
    """Good enough to compare cells by, whatever the decimal mark."""
    return next(iter(number_text.readings(text).values()), None)


def has_a_number(row: Row) -> bool:
    return any(number_in(text_of(cell)) is not None for cell in row)


def key_of(text: str) -> str:
    """The same for 1 and 1.0, and for Seal and SEAL."""
    return text.casefold() if (number := number_in(text)) is None else shown(number)


def is_date(text: str) -> bool:
    return bool(_DATE.fullmatch(text)) or cells.is_date(text)


def is_numeric(text: str) -> bool:
    """A number, or what was meant for one, as "95 h" or an error value is."""
    return bool(_STARTS_AS_A_NUMBER.match(text) or cells.error_in(text)) and not is_date(text)


def is_missing(text: str) -> bool:
    """Blank, or a mark for that: Minitab's *, JMP's dot, R's NA."""
    return bool(re.fullmatch(r"[*.•?]|[-–—]*", text) or (len(text) > 1 and "missing" in vocabulary.of_cell(text)))


def is_status_word(text: str) -> bool:
    return not STATUS_WORDS.isdisjoint(vocabulary.of_cell(text))


def says_none(text: str) -> bool:
    return is_missing(text) or number_in(text) == 0 or not vocabulary.of_cell(text).isdisjoint({"no", "none"})


def tells_of_failure(text: str) -> bool | None:
    """True for "1 failed", False for "no failures", and None if failure is not its subject."""
    # With one number for all, a column of serial numbers is looked up once.
    words = vocabulary.words_of(re.sub("[0-9]{2,}|[2-9]", "1", text[:500]))
    denials = [at for at, word in enumerate(words) if "denial" in word.meanings or word.text == "0"]
    # A denial after the word counts in "failure-free", but not in "failed, no leak".
    trailing = [at - 1 for at in denials if words[at].text != "0" and "number" not in words[at].meanings]
    told = [
        at not in trailing and not any(0 < at - denial <= 2 for denial in denials)
        for at, word in enumerate(words)
        if word.meanings & {*FAILING, "failed_at"}
    ]
    return any(told) if told else None


def are_binary(texts: Iterable[str]) -> bool:
    return all(number_in(text) in (0, 1) for text in set(texts) if not is_missing(text))


def are_whole(texts: Iterable[str]) -> bool:
    numbers = [number_in(text) for text in set(texts) if not is_missing(text)]
    return all(number is not None and number >= 0 and number.is_integer() for number in numbers)


def count_up(texts: Sequence[str]) -> bool:
    """Whether they are the rows' own numbers: 1, 2, 3 in any order, or a longer run from elsewhere."""
    numbers = [number for text in texts if (number := number_in(text.removesuffix("."))) is not None]
    if len(set(numbers)) < max(len(texts), 2) or max(numbers) - min(numbers) != len(numbers) - 1:
        return False
    return all(number.is_integer() for number in numbers) and (min(numbers) <= 1 or len(numbers) > 4)
