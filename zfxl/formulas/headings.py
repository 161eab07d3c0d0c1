"""Tells a first row of headings from a first row of bad data. Skipping data would raise a bound, so doubt says no."""

import re
from collections.abc import Sequence

from zfxl.formulas import cells
from zfxl.methods.refusal import Unreadable, shown

#: A heading under which "yes" means that the unit did not fail.
ASKS_IF_CENSORED = re.compile(r"censor|suspen|surviv|цензур|приостан")
_ZERO_IS_FAILED = re.compile(r"\b0\W+(fail|отказ)|\b1\W+(ok|pass|run|cens|susp|surv|исправ)|^pass(ed)?\W*$")
_STANDS_FOR_A_NUMBER = re.compile(
    r"n[/. ]?[ad]\.?|nan|inf(inity)?|nil|null|none|no( data)?|t\.?b\.?[acd]\.?|todo|unknown|missing|pending|lost|open"
    r"|not .*|same|ditto|see .*|xx+|true|false|zero|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve"
    r"|н/?д|нет( данных)?"
)
# One cell alone is weak evidence, so it must also hold a word that people head such columns with.
_NAMES_A_COLUMN = re.compile(
    r"^(no?\.?|t|x|#|№|β|α)$|unit|qty|quantit|count|number|sampl|specimen|trial|failures|time|hour|hrs|durat|cycle|km"
    r"|mile|day|\bage\b|life|shape|beta|alpha|slope|copies|needed|cost|reliab|value|measur|reading|failed at"
    r"|кол|числ|образц|отказы|отказов|врем|час|наработ|цикл|форм|испыт|стоим"
)


def are_headings(values: Sequence[object]) -> bool:
    """Whether these cells, the first of each column of numbers, all read as headings."""
    if not values or not all(isinstance(value, str) and not cells.error_in(value) for value in values):
        return False
    words = [cells.text("", value).lower() for value in values]
    if len(words) == 1 and not _NAMES_A_COLUMN.search(words[0]):
        return False
    return all(re.match(r"[#№(\[ ]*([^\W\d_]|$)", word) and word for word in words) and not any(
        _STANDS_FOR_A_NUMBER.fullmatch(word) for word in words
    )


def is_only_a_status(cell: object) -> bool:
    """F, S, 1 and the like. "Failed" and "Censored" may also head a column."""
    word = cells.text("", cell).lower()
    return word in cells.STATUS_WORDS and (len(word) < 3 or word in ("true", "false"))


def check_status_heading(argument: str, heading: object, statuses: Sequence[object]) -> None:
    words = str(heading).lower()
    inverted = _ZERO_IS_FAILED.search(words) or (ASKS_IF_CENSORED.search(words) and "fail" not in words)
    if inverted and any(cells.text(argument, cell).lower() in ("0", "1", "true", "false") for cell in statuses):
        raise Unreadable(
            argument,
            f"under the heading {shown(heading)}, 1 or TRUE may mean a suspension, but zfxl reads it as a failure. "
            'Type F and S instead, or change the heading to "failed".',
            id="ambiguous_status",
        )
