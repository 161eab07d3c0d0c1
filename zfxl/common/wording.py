"""Small operations on words, which every layer needs."""

import re
import unicodedata
from collections.abc import Sequence


def plural(noun: str, count: float) -> str:
    return noun if count == 1 else f"{noun}s"


def capitalised(clause: str) -> str:
    """Unlike `str.capitalize`, it leaves MTBF and users' names alone."""
    return clause[:1].upper() + clause[1:]


def first_few(items: Sequence[str], most: int) -> str:
    listed = ", ".join(items[:most])
    return f"{listed}, …" if len(items) > most else listed


def few_and_the_rest(items: Sequence[str], most: int) -> str:
    listed = ", ".join(items[:most])
    return f"{listed} and {len(items) - most} more" if len(items) > most else listed


def folded(text: str) -> str:
    """In lower case, with no accents or punctuation."""
    if not text.isascii():
        text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))
