"""Which of a file's columns is which, if a given row holds the headings."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field

from zfxl.common import wording
from zfxl.formulas.number_text import tidy
from zfxl.importing.grid import Row
from zfxl.importing.questions import REPEATABLE, Options
from zfxl.importing.recognising.columns import Column
from zfxl.importing.words import contents
from zfxl.importing.words.headings import Heading
from zfxl.methods.checks import HUMIDITY, Domain
from zfxl.xlsx.references import column_letters

_NO_HEADING = Heading("")


@dataclass(frozen=True)
class Pattern:
    """How one layout is recognised. Its `columns` are the file's, not the template's."""

    columns: Sequence[Column]
    #: By column: whether a heading that fits it is borne out by the entries beneath.
    tests: Mapping[str, Callable[[Heading, list[str]], bool]] = field(default_factory=dict)
    #: Corrects a match by looking at several columns together.
    refine: Callable[["Match"], None] = lambda _: None
    #: Columns of which any two give the rest.
    any_two: Collection[str] = ()
    #: Taken only if no other layout is complete.
    is_last_resort: bool = False
    #: A column without which the table is not of this layout at all, so that nothing is asked about the others.
    is_known_by: str = ""
    #: Whether a heading such as "85 °C" may stand over its numbers, and so is no first row of data.
    has_figures_as_headings: bool = False
    #: Columns whose rows need not share one unit.
    units_vary_by_row: Collection[str] = ()
    #: Whether a row is certainly data, although its name may be that of a total.
    is_data: Callable[["Match", Row], bool] = lambda *_: False
    #: Whether a row states something about each column, such as its limits, which the layout reads itself.
    describes_columns: Callable[[Row], bool] = lambda _: False


@dataclass
class Match:
    layout: Pattern
    #: 0 where the table has no headings.
    line: int
    headings: list[Heading]
    #: The first rows beneath.
    below: Sequence[Row]
    positions: dict[str, int] = field(default_factory=dict)
    #: Further places of a repeatable column, which are stacked beneath the first.
    stacked: list[int] = field(default_factory=list)
    #: The columns that were known by their heading, and those that the user gave.
    named: set[str] = field(default_factory=set)
    given: set[str] = field(default_factory=set)
    #: What the user left out, or chose rows by.
    settled: set[int] = field(default_factory=set)
    #: Headings that the user gave and the file lacks.
    unknown: list[str] = field(default_factory=list)
    #: A column, and the places that fit it equally well.
    rivals: dict[str, list[int]] = field(default_factory=dict)

    @property
    def missing(self) -> list[Column]:
        derived = self.layout.any_two if len(self.positions.keys() & self.layout.any_two) > 1 else ()
        return [c for c in self.layout.columns if c.required and c.name not in (*self.positions, *derived)]

    @property
    def is_complete(self) -> bool:
        return bool(self.below) and not self.missing and not self.unknown

    @property
    def numeric(self) -> list[int]:
        own = [self.positions[c.name] for c in self.layout.columns if c.name in self.positions and _is_numeric(c)]
        return [*own, *self.stacked]

    @property
    def uses(self) -> dict[int, str]:
        """The name of the column at each place that is used."""
        repeated = next((name for name in REPEATABLE if name in self.positions), "")
        return {at: name for name, at in self.positions.items()} | dict.fromkeys(self.stacked, repeated)

    @property
    def width(self) -> int:
        return max(map(len, [self.headings, *self.below]))

    @property
    def free(self) -> list[int]:
        """The places that hold something and have no use yet."""
        width, taken = max(map(len, self.below), default=0), {*self.uses, *self.settled}
        return [at for at in range(width) if at not in taken and self.texts(at)]

    def heading(self, at: int) -> Heading:
        return self.headings[at] if at < len(self.headings) else _NO_HEADING

    def texts(self, at: int) -> list[str]:
        return list(filter(None, contents.texts_under(at, self.below)))

    def title(self, at: int) -> str:
        text = self.heading(at).text
        return f'"{text[:60]}"' if text else f"column {column_letters(at + 1)}"

    def in_words(self, at: int) -> str:
        """What a sentence calls this column."""
        return f"the column {self.title(at)}" if self.heading(at).text else self.title(at)

    def reference(self, at: int) -> str:
        """What a flag calls this column."""
        candidates = (self.heading(at).text, column_letters(at + 1))
        usable = (name for name in candidates if name and name[0] != "-" and not set(name) & set('="%$`!\\'))
        return next((name for name in usable if self.position_of(name) == at), f"#{at + 1}")

    def position_of(self, reference: str) -> int | None:
        """By heading, by letter, or as #3."""
        wanted, width = tidy(reference).lower(), self.width
        for names in (
            [heading.text.lower() for heading in self.headings],
            [column_letters(n + 1).lower() for n in range(width)],
            [f"#{n + 1}" for n in range(width)],
        ):
            if wanted in names:
                return names.index(wanted)
        return None


