"""The review screen and the questions on a command line."""

from collections.abc import Callable, Sequence

from zfxl.apps.cli import output
from zfxl.apps.shared import reviewing, screen_text
from zfxl.apps.shared.person import Blank, Cancelled, Result
from zfxl.importing.questions import Answer, Question
from zfxl.importing.review_screen.review import Review
from zfxl.importing.review_screen.screen import Screen


class Terminal:
    def wait(self, work: str, job: Callable[[], Result]) -> Result:
        with output.progress(work):
            return job()

    def choose(self, text: str, labels: Sequence[str]) -> int:
        output.note("\n".join(["", text, *(f"  {number}. {label}" for number, label in enumerate(labels, 1))]))
        numbers = [str(number) for number in range(1, len(labels) + 1)]
        while (typed := _typed("Type a number, or q to cancel", "")) not in numbers:
            if typed.lower() == "q":
                raise Cancelled
        return int(typed) - 1

    def typed(self, prompt: str, default: str) -> str:
        return _typed(prompt, default)

    def fill(self, text: str, blanks: Sequence[Blank]) -> list[str]:
        complaint = next((blank.complaint for blank in blanks if blank.complaint), "")
        output.note(f"\n{complaint or text}")
        return [
            _typed(blank.label + (f" ({blank.hint.rstrip('.')})" if blank.hint else ""), blank.value)
            for blank in blanks
        ]


def confirm(review: Review, screen: Screen) -> Screen:
    """Until the user accepts it. While something stands in the way, Enter goes to that."""
    while True:
        output.note("\n" + screen_text.as_text(screen))
        enter = "to continue" if screen.obstacle else "to create the workbook"
        sheet = "s (sheet), " if len(screen.sheets) > 1 else "s (separator), " if screen.separator else ""
        keys = f"a row's number to change it, a (analysis), {sheet}h (headings), r (range) or q (cancel)"
        typed = _typed(f"\nPress Enter {enter}, or type {keys}", "").lower()
        if typed == "q":
            raise Cancelled
        if not (typed or screen.obstacle):
            return screen
        _change(review, screen, typed)
        with output.progress(f"Reading {screen.file_name}"):
            screen = review.screen()


def _change(review: Review, screen: Screen, typed: str) -> None:
    numbered = {str(number): line for number, line in enumerate(screen.lines, 1)}
    line = numbered.get(typed) if typed else next((line for line in screen.lines if line.blocks), None)
    if typed == "a" or (screen.kind is None and (line or not typed)):
        reviewing.change_the_analysis(Terminal(), review)
    elif typed == "s" and screen.sheets:
        reviewing.change_the_sheet(Terminal(), review, screen)
    elif typed == "s":
        reviewing.change_the_separator(Terminal(), review)
    elif typed == "r":
        reviewing.change_the_range(Terminal(), review, screen)
    elif typed == "h":
        reviewing.change_the_headings(Terminal(), review, screen)
    elif line:
        reviewing.change_a_line(Terminal(), review, line)


def answer(question: Question) -> Answer:
    """For `zfxl new`, which asks only what it must."""
    return reviewing.answer(Terminal(), question.text, question, shows_flags=True).answer


def _typed(prompt: str, default: str) -> str:
    output.note(prompt + (f" [{default}]" if default else "") + ": ", end="")
    try:
        return input().strip() or default
    except EOFError:
        raise Cancelled from None
