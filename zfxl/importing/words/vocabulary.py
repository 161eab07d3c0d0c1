"""The words of headings and cells, from the files in `languages/`."""

import re
import tomllib
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from zfxl.common import time_units
from zfxl.common.wording import folded

Meanings = frozenset[str]

_LONGEST_PHRASE, _SHORTEST_PART = 4, 3
# "HoursL", "1000h" and "TIME0" are two words each, and 10^6 and kV are one.
_JOINT = re.compile(r"(?<=[a-z])(?!(?<=k)V\b)(?=[A-Z])")
_WORD = re.compile(r"[0-9]+(?:[\^eE][0-9]+|[²³⁴-⁹])?|[^\W0-9_]+")


class Word(NamedTuple):
    """A word or a phrase, as it was written. An unknown one has no meanings."""

    text: str
    meanings: Meanings


class _Lexicon:
    def __init__(self, section: str) -> None:
        self.whole: dict[str, set[str]] = defaultdict(set)
        self.stems: dict[str, set[str]] = defaultdict(set)
        for meaning, entries in _entries(section):
            for entry in entries.split(","):
                (self.stems if entry.endswith("*") else self.whole)[folded(entry)].add(meaning)

    def meanings(self, phrase: str) -> Meanings:
        if phrase in self.whole:
            return frozenset(self.whole[phrase])
        stems = () if " " in phrase else (phrase[:end] for end in range(min(len(phrase), 20) + 1))
        return frozenset(meaning for stem in stems for meaning in self.stems.get(stem, ()))


@lru_cache(4096)
def of_cell(text: str) -> Meanings:
    return frozenset() if text[-1:].isdigit() else _lexicon("cells").meanings(folded(text))


@lru_cache(4096)
def words_of(text: str) -> tuple[Word, ...]:
    spaced = _JOINT.sub(" ", re.sub("[#№]|(?<=[Nn])[°º]", lambda sign: "o " if sign[0] in "°º" else " no ", text))
    written = [part for word in _WORD.findall(unicodedata.normalize("NFC", spaced)) for part in _parts(word)]
    words = []
    while written:
        phrases = (" ".join(written[:n]) for n in range(min(len(written), _LONGEST_PHRASE), 1, -1))
        phrase = next((phrase for phrase in phrases if _lexicon("headings").meanings(folded(phrase))), written[0])
        words.append(Word(phrase, _meanings(folded(phrase))))
        del written[: phrase.count(" ") + 1]
    return tuple(words)


def _meanings(phrase: str) -> Meanings:
    """A unit is a `measure` where it is plain by itself, as "days" is. "d" and "Day" are only a `symbol`."""
    if phrase[:1].isdigit():
        return frozenset({"digits"})
    meanings, unit = _lexicon("headings").meanings(phrase), time_units.named(phrase)
    if unit and ("measure" in meanings or (len(phrase) > 3 and "calendar" not in meanings)):
        return meanings | {"measure", "symbol", unit}
    return meanings | {"symbol"} if unit else meanings


def _parts(word: str) -> list[str]:
    """An abbreviation spelled out, or a compound such as "Ausfallzeit" as its two words."""
    if spelled_out := _abbreviations().get(folded(word)):
        return spelled_out.split()
    if len(word) < 40 and not _meanings(folded(word)):
        for end in range(len(word) - _SHORTEST_PART, _SHORTEST_PART - 1, -1):
            for head in (word[:end], word[:end].removesuffix("s")):
                if len(head) >= _SHORTEST_PART and _meanings(folded(head)) and _meanings(folded(word[end:])):
                    return [head, word[end:]]
    return [word]


@cache
def _lexicon(section: str) -> _Lexicon:
    return _Lexicon(section)


@cache
def _abbreviations() -> dict[str, str]:
    return dict(_entries("abbreviations"))


def _entries(section: str) -> Iterator[tuple[str, str]]:
    for language in _languages():
        yield from language.get(section, {}).items()


@cache
def _languages() -> list[dict[str, Any]]:
    return [tomllib.loads(path.read_text("utf-8")) for path in sorted(Path(__file__).parent.glob("languages/*.toml"))]
