"""Bytes to text. A code page is taken only on evidence, and is otherwise asked."""

import codecs
import re
from pathlib import Path
from typing import NamedTuple

import charset_normalizer

from zfxl.common.problem import Problem
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.words import vocabulary

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN, _CYRILLIC, _CENTRAL = "windows-1252", "windows-1251", "windows-1250"
_PAGES = {
    _WESTERN: "Western European",
    _CYRILLIC: "Cyrillic",
    _CENTRAL: "Central European",
    "gbk": "Simplified Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
    "big5": "Traditional Chinese",
    "windows-1253": "Greek",
    "windows-1254": "Turkish",
    "windows-1257": "Baltic",
    "cp850": "Western European, DOS",
    "cp866": "Cyrillic, DOS",
    "koi8-r": "Cyrillic, KOI8",
    "mac-roman": "Western European, Mac",
}
_USUAL_SIGNS = "\u00a0°±×µ№–—«»“”„‘’…€£§²³½¼¾®©™·•"
_LETTERS = {_WESTERN: r"[A-Za-zÀ-ÖØ-öø-ÿŒœŠšŽžºªµ²³]+", _CYRILLIC: r"[А-Яа-яЁёІіЇїЄєҐґЎўµ]+"}
_SAMPLE_LINES = 200
#: Text is taken to be in an alphabet if this proportion of its words are. Codes and units make up the rest.
_MOST_WORDS = 0.7


class Text(NamedTuple):
    text: str
    encoding: str
    doubt: Question | None


def decode(path: Path, data: bytes, given: str | None) -> Text:
    encoding, doubt = given or _marked(data), None
    if not encoding:
        if b"\0" in data:
            raise _no_table(path)
        _check_is_not_damaged_utf8(path, data)
        encoding, doubt = _guessed(path, data)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise Problem(
            f"--encoding {encoding} is not a known encoding. Use one such as utf-8 or windows-1251.",
            id="unknown_encoding",
        ) from None
    except UnicodeError:
        raise Problem(
            f"{path} cannot be read with the encoding {encoding}. Save it as CSV UTF-8.", id="wrong_encoding"
        ) from None
    if "\0" in text:
        raise _no_table(path)
    return Text(text, encoding.removesuffix("-sig").upper().replace("WINDOWS", "Windows"), doubt)


def _no_table(path: Path) -> Problem:
    return Problem(f"{path} is not a table. Save it as CSV or .xlsx.", id="not_a_table")


def _check_is_not_damaged_utf8(path: Path, data: bytes) -> None:
    text = data.decode("utf-8", errors="replace")
    if len(re.findall("[^\0-\x7f\ufffd]", text)) > 3 * text.count("\ufffd"):
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        raise Problem(
            f"{path}, line {line}: a character is damaged. Type it again, and save the file as CSV UTF-8.",
            id="damaged_character",
        )


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:4096]
    if start.count(0) > len(start) // 20:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return "utf-8" if _decoded(data, "utf-8") is not None else None


def _guessed(path: Path, data: bytes) -> tuple[str, Question | None]:
    """charset-normalizer ranks the choices. On a short table its first is often wrong, so it never decides alone."""
    sample = b"\n".join([line for line in data.splitlines() if not line.isascii()][:_SAMPLE_LINES])
    readings = {page: text for page in _PAGES if (text := _decoded(sample, page)) is not None}
    ranked = [codecs.lookup(m.encoding).name for m in charset_normalizer.from_bytes(sample, cp_isolation=[*readings])]
    pages = sorted(readings, key=lambda page: [*ranked, codecs.lookup(page).name].index(codecs.lookup(page).name))
    likely = next((page for page in _LETTERS if page in readings and _is_writing(readings[page], page)), None)
    if likely:
        known = any(vocabulary.words_of(w)[0].meanings or vocabulary.of_cell(w) for w in _foreign(readings[likely], 4))
        if known or pages[0] == likely or readings.get(_CENTRAL) == readings[likely]:
            return likely, None
        pages.insert(0, likely)
    previews: dict[str, str] = {}
    for page in pages:
        previews.setdefault(" ".join(re.findall(r"[^,;\t\n\"]*[^\0-\x7f][^,;\t\n\"]*", readings[page])[:3])[:40], page)
    choices = [Choice(f"{_PAGES[page]}: {text}", Answer("encoding", page)) for text, page in previews.items()]
    text = f"{path} does not specify its character encoding. Which of these samples is displayed correctly?"
    question = Question(
        text, choices, "the character encoding of the names was guessed" if likely else "", id="which_encoding"
    )
    if not likely:
        raise question
    return likely, question


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeError:
        return None


def _foreign(text: str, shortest: int = 1) -> list[str]:
    return [word for word in re.findall(r"[^\W\d_]+", text) if not word.isascii() and len(word) >= shortest]


def _is_writing(text: str, page: str) -> bool:
    """Another page's bytes give odd signs, mixed alphabets and capitals inside words."""
    signs = re.findall(r"[^\w\0-\x7f]", text)
    if not set(signs) <= set(_USUAL_SIGNS) or re.search(r"[^\W\d][£§³¼¾©®±][^\W\d]|\b[£¼][^\W\d]", text):
        return False

    def is_word(word: str) -> bool:
        # Accented Latin letters stand among plain ones.
        mostly_plain = page == _CYRILLIC or len(word) == 1 or 2 * sum(map(str.isascii, word)) >= len(word) - 1
        usual_case = len(word) <= 3 or word.islower() or word.isupper() or word.istitle()
        return bool(re.fullmatch(_LETTERS[page], word)) and mostly_plain and usual_case

    words = _foreign(text)
    return sum(map(is_word, words)) >= _MOST_WORDS * len(words)
