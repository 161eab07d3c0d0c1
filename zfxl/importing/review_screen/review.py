"""The user's choices on the review screen, and the screen that follows from them. The file is opened only once."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any

from zfxl.common import wording
from zfxl.common.problem import Problem
from zfxl.importing import Options, Question, Table, reading
from zfxl.importing.finding.locating import Located, locate
from zfxl.importing.importers.registry import IMPORTERS
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.opening.sources import Source
from zfxl.importing.questions import REPEATABLE, Answer, Choice, Decision
from zfxl.importing.recognising.matching import Match
from zfxl.importing.review_screen import lines, proposal
from zfxl.importing.review_screen.screen import Line, Screen
from zfxl.methods.refusal import shown

_CHOOSE = "Choose the analysis. The table does not show clearly which one it needs."
_OF_THE_FILE = ("sheet", "heading_row", "cells", "separator", "decimal_mark", "encoding")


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
        #: The columns that one answer may confirm together.
        self._plain: list[int] = []
        self._match: Match | None = None

    def choose_template(self, kind: str) -> None:
        self._kind = kind
        self._start_again()

    def choose_sheet(self, sheet: str) -> None:
        self._start_again(sheet=sheet, heading_row=None, cells=None)

    def choose_separator(self, separator: str) -> None:
        self._start_again(separator=separator)

    def choose_heading_row(self, row: int) -> None:
        self._start_again(heading_row=row)

    def choose_range(self, cells: str) -> None:
        """Empty text chooses all."""
        self._start_again(cells=cells.strip().upper() or None)

    def _start_again(self, **changes: Any) -> None:
        """What was said about the columns and the rows no longer applies."""
        self._uses, self._answers = {}, {}
        said: dict[str, Any] = dict.fromkeys(("columns", "where", "unless", "failed", "survived"), ())
        self._flags = replace(self._flags, **(said if self._match else {}), **changes)

    def choose(self, line: Line, choice: Choice) -> None:
        assert self._match
        flag, value = choice.answer
        name, _, rest = value.partition("=")
        reference = {"column": rest, "ignore": value, "where": name}.get(flag)
        at = None if reference is None else self._match.position_of(reference)
        if choice == lines.THE_REST:
            self._uses |= {place: Choice("", Answer("ignore", self._match.reference(place))) for place in self._plain}
        elif at is not None:
            self._use(self._match, at, choice, line)
        elif flag in ("sheet", "heading-row", "encoding") or line.at is not None:
            self._flags = self._flags.given(choice.answer)
        else:
            self._answers[line.detail] = self._asked[line.detail], choice

    def _use(self, found: Match, at: int, choice: Choice, line: Line) -> None:
        name = choice.answer.value.partition("=")[0] if choice.answer.flag == "column" else None
        if name in REPEATABLE:
            # The other columns with this use stay, even if they were only proposed.
            others = (place for place, use in found.uses.items() if use == name)
            self._uses |= {place: Choice("", Answer("column", f"{name}={found.reference(place)}")) for place in others}
        elif name:
            self._uses = {p: c for p, c in self._uses.items() if not c.answer.value.startswith(f"{name}=")}
        self._flags = _without(self._flags, found, at, None if name in REPEATABLE else name)
        self._uses[at], self._offered[at] = choice, line.choices

    def screen(self) -> Screen:
        source, options = self._source, self._flags
        for choice in (*self._uses.values(), *(choice for _, choice in self._answers.values())):
            options = options.given(choice.answer)
        proposed = self._proposed(Options(is_reviewed=True, **{name: getattr(options, name) for name in _OF_THE_FILE}))
        kind = self._kind if self._kind in IMPORTERS else proposed
        # Until one is chosen, the columns are listed as for the template that expects least of them.
        importer = IMPORTERS[kind or "measurements"]
        screen = Screen(source.path.name, source.sheets, "", proposed, kind, obstacle="" if kind else _CHOOSE)
        options = reading.with_stacked_times(importer, options)
        try:
            layouts = reading.layouts_given(importer, options)
        except Problem:
            layouts, options = importer.layouts(), replace(options, columns=(), where=())
            screen.obstacle = "These uses of the columns do not belong to one kind of table. Change one of them."
        located = locate(source, layouts, options)
        self._match, screen.heading_row = located.match, located.match.line
        screen.sheet = located.variant if source.sheets else ""
        screen.separator, screen.cells = located.top.separator, options.cells or ""
        question = None if screen.obstacle else self._read(screen, located, options)
        grid = source.whole(located.variant, options, reading.MOST_LINES) if screen.table else located.top
        screen.grid = lines.of_the_grid(grid, located.match.line, screen.table.skipped if screen.table else None)
        self._list(screen, located.match, question)
        if blocking := [line for line in screen.lines if line.blocks]:
            where = "marked Question" if blocking[0].at is None else f'"{blocking[0].title}"'
            more = f" {len(blocking) - 1} more will follow." if len(blocking) > 1 else ""
            screen.obstacle = f"Answer the question in the row {where}.{more}"
        if screen.table:
            screen.flags = replace(options, sheet=screen.sheet if len(source.sheets) > 1 else None).as_flags()
        return screen

    def _read(self, screen: Screen, located: Located, options: Options) -> Question | None:
        importer = IMPORTERS[screen.kind or ""]
        try:
            table = reading.read_located(self._source, located, importer, options)
        except Question as question:
            return question
        except Problem as problem:
            screen.obstacle = self._without_the_file(str(problem))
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
        self._plain = [at for at, leftover in leftovers.items() if leftover.question and leftover.is_plain]
        uses = (
            {c.name: c.heading for layout in IMPORTERS[screen.kind].layouts() for c in layout.columns}
            if screen.kind
            else None
        )
        filled = (at for at in range(found.width) if found.texts(at) or found.heading(at).text)
        for at in sorted({*filled, *leftovers, *found.uses}):
            line = lines.of_a_column(found, at, uses, leftovers.get(at))
            if (chosen := self._uses.get(at)) and chosen.answer.flag == "where":
                # Only the chosen rows are left, so the other values come from when it was chosen.
                line = replace(line, use=chosen.label, choices=self._offered[at], remark="")
            screen.lines.append(replace(line, detail=self._without_the_file(line.detail)))
        screen.lines += [self._question(asked, choice.label) for asked, choice in self._answers.values()]
        screen.lines += [self._question(each, lines.UNANSWERED) for each in (*table.doubts, question) if each]

    def _question(self, question: Question, answer: str) -> Line:
        text = self._without_the_file(question.text)
        self._asked[text] = question
        first_sentence, blocks = re.split(r"(?<=[.?]) (?=[A-Z])", text)[0], answer == lines.UNANSWERED
        return Line("Question", "", answer, question.choices, first_sentence, text, blocks, None, question.to_type)

    def _without_the_file(self, text: str) -> str:
        """The screen already shows its name."""
        text = re.sub(
            rf"^{re.escape(str(self._source.path))}(?:([:,] )| )", lambda m: "" if m[1] else "The file ", text
        )
        return wording.capitalised(text)


def _without(flags: Options, found: Match, at: int, name: str | None) -> Options:
    """What the command line said of this column, or of this use, gives way to the screen."""
    columns = [pair for pair in flags.columns if found.position_of(pair[1]) != at and pair[0] != name]
    return replace(flags, columns=columns, where=[pair for pair in flags.where if found.position_of(pair[0]) != at])
