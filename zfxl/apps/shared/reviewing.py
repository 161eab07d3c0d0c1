"""The changes that a person can make on the review screen, where each is asked for by itself."""

from collections.abc import Sequence
from typing import Protocol

from zfxl.apps.shared.person import Blank
from zfxl.importing import IMPORTERS
from zfxl.importing.questions import SEPARATORS, Answer, Choice, Question
from zfxl.importing.review_screen.review import Review
from zfxl.importing.review_screen.screen import Line, Screen
from zfxl.kinds import PURPOSES

_A_DATE = ("Another date…", Blank("Date", "Such as 2026-03-31."))
_TYPED = {"time-unit": ("Another unit…", Blank("Time unit", "Such as weeks or miles."))}


class Asker(Protocol):
    def choose(self, text: str, labels: Sequence[str]) -> int: ...

    def typed(self, prompt: str, default: str) -> str: ...


def change_the_analysis(person: Asker, review: Review) -> None:
    kinds = list(IMPORTERS)
    labels = [PURPOSES[kind].in_a_list for kind in kinds]
    review.choose_template(kinds[person.choose("Which analysis do you need?", labels)])


def change_the_sheet(person: Asker, review: Review, screen: Screen) -> None:
    review.choose_sheet(screen.sheets[person.choose("Which sheet should be imported?", screen.sheets)])


def change_the_headings(person: Asker, review: Review, screen: Screen) -> None:
    row = person.typed("The row that holds the headings, or 0 if there are none", str(screen.heading_row))
    if row.isdecimal():
        review.choose_heading_row(int(row))


def change_the_separator(person: Asker, review: Review) -> None:
    review.choose_separator(list(SEPARATORS)[person.choose("What separates the columns?", separator_labels())])


def separator_labels() -> list[str]:
    return [name.replace("-", " ").capitalize() for name in SEPARATORS.values()]


def change_the_range(person: Asker, review: Review, screen: Screen) -> None:
    cells = person.typed("The cells to read, such as B3:F40, or all", screen.cells or "all")
    review.choose_range("" if cells.lower() == "all" else cells)


def to_type(flag: str) -> tuple[str, Blank]:
    """The label of the choice to type an answer, and the box in which it is typed."""
    return _TYPED.get(flag, _A_DATE)


def change_a_line(person: Asker, review: Review, line: Line) -> None:
    review.choose(line, answer(person, line.detail or f"How should {line.title} be used?", line))


def answer(person: Asker, text: str, asked: Line | Question, *, shows_flags: bool = False) -> Choice:
    labels = [choice.label + (f"  ({choice.answer})" if shows_flags else "") for choice in asked.choices]
    another, blank = to_type(asked.to_type)
    chosen = person.choose(text, [*labels, another] if asked.to_type else labels)
    if chosen < len(labels):
        return asked.choices[chosen]
    typed = person.typed(f"{blank.label}, {blank.hint.lower().rstrip('.')}", "")
    return Choice(typed, Answer(asked.to_type, typed))
