"""From the text of a diagram to its tree. Every complaint points to the place in the text."""

import difflib
import re
from collections.abc import Sequence
from typing import NoReturn

from zfxl.methods import pools
from zfxl.methods.diagrams import blocks
from zfxl.methods.diagrams.blocks import Block, Gate
from zfxl.methods.refusal import Refusal, Unreadable, shown

MOST_CHARACTERS, MOST_BLOCKS, MOST_LEVELS = 6000, 500, 20
#: An East Asian keyboard types the wide forms, and a spreadsheet's autocorrection makes quotation marks curly.
_OPENING, _CLOSING, _SEPARATORS = "(（", ")）", ",;，；"
_QUOTES = {'"': '"”', "“": '”"', "„": '“”"', "”": '”"', "«": "»", "'": "'’", "‘": "’'"}
_WORD = re.compile(f"[^{_OPENING}{_CLOSING}{_SEPARATORS}]*")
_K_OF = re.compile(r"([0-9]{1,9}) ?(?:out )?of")
_REPEAT = re.compile(r"([1-9][0-9]{0,8})\s*(?:[×*]|[xX](?!\w))\s*")
_LOGIC = re.compile(r"(?<!\w)(and|or)(?!\w)", re.IGNORECASE)
#: In characters, on each side of the place that a complaint quotes.
_CONTEXT = 18
_UNBALANCED = "diagram_unbalanced_brackets"
_FORMS = "series(A, B), parallel(A, B) or 2 of (A, B, C)"
_SEVERAL = "series(3 x Pump), parallel(3 x Pump) or 2 of (3 x Pump)"
_IN_QUOTES = "Put a name that contains a comma, a semicolon or a bracket in quotes."


def parse(diagram: str, names: Sequence[str]) -> Block:
    """The tree as it was typed. A unit is the index of its component in `names`."""
    return _Parser(diagram, names).whole()


def with_its_names(diagram: str) -> tuple[Block, list[str]]:
    """For a diagram whose components have no table yet."""
    parser = _Parser(diagram, ())
    return parser.whole(), parser.names


def missing(block: Block, components: int) -> list[int]:
    return sorted(set(range(components)) - set(blocks.units(block)))


