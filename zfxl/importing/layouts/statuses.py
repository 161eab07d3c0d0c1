"""Whether a unit failed. What 1, TRUE or yes means depends on the heading, and is never guessed."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from zfxl.common import wording
from zfxl.importing.layouts.extract import Extract
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.recognising import offers
from zfxl.importing.recognising.columns import MODE, STATUS
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents, vocabulary
from zfxl.importing.words.headings import FAILING, Heading
from zfxl.methods.refusal import shown

#: LEFT failed at some time before its own, and INTERVAL between two times.
FAILED, SURVIVED, LEFT, INTERVAL = "F", "S", "left", "interval"
NOT_LIFE_DATA = "If each row is a machine that was repaired after its failures, use the mtbf template instead."
#: What a flag calls an empty cell.
BLANK = "blank"

_OF_TRIALS = {"failed": FAILED, "passed": SURVIVED}
_OF_LIVES = _OF_TRIALS | {"ended": FAILED, "survived": SURVIVED, "left": LEFT, "interval": INTERVAL}
_LEGEND = re.compile(r"\b([01])\s*(?:[=:\-–—]|if|for)\s*([^\W\d]+(?: [^\W\d]+)?)")
_HINTS = ("censored", "suspension", "result", "passed", "survived", "denial")
_MOST_NAMED, _MOST_KINDS = 12, 500


class _Code(NamedTuple):
    """An entry that only answers its heading. `kind` is "digit", "true" or "yes"."""

    kind: str
    is_one: bool


def read(
    extract: Extract, name: str, *, of_trials: bool = False, known: Mapping[str, str] | None = None
) -> dict[int, str]:
    """The status on each line. Records which lines failed. `known` words have a meaning only in this kind of table."""
    at, reader = extract.match.positions[name], _Reader(extract, name, of_trials, known or {})
    texts = extract.texts(at)
    first_lines = {text: line for line, text in reversed(texts.items())}
    keys = {text: contents.key_of(text) or BLANK for text in dict.fromkeys(texts.values())}
    if len(column := set(keys.values())) > _MOST_KINDS:
        raise extract.problem(
            min(texts),
            at,
            "this column has too many different values to be a status. Use F for a failure and S for a suspension.",
            id="too_many_statuses",
        )
    meanings = {text: reader.meaning(text, key, column, first_lines[text]) for text, key in keys.items()}

    def listed(*wanted: str) -> str:
        found = [shown(text) if text else BLANK for text, meaning in meanings.items() if meaning in wanted]
        return wording.first_few(found, _MOST_NAMED) or "none"

    extract.notes.append(f"Read as failed: {listed(FAILED, LEFT, INTERVAL)}. Read as not failed: {listed(SURVIVED)}.")
    extract.failed = {line for line, text in texts.items() if meanings[text] != SURVIVED}
    return {line: meanings[text] for line, text in texts.items()}


def still_running(text: str) -> str | None:
    """The time in a cell such as 500+, as R prints a survivor, or >500, as people write one."""
    marked = re.fullmatch(r"[>≥]=? ?(.+)|(.+?) ?\+", text)
    return marked and (marked[1] or marked[2])


def by_word(text: str, *, of_trials: bool = False) -> str | None:
    known = _OF_TRIALS if of_trials else _OF_LIVES
    if found := [status for meaning, status in known.items() if meaning in vocabulary.of_cell(text)]:
        return found[0]
    return {True: FAILED, False: SURVIVED, None: None}[contents.tells_of_failure(text)]


def is_plain(text: str) -> bool:
    """Whether it can be no more than a status."""
    return bool(vocabulary.of_cell(text)) or contents.is_numeric(text) or by_word(text) == SURVIVED


def is_quiet(text: str) -> bool:
    """Whether it may stand beside a unit that did not fail."""
    return contents.says_none(text) or by_word(text) == SURVIVED


def may_say_survived(text: str) -> bool:
    words = wording.folded(text).split()[:50]
    phrases = [text, *(word for word in words if len(word) > 1), *map(" ".join, pairwise(words))]
    is_answer = not vocabulary.of_cell(text).isdisjoint({"yes", "no"})
    return is_answer or any(by_word(phrase) == SURVIVED for phrase in phrases)


def speak_for_themselves(texts: Collection[str], *, of_trials: bool = False) -> bool:
    """Whether a column is of statuses, whatever its heading: it has both kinds, and nothing else."""
    found = {by_word(text, of_trials=of_trials) if contents.is_status_word(text) else None for text in texts}
    # "Left" and "Right" alone may be the sides of a car.
    return None not in found and SURVIVED in found and bool(found & {FAILED, INTERVAL})


def take_by_entries(found: Match, name: str, *, of_trials: bool = False) -> None:
    """The only column that has nothing but words such as Pass and Fail, whatever its heading."""
    plain = [at for at in found.free if all(map(contents.is_status_word, found.texts(at)))]
    if of_trials:
        plain = [at for at in plain if all(text[1:] and by_word(text, of_trials=True) for text in found.texts(at))]
    if name not in found.positions and len(plain) == 1:
        found.positions[name] = plain[0]


def names_modes(heading: Heading, texts: Collection[str]) -> bool:
    """Whether it says how each unit failed. "Mode" alone may be a mode of operation."""
    if not (heading.has("mode") or (heading.has("type") and heading.has(*FAILING))):
        return False
    return heading.has(*FAILING) or any(by_word(text) == SURVIVED for text in texts)


def gives_reasons(heading: Heading, texts: Collection[str]) -> bool:
    """Whether it gives the reason for each failure, and is blank for the suspensions."""
    is_named = heading.has("mode") and heading.has(*FAILING, "removed", "reason")
    return is_named and "" in texts and any(texts) and not any(map(contents.is_numeric, texts))


class _Reader:
    def __init__(self, extract: Extract, name: str, of_trials: bool, known: Mapping[str, str]) -> None:
        self._extract, self._of_trials, self._known = extract, of_trials, known
        self._at, self._heading = extract.match.positions[name], extract.heading(name)
        self._as_text = replace(STATUS, name=name, holds="label", may_be_blank=True)
        answers = ((extract.options.survived, SURVIVED), (extract.options.failed, FAILED))
        self._given = {contents.key_of(value) or BLANK: status for given, status in answers for value in given}
        titles = (cell for line, row in extract.grid.rows.items() if line < extract.match.line for cell in row)
        self._one = _meaning_of_one(self._heading, "; ".join(map(str, titles)), of_trials)

    def meaning(self, text: str, key: str, column: set[str], line: int) -> str:
        self._extract.entry(self._as_text, line)
        code = _code(key, column)
        if key in self._given:
            return self._given[key]
        if key in self._known:
            return self._known[key]
        has_reasons = gives_reasons(self._heading, {"" if other == BLANK else other for other in column})
        is_of_modes = (
            self._extract.match.positions.get(MODE.name) == self._at
            or has_reasons
            or names_modes(self._heading, column)
        )
        is_unknown = is_of_modes and contents.is_missing(key) and key.strip("-–—") != ""
        if is_unknown or (has_reasons and key == BLANK and not any(by_word(other) == SURVIVED for other in column)):
            why = "was read as a suspension. If it is a failure whose reason is not known, the result is optimistic."
            entry = shown(text) if text else "a blank cell"
            doubt = f"{entry} in {self._extract.match.in_words(self._at)} was read as a suspension"
            question = self._question(text, line, why, doubt)
            self._extract.ask(Question(question.text, question.choices, doubt, is_slight=True, id=question.id))
            return SURVIVED
        is_plain = code is None and not (_may_be_a_mode(key, column) if is_of_modes else _is_a_rival(key, column))
        if is_plain and (word := by_word(key, of_trials=self._of_trials)):
            return word
        if self._heading.fits("censored [flag type]") and "none" in vocabulary.of_cell(key):
            return FAILED
        if self._given and not has_reasons and len({*column, *self._given}) == 2 and len(self._given) == 1:
            return FAILED if SURVIVED in self._given.values() else SURVIVED
        # Beside a 2, as in R, even 1 may be a survivor.
        if code and all(contents.number_in(other) in (0, 1, None) for other in column):
            if code.kind not in self._one:
                self._ask_code(text, line, code)
            return FAILED if self._one[code.kind] == code.is_one else SURVIVED
        if is_of_modes and key != BLANK and contents.number_in(key) is None and not _may_be_a_mode(key, column):
            if contents.says_none(key):
                return SURVIVED
            if "unclear" not in vocabulary.of_cell(key):
                return FAILED
        raise self._question(
            text, line, "is not a status that zfxl recognises. Does it mean a failure?", entries=column
        )

    def _ask_code(self, text: str, line: int, code: _Code) -> None:
        # Under a heading that hints at neither, 1 is a failure in most programs.
        is_usual = code.kind != "yes" and not self._of_trials and not self._heading.mentions(*_HINTS, "digits")
        doubt = f"the value 1 in {self._extract.match.in_words(self._at)} was read as a failure" if is_usual else ""
        self._extract.ask(
            self._question(
                text, line, "could mean failed or not failed, because programs use different conventions.", doubt
            )
        )
        self._one[code.kind] = True

    def _question(self, text: str, line: int, why: str, doubt: str = "", entries: Collection[str] = ()) -> Question:
        value, extract = text or BLANK, self._extract
        label = shown(text) if text else "A blank cell"
        choices = [
            Choice(f"{label} means that the unit failed", Answer("failed", value)),
            Choice(f"{label} means that the unit did not fail", Answer("survived", value)),
        ]
        leaving = Answer("where", f"{extract.match.reference(self._at)}!={text}")
        choices.append(Choice(f"{label} means that there is no result: leave these rows out, and count them", leaving))
        if entries and contents.are_whole(entries) and not self._of_trials:
            why += f" {NOT_LIFE_DATA}"
        uses = offers.uses(extract.layouts, extract.match, self._at, entries)
        choices += [use for use in uses if not use.answer.value.startswith(f"{self._as_text.name}=")]
        if self._as_text.name not in extract.match.given:
            choices.append(extract.ignoring(self._at, "This column is not a status: ignore it"))
        return Question(f"{extract.place(line, self._at)}: {label} {why}", choices, doubt, id="unknown_status")


def _code(key: str, column: Collection[str]) -> _Code | None:
    if key in ("0", "1"):
        return _Code("digit", key == "1")
    meanings = vocabulary.of_cell(key)
    # In Spanish, S and N are yes and no. In R, T and F are TRUE and FALSE.
    if "yes" in meanings or ("yes_letter" in meanings and "n" in column):
        return _Code("true" if key == "true" else "yes", True)
    if "no" in meanings or (key == "f" and "t" in column):
        return _Code("true" if key == "false" else "yes", False)
    return None


def _is_a_rival(key: str, column: Collection[str]) -> bool:
    """P and S alone cannot both mean a survivor: one is a failure in another language."""
    letters = [other for other in column if len(other) == 1 and by_word(other) == SURVIVED]
    return key in letters and len(letters) == len(column) > 1


def _may_be_a_mode(key: str, column: Collection[str]) -> bool:
    """C beside A and B, or "Suspension" beside "Brake" and "Censored"."""
    status, others = by_word(key), [other for other in column if other != key]
    if status in (None, FAILED) or not (len(key) == 1 or "parts_too" in vocabulary.of_cell(key)):
        return False
    among_letters = len(key) == 1 and any(len(other) == 1 and other != "f" for other in others)
    return status != SURVIVED or among_letters or any(by_word(other) == SURVIVED for other in others)


def _meaning_of_one(heading: Heading, remarks: str, of_trials: bool) -> dict[str, bool]:
    """Whether 1 stands for a failure, for each kind of code whose meaning the heading shows."""
    if legend := _LEGEND.findall(heading.text.lower()):
        return _all_kinds(_by_legend(legend))
    if stated := _by_legend(_LEGEND.findall(remarks.lower())):
        return _all_kinds(stated)
    fails, survives = heading.has(*FAILING, "event"), heading.has("passed", "survived")
    censored = heading.has("censored", "suspension")
    if heading.has("denial") or sum((fails, survives, censored)) > 1:
        return {}
    if censored:
        # Programs disagree on 0 and 1 there.
        return {"yes": False, "true": False}
    if fails or survives:
        return _all_kinds({fails})
    return {"digit": True, "true": True} if heading.has("status") and not of_trials else {}


def _by_legend(legend: list[tuple[str, str]]) -> set[bool]:
    read = [(digit, by_word(text) or by_word(text.partition(" ")[0])) for digit, text in legend]
    return {(status != SURVIVED) == (digit == "1") for digit, status in read if status}


def _all_kinds(readings: set[bool]) -> dict[str, bool]:
    return dict.fromkeys(("digit", "true", "yes"), *readings) if len(readings) == 1 else {}