def match(layout: Pattern, line: int, row: Row, below: Sequence[Row], options: Options) -> Match:
    found = Match(layout, line, [Heading(contents.text_of(cell)) for cell in row], below)
    for name, reference in (*options.columns, *(("", reference) for reference, _ in (*options.where, *options.unless))):
        if (at := found.position_of(reference)) is None:
            found.unknown.append(reference)
        elif name in REPEATABLE and name in found.given:
            if at not in found.uses:
                found.stacked.append(at)
        elif name:
            found.positions[name] = at
            found.given.add(name)
            found.named |= {name} if found.heading(at).text.lower() == tidy(reference).lower() else set()
        elif (name, reference) in options.columns:
            found.settled.add(at)
    # The start of an interval may be named, and then given up where the template cannot use it.
    if found.positions.get("since") in found.settled:
        del found.positions["since"]
    _by_labels(found)
    _by_headings(found, layout.columns, strictly=True)
    # Where nothing else fits, entries that do not suit the heading are an error to report, and no reason to go on.
    _by_headings(found, [c for c in layout.columns if c.required or c.name == "failures"], strictly=False)
    layout.refine(found)
    needed = [c for c in layout.columns if c in found.missing or c.name == "failures"]
    _by_headings(found, needed, strictly=True, without_symbols=True)
    return found


def _by_labels(found: Match) -> None:
    """A column's earlier labels are surer than its later ones."""
    headings = (
        [_without_unit(heading.text) for heading in found.headings]
        if any(c.labels for c in found.layout.columns)
        else []
    )
    for column in found.layout.columns:
        for label in map(_without_unit, column.labels):
            places = [
                at for at, text in enumerate(headings) if text == label and at not in {*found.uses, *found.settled}
            ]
            if places and column.name not in found.positions:
                found.positions[column.name] = places[0]
                found.named.add(column.name)
                found.rivals |= {column.name: places} if len(places) > 1 else {}


def _without_unit(heading: str) -> str:
    return wording.folded(re.split(r"[(\[,]", heading)[0])


def _by_headings(found: Match, columns: Sequence[Column], *, strictly: bool, without_symbols: bool = False) -> None:
    headings = [each.without_symbol or _NO_HEADING if without_symbols else each for each in found.headings]
    for tier in range(max((len(column.spellings) for column in columns), default=0)):
        for column in columns:
            if column.name in found.positions:
                continue
            spelling, taken = "".join(column.spellings[tier : tier + 1]), {*found.uses, *found.settled}
            fitting = [at for at, heading in enumerate(headings) if at not in taken and heading.fits(spelling)]
            if candidates := [at for at in fitting if _suits(found, column, at, strictly)]:
                found.positions[column.name] = candidates[0]
                found.named.add(column.name)
                found.rivals |= {column.name: candidates} if len(candidates) > 1 else {}


def _suits(found: Match, column: Column, at: int, strictly: bool) -> bool:
    heading, texts = found.heading(at), found.texts(at)
    if (test := found.layout.tests.get(column.name)) and not test(heading, texts):
        return False
    if not _is_numeric(column):
        return True
    is_humidity = column.holds is HUMIDITY or (column.name.startswith("stress") and heading.has("humidity"))
    if ("%" in heading.text and not is_humidity) or heading.has("rate"):
        return False
    if isinstance(column.holds, Domain) and column.holds.whole and _are_row_numbers(heading, texts):
        return False
    return not strictly or all(map(contents.is_missing, texts)) or any(map(contents.is_numeric, texts))


def _are_row_numbers(heading: Heading, texts: list[str]) -> bool:
    return heading.fits("number/n | item/system [number]") and contents.count_up(texts)


def _is_numeric(column: Column) -> bool:
    return isinstance(column.holds, Domain)
