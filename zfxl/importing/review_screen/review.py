"""The user's choices on the review screen, and the screen that follows from them. The file is opened only once."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

from zfxl.common import wording
from zfxl.common.problem import Problem
from zfxl.importing import Options, Question, Table, reading
from zfxl.importing.finding.locating import Located, locate
from zfxl.importing.importers.registry import IMPORTERS
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.opening.sources import Source
from zfxl.importing.questions import REPEATABLE, Answer, Choice, Decision
from zfxl.importing.recognising.matching import Match
from zfxl.importing.review_screen import proposal
from zfxl.importing.review_screen.screen import Line, Screen
from zfxl.importing.reviewing.accounting import Leftover
from zfxl.methods.refusal import shown

NOT_USED, POOLED, UNANSWERED = "Not used", "Not used: pool all rows", "Answer needed"
_CHOOSE = "Choose the analysis. The table does not show clearly which one it needs."
_ABOUT_A_COLUMN = ("column", "ignore", "where")
_OF_THE_FILE = ("sheet", "heading_row", "decimal_mark", "encoding")
_FIRST_VALUES, _LONGEST_VALUE = 3, 24


class Review:
    def __init__(self, source: Source, kind: str | None = None, flags: Options | None = None) -> None:
        """`flags` are answers from the command line."""
        self._source, self._flags = source, replace(flags or Options(), asks_doubts=True, is_reviewed=True)
        self._kind, self._proposed = kind, cache(partial(proposal.propose, source))
        #: By the column's place, and by the question's text.
        self._uses: dict[int, Choice] = {}
        self._answers: dict[str, tuple[Question, Choice]] = {}
        self._offered: dict[int, Sequence[Choice]] = {}
        self._asked: dict[str, Question] = {}
        self._match: Match | None = None

    def choose_template(self, kind: str) -> None:
        self._kind = kind
        self._forget()

    def choose_sheet(self, sheet: str) -> None:
        self._flags = replace(self._flags, sheet=sheet, heading_row=None)
        self._forget()

    def choose_heading_row(self, row: int) -> None:
        self._flags = replace(self._flags, heading_row=row)
        self._forget()

    def choose(self, line: Line, choice: Choice) -> None:
        flag, value = choice.answer
        if line.at is None and flag not in _ABOUT_A_COLUMN:
            self._answers[line.detail] = self._asked[line.detail], choice
            return
        assert self._match
        name, _, rest = value.partition("=")
        at = self._match.position_of({"column": rest, "ignore": value}.get(flag, name))
        if flag not in _ABOUT_A_COLUMN or at is None:
            self._flags = self._flags.given(choice.answer)
            return
        if flag == "column" and name in REPEATABLE:
            # The other columns with this use stay, even if they were only proposed.
            others = (place for place, use in self._match.uses.items() if use == name)
            self._uses |= {
                place: Choice("", Answer(flag, f"{name}={self._match.reference(place)}")) for place in others
            }
        elif flag == "column":
            self._uses = {p: c for p, c in self._uses.items() if not c.answer.value.startswith(f"{name}=")}
        displaced = name if flag == "column" and name not in REPEATABLE else None
        self._flags = _without(self._flags, self._match, at, displaced)
        self._uses[at], self._offered[at] = choice, line.choices

    def _forget(self) -> None:
        self._uses, self._answers = {}, {}
        self._flags = replace(self._flags, columns=(), where=(), failed=(), survived=()) if self._match else self._flags

    def screen(self) -> Screen:
        source, options = self._source, self._flags
        for choice in (*self._uses.values(), *(choice for _, choice in self._answers.values())):
            options = options.given(choice.answer)
        unanswered = replace(options, columns=(), where=())
        proposed = self._proposed(Options(**{name: getattr(options, name) for name in _OF_THE_FILE}))
        kind = self._kind if self._kind in IMPORTERS else proposed
        # Until one is chosen, the columns are listed as for the template that expects least of them.
        importer = IMPORTERS[kind or "measurements"]
        screen = Screen(source.path.name, source.sheets, "", proposed, kind, obstacle="" if kind else _CHOOSE)
        try:
            layouts = reading.layouts_given(importer, options)
        except Problem:
            layouts, options = reading.layouts_given(importer, unanswered), unanswered
            screen.obstacle = "These uses of the columns do not belong to one kind of table. Change one of them."
        located = locate(source, layouts, options)
        self._match, screen.heading_row = located.match, located.match.line
        screen.sheet = located.variant if source.sheets else ""
        question = None if screen.obstacle else self._read(screen, located, options)
        self._list(screen, located.match, question)
        if blocking := next((line for line in screen.lines if line.blocks), None):
            screen.obstacle = "Answer the question in the " + (
                "last row." if blocking.at is None else f'row "{blocking.title}".'
            )
        if screen.table:
            doubtful = [line.at for line in screen.lines if line.at is not None and line.detail and not line.blocks]
            confirmed = [("", located.match.reference(at)) for at in doubtful]
            sheet = screen.sheet if len(source.sheets) > 1 else None
            screen.flags = replace(options, columns=[*options.columns, *confirmed], sheet=sheet).as_flags()
        return screen

    def _read(self, screen: Screen, located: Located, options: Options) -> Question | None:
        importer = IMPORTERS[screen.kind or ""]
        try:
            table = reading.read_located(self._source, located, importer, options)
        except Question as question:
            return question
        except Problem as problem:
            screen.obstacle = self._plain(str(problem))
            return None
        screen.table, screen.summary = table, importer.summary(Cells(table, importer.analysis.columns))
        told = (note for note in table.notes if not isinstance(note, Decision))
        fields = importer.analysis.every_input
        given = (f"{fields[name].label}: {shown(value)}." for name, value in table.inputs.items())
        screen.notes = [*given, *told, *(f"Caution: {caution}." for caution in table.cautions)]
        return None

    def _list(self, screen: Screen, found: Match, question: Question | None) -> None:
        table = screen.table or Table()
        leftovers = {leftover.at: leftover for leftover in table.leftovers}
        places = [at for at in range(found.width) if found.texts(at) or at in leftovers or at in found.uses]
        screen.lines = [self._column(screen, found, at, leftovers.get(at)) for at in places]
        screen.lines += [self._question(asked, choice.label) for asked, choice in self._answers.values()]
        screen.lines += [self._question(doubt, "As proposed") for doubt in table.doubts]
        screen.lines += [self._question(question, UNANSWERED)] if question else []

    def _column(self, screen: Screen, found: Match, at: int, leftover: Leftover | None) -> Line:
        title = found.heading(at).text or wording.capitalised(found.title(at))
        line = Line(title, ", ".join(map(_shortened, found.texts(at)[:_FIRST_VALUES])), "", (), at=at)
        if screen.kind is None:
            return line
        leftover = leftover or Leftover(at, "", None, 0, ())
        question, reference, roles = leftover.question, found.reference(at), self._roles(screen.kind, at)
        selections = leftover.selections if leftover.levels > 1 else ()
        unused = POOLED if selections and (question or at in found.settled) else NOT_USED
        own = [Choice(label, Answer("column", f"{name}={reference}")) for name, label in roles.items()]
        choices: dict[Answer, Choice] = {}
        others = [Choice(unused, Answer("ignore", reference)), *selections]
        asked = question.choices if question else ()
        # The answers to a question that blocks come first.
        for choice in (*asked, *others, *own) if question and not question.doubt else (*own, *others, *asked):
            choices.setdefault(choice.answer, choice)
        # Where a question words a use in its own way, the row still names it as usual.
        choices |= {choice.answer: choice for choice in (*own, others[0])}
        line = replace(line, use=unused, choices=list(choices.values()), remark=leftover.reason)
        if at in found.uses:
            return replace(line, use=roles.get(found.uses[at], found.uses[at]))
        if (chosen := self._uses.get(at)) and chosen.answer.flag == "where":
            # Only the chosen rows are left, so the other values come from when it was chosen.
            return replace(line, use=chosen.label, choices=self._offered[at], remark="")
        if question is None:
            return line
        remark = f"{leftover.levels:,} different values" if leftover.levels > 1 else "may affect the result"
        line = replace(line, remark=remark, detail=self._plain(question.text))
        return line if question.doubt else replace(line, use=UNANSWERED, blocks=True)

    def _roles(self, kind: str, at: int) -> dict[str, str]:
        """The uses that go with those chosen for the other columns, with their labels."""
        named = [
            c.answer.value.partition("=")[0] for p, c in self._uses.items() if p != at and c.answer.flag == "column"
        ]
        importer = IMPORTERS[kind]
        try:
            layouts = reading.layouts_given(importer, Options(columns=[(name, "") for name in named]))
        except Problem:
            layouts = reading.layouts_given(importer, Options())
        return {column.name: column.heading for layout in layouts for column in layout.columns}

    def _question(self, question: Question, answer: str) -> Line:
        text = self._plain(question.text)
        self._asked[text] = question
        first_sentence = re.split(r"(?<=[.?]) (?=[A-Z])", text)[0]
        return Line(
            "Question", "", answer, question.choices, first_sentence, text, answer == UNANSWERED, None, question.to_type
        )

    def _plain(self, text: str) -> str:
        """Without the file's name, which the screen already shows."""
        text = re.sub(
            rf"^{re.escape(str(self._source.path))}(?:([:,] )| )", lambda m: "" if m[1] else "The file ", text
        )
        return wording.capitalised(text)


def _without(flags: Options, found: Match, at: int, name: str | None) -> Options:
    """What the command line said of this column, or of this use, gives way to the screen."""
    columns = [pair for pair in flags.columns if found.position_of(pair[1]) != at and pair[0] != name]
    return replace(flags, columns=columns, where=[pair for pair in flags.where if found.position_of(pair[0]) != at])


def _shortened(text: str) -> str:
    text = re.sub(r"(?<=\.[0-9]{6})[0-9]+$", "…", text.removesuffix(" 00:00:00"))
    return text if len(text) <= _LONGEST_VALUE else text[: _LONGEST_VALUE - 1] + "…"