class _Parser:
    def __init__(self, text: str, names: Sequence[str]) -> None:
        if not isinstance(text, str) or not text.strip():
            reason = f"{shown(text)} is not the text of a diagram. Type it in the form {_FORMS}."
            raise Unreadable("diagram", reason, id="diagram_syntax")
        if len(text) > MOST_CHARACTERS:
            reason = f"it has {len(text):,} characters, and the limit is {MOST_CHARACTERS:,}. Use shorter names."
            raise Refusal("diagram", reason, id="diagram_too_large")
        self._text, self._at, self._units = text, 0, 0
        self.names, self._takes_any_name = list(names), not names
        self._index = {pools.name(name): index for index, name in enumerate(names)}

    def whole(self) -> Block:
        block = self._block(0)
        if (letter := self._next()) and letter in _CLOSING:
            self._refuse(self._at, "this closing bracket has no opening bracket. Delete it.", _UNBALANCED)
        if letter and letter in _SEPARATORS:
            self._refuse(self._at, f"this list does not say how its blocks are connected. Type {_FORMS}.")
        if letter:
            self._refuse_what_follows()
        return block

    def _next(self) -> str:
        """The next character that is not a space, or nothing at the end."""
        while self._text[self._at : self._at + 1].isspace():
            self._at += 1
        return self._text[self._at : self._at + 1]

    def _word(self, start: int) -> str:
        found = _WORD.match(self._text, start)
        return found[0] if found else ""

    def _repeated(self, level: int) -> list[Block]:
        """In a list, "3 x Pump" is three blocks, unless a component has that very name."""
        start, repeat = self._at, _REPEAT.match(self._text, self._at)
        if not repeat or pools.name(self._word(start)) in self._index:
            return [self._block(level)]
        self._at, before = repeat.end(), self._units
        block = self._block(level)
        self._count((self._units - before) * (int(repeat[1]) - 1), start)
        return [block] * int(repeat[1])

    def _count(self, units: int, start: int) -> None:
        self._units += units
        if self._units > MOST_BLOCKS:
            self._refuse(start, f"the diagram has more than {MOST_BLOCKS} blocks. Simplify it.", "diagram_too_large")

    def _block(self, level: int) -> Block:
        letter, start = self._next(), self._at
        if letter in _QUOTES:
            return self._unit(self._quoted(), start)
        word = self._word(start)
        self._at += len(word)
        if (letter := self._next()) and letter in _OPENING:
            return self._gate(pools.name(word), start, level + 1)
        return self._unit(word, start)

    def _quoted(self) -> str:
        """A doubled quotation mark stands for one."""
        start, marks = self._at, _QUOTES[self._text[self._at]]
        found = re.compile(f'((?:""|[^{marks}])*)[{marks}]').match(self._text, start + 1)
        if not found:
            self._refuse(start, "this quotation mark is never closed. Type another one after the name.")
        self._at = found.end()
        return found[1].replace('""', '"')

    def _gate(self, kind: str, start: int, level: int) -> Gate:
        k_of, opening = _K_OF.fullmatch(kind), self._at
        if not k_of and kind not in ("series", "parallel"):
            self._refuse_the_kind(kind, start)
        if level > MOST_LEVELS:
            reason = f"the brackets are nested more than {MOST_LEVELS} deep. Simplify the diagram."
            self._refuse(start, reason, "diagram_too_large")
        inner: list[Block] = []
        while not inner or self._next() not in _CLOSING:
            if inner and self._next() not in _SEPARATORS:
                self._refuse_what_follows()
            self._at += 1
            if self._next():
                inner += self._repeated(level)
            if not self._next():
                self._refuse(opening, "this bracket is never closed. Type its closing bracket.", _UNBALANCED)
        self._at += 1
        needed = int(k_of[1]) if k_of else len(inner) if kind == "series" else 1
        if not 1 <= needed <= len(inner):
            reason = (
                f"{needed} blocks cannot be required of the {len(inner)} in these brackets. Type a number from 1 to "
                f"{len(inner)}, or list every unit, as in 2 of (3 x Pump)."
            )
            self._refuse(start, reason, "diagram_k_out_of_range")
        return Gate(needed, tuple(inner))

    def _unit(self, word: str, start: int) -> int:
        self._count(1, start)
        if not (name := pools.name(word)):
            self._refuse(start, "a name is missing. Type it, or delete the extra comma or brackets.")
        if name not in self._index and self._takes_any_name:
            self._refuse_logic(start)
            self._index[name] = len(self.names)
            self.names.append(" ".join(word.split()))
        if name not in self._index:
            self._refuse_the_name(word, start)
        return self._index[name]

    def _refuse_the_name(self, word: str, start: int) -> NoReturn:
        self._suggest_quotes(start)
        nearest = difflib.get_close_matches(pools.name(word), self._index, n=1)
        if not (nearest and _LOGIC.search(nearest[0])):
            self._refuse_logic(start)
        advice = "Correct the name, or add a row with its test."
        if nearest and word.strip()[0].isdigit() and not nearest[0][0].isdigit():
            # The nearest name alone would lose the count.
            advice = f"For several units, type {_SEVERAL}."
        elif nearest:
            advice = f"Did you mean {shown(self.names[self._index[nearest[0]]])}? {advice}"
        self._refuse(
            start, f"no row of the table has the component {shown(word.strip())}. {advice}", "diagram_unknown_name"
        )

    def _refuse_the_kind(self, kind: str, start: int) -> NoReturn:
        self._suggest_quotes(start)
        self._refuse_logic(start if kind else start + 1)
        what = f"{shown(kind)} is not a way to connect blocks" if kind else "this bracket has no word before it"
        self._refuse(start, f"{what}. Type {_FORMS}, with a comma between blocks. {_IN_QUOTES}")

    def _refuse_what_follows(self) -> NoReturn:
        self._refuse_logic(self._at)
        self._refuse(self._at, "a comma or a closing bracket is expected here. Check the commas and the brackets.")

    def _suggest_quotes(self, start: int) -> None:
        rest = pools.name(self._text[start:])
        for key, index in self._index.items():
            if rest.startswith(key) and not _WORD.fullmatch(key):
                self._refuse(start, f"the name {shown(self.names[index])} needs quotes. {_IN_QUOTES}")

    def _refuse_logic(self, start: int) -> None:
        if found := _LOGIC.search(self._text, start, start + len(self._word(start))):
            reason = (
                f"{found[1].upper()} cannot be used, because a fault tree gives it the opposite meaning. Type "
                "series(A, B) if both must work, or parallel(A, B) if either is enough."
            )
            self._refuse(found.start(), reason, "diagram_and_or")

    def _refuse(self, at: int, reason: str, id: str = "diagram_syntax") -> NoReturn:
        start, end = max(at - _CONTEXT, 0), at + _CONTEXT
        around = f"{'…' if start else ''}{self._text[start:at]}»{self._text[at:end]}"
        around = " ".join(around.split()) + ("…" if end < len(self._text) else "")
        raise Refusal("diagram", f"at character {at + 1} [{around}], {reason}", id=id)
