"""What is asked of the user when a table could be read two ways. Dialogs, a terminal and the flags share it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from zfxl.common.problem import Problem
from zfxl.xlsx.references import Area, parse_area

#: The uses that several columns may have at once.
REPEATABLE = ("values", "readout", "more_times")
SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces", "  ": "wide-spaces"}


class Answer(NamedTuple):
    """As a flag of `zfxl new` gives it."""

    flag: str
    value: str

    def __str__(self) -> str:
        if self.flag == "ignore-rest":
            return f"--{self.flag}"
        is_plain = re.fullmatch(r"[\w=.\-]+", self.value)
        return f"--{self.flag} " + (self.value if is_plain else '"' + self.value.replace('"', '\\"') + '"')


class Choice(NamedTuple):
    label: str
    answer: Answer


class Decision(str):
    """A note for the record. The review screen leaves it out, because its own rows already show the same."""


class Question(Problem):
    """As text it names the flags. On the review screen, every question must be answered.

    `doubt` is set where the table has a likely reading, and is the caution for that. A script goes on with that
    caution if the doubt `is_slight`, and with only a note if it `is_routine`. `to_type` is the flag of an answer that
    the user may type.
    """

    severity = "to do"

    def __init__(
        self,
        text: str,
        choices: Sequence[Choice],
        doubt: str = "",
        *,
        id: str,
        is_slight: bool = False,
        is_routine: bool = False,
        to_type: str = "",
    ) -> None:
        super().__init__(
            "\n".join([f"{text} Add one of these options:", *(f"  {c.answer}   {c.label}" for c in choices)]), id=id
        )
        self.text, self.choices, self.doubt, self.to_type = text, choices, doubt, to_type
        self.is_slight, self.is_routine = is_slight, is_routine


@dataclass(frozen=True)
class Options:
    """The user's answers. An empty name in `columns` ignores that heading."""

    columns: Sequence[tuple[str, str]] = ()
    ignores_rest: bool = False
    sheet: str | None = None
    #: As the file numbers its rows or lines. 0 means that there are no headings.
    heading_row: int | None = None
    #: The only cells that are read, such as B3:F40.
    cells: str | None = None
    separator: str | None = None
    decimal_mark: str | None = None
    encoding: str | None = None
    #: A column and an entry, for the rows to keep and for those to leave out.
    where: Sequence[tuple[str, str]] = ()
    unless: Sequence[tuple[str, str]] = ()
    #: For rows that look like totals, statistics or bare row numbers: "skip" or "data".
    other_rows: str | None = None
    #: For a file that does not state it.
    time_unit: str | None = None
    #: Entries of the status column.
    failed: Sequence[str] = ()
    survived: Sequence[str] = ()
    #: For counts of trials: "pooled" as one element's log, or "series" for an element on each row.
    #: For lots: "readouts" of the same units, or "separate" units. For degradation: "readouts" that repeat.
    #: For characteristics whose name recurs: "separate" features, or "pooled" as one.
    #: For repairable units: "readouts" for a log, "separate" for totals, and "periods" or "durations" for counts per
    #: period, beside its end or its length.
    rows: str | None = None
    #: For counts at read-outs: "new" or "cumulative" failures, or the units that "passed".
    counts: str | None = None
    #: "dmy" or "mdy".
    dates: str | None = None
    #: The date on which a repair log began, and that up to which units with no end date were running.
    start: str | None = None
    cut_off: str | None = None
    #: Whether a mere doubt is asked too. Otherwise the likely reading is taken, with a caution.
    asks_doubts: bool = False
    #: On the review screen, doubts are collected instead of being raised, so that the likely reading is shown too.
    is_reviewed: bool = False

    @property
    def cell_range(self) -> Area | None:
        return parse_area(self.cells) if self.cells else None

    def given(self, answer: Answer) -> "Options":
        flag, value = answer
        name, _, rest = value.partition("=")
        others = [pair for pair in self.columns if pair[0] != name or name in REPEATABLE]
        changes: dict[str, dict[str, object]] = {
            "column": {"columns": [*others, (name, rest)]},
            "ignore": {"columns": [*(pair for pair in self.columns if pair[1] != value), ("", value)]},
            "where": {"unless": [*self.unless, (name[:-1], rest)]}
            if name.endswith("!")
            else {"where": [*self.where, (name, rest)]},
            "failed": {"failed": [*self.failed, value]},
            "survived": {"survived": [*self.survived, value]},
            "heading-row": {"heading_row": int(value) if value.isdecimal() else None},
            "decimal": {"decimal_mark": "," if value == "comma" else "."},
        }
        return replace(self, **changes.get(flag, {flag.replace("-", "_"): value}))  # type: ignore[arg-type]

    def as_flags(self) -> str:
        """As `zfxl new` takes them."""
        single = {"sheet": self.sheet, "heading-row": self.heading_row, "encoding": self.encoding, "rows": self.rows}
        single |= {"decimal": {".": "point", ",": "comma"}.get(self.decimal_mark or "")}
        single |= {"counts": self.counts, "dates": self.dates, "start": self.start, "cut-off": self.cut_off}
        single |= {"separator": SEPARATORS.get(self.separator or ""), "range": self.cells}
        single |= {"other-rows": self.other_rows, "time-unit": self.time_unit}
        answers = [
            *(Answer(flag, str(value)) for flag, value in single.items() if value is not None),
            *(Answer("column", f"{name}={at}") if name else Answer("ignore", at) for name, at in self.columns),
            *(Answer("where", f"{at}={value}") for at, value in self.where),
            *(Answer("where", f"{at}!={value}") for at, value in self.unless),
            *(Answer("failed", value) for value in self.failed),
            *(Answer("survived", value) for value in self.survived),
        ]
        return " ".join([*map(str, answers), *(["--ignore-rest"] if self.ignores_rest else [])])
