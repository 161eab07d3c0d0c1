"""One row for each component or lot, with its counts."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from zfxl.analyses.core.fields import Entry
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.layouts.values import TO_CELSIUS, ratio_in
from zfxl.importing.questions import Question
from zfxl.importing.recognising.columns import GROUP, Column
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import COUNTING
from zfxl.importing.words import contents, units
from zfxl.importing.words.headings import FAILING, Heading
from zfxl.methods import checks
from zfxl.methods.refusal import shown

#: No template's own column: the failures follow from it.
SUCCESSES = Column("successes", "Successes", (f"passed/survived [{COUNTING} units]",), checks.COUNT, required=False)


#: Nor is this, which holds cells such as 1/77.
RATIO = Column("failures_of_units", "Failures/sample size", (), "label")


def layouts(columns: Sequence[Column]) -> list[Layout]:
    tested = "trials" if any(column.name == "trials" for column in columns) else "units"
    counts = ("failures", SUCCESSES.name, tested)
    uncounted = [column for column in columns if column.name not in counts]
    return [
        Layout([*columns, SUCCESSES], {SUCCESSES.name: _are_counts}, _give_up_ratios, counts, read=records),
        Layout([*uncounted, RATIO], refine=_take_the_ratio, is_last_resort=True, read=records),
    ]


def _has_ratios(found: Match, at: int) -> bool:
    return 2 * sum(bool(ratio_in(text)) for text in found.texts(at)) > len(found.texts(at))


def _give_up_ratios(found: Match) -> None:
    counted = (name for name in ("units", "trials", "failures", SUCCESSES.name) if name in found.positions)
    for name in [name for name in counted if _has_ratios(found, found.positions[name])]:
        del found.positions[name]


def _take_the_ratio(found: Match) -> None:
    """Only under a heading about failures or results: a month such as 1/26 looks the same."""
    about = (*FAILING, "passed", "result", "units", "size")
    places = [at for at in found.free if _has_ratios(found, at) and found.heading(at).mentions(*about)]
    if RATIO.name not in found.positions and len(places) == 1:
        found.positions[RATIO.name] = places[0]
        found.named.add(RATIO.name)


def _split_the_ratios(extract: Extract, found: dict[int, Record]) -> None:
    at, heading = extract.match.positions[RATIO.name], extract.heading(RATIO.name)
    counts_successes = heading.mentions("passed", "survived") and not heading.mentions(*FAILING)
    # Under "Pass/fail" the two numbers are neither of them the sample size.
    is_both = heading.mentions("passed") and heading.mentions(*FAILING)
    is_stated = counts_successes or heading.mentions(*FAILING)
    for line, text in extract.texts(at).items():
        part, whole = ratio_in(text) or (0.0, 0.0)
        if not whole or is_both or (not is_stated and 2 * part > whole):
            reason = f"{shown(text)} is not clearly failures/sample size. Put these two numbers in separate columns."
            raise extract.problem(line, at, reason, id="unclear_ratio")
        tested = "trials" if "trials" in found[line] else "units"
        found[line] |= {tested: whole, "failures": whole - part if counts_successes else part}


def records(extract: Extract) -> list[Record]:
    readers = {column.name: reader(extract, column) for column in extract.columns}
    found = {line: {name: read(line) for name, read in readers.items()} for line in extract.rows}
    is_a_total = extract.has("test_time") and extract.heading("test_time").has("total")
    if is_a_total and any(record["units"] != 1 for record in found.values()):
        title = extract.match.in_words(extract.match.positions["test_time"])
        extract.cautions.append(f"{title} was read as the time of each unit, but it may be the total for all units")
    if extract.has(RATIO.name):
        _split_the_ratios(extract, found)
    if extract.has(GROUP.name) and not _are_spares(extract, [record[GROUP.name] for record in found.values()]):
        found = {line: record | {GROUP.name: None} for line, record in found.items()}
    if extract.has(SUCCESSES.name):
        for line, record in found.items():
            _complete(extract, line, record)
    if any(map(extract.has, ("failures", SUCCESSES.name, RATIO.name))):
        extract.failed = {line for line, record in found.items() if record["failures"]}
    return list(found.values())


def reader(extract: Extract, column: Column) -> Callable[[int], Entry]:
    """A stress is converted from the unit that its cells or its heading state."""
    heading = extract.heading(column.name) if extract.has(column.name) else Heading("")
    stated = extract.cell_units.get(extract.match.positions.get(column.name, -1))
    heading = Heading(stated) if stated else heading
    if column.holds is checks.TEMPERATURE and (unit := units.temperature_scale(heading)):
        convert = TO_CELSIUS[unit]
    elif column.holds is checks.HUMIDITY and heading.is_share:
        unit, convert = "percent", lambda rh: rh / 100 if rh > 1 else rh
    else:
        return partial(extract.entry, column)
    extract.notes.append(f"Converted {column.name} from {unit}.")
    return partial(_converted, extract, column, convert)


def _converted(extract: Extract, column: Column, convert: Callable[[float], float], line: int) -> Entry:
    number = extract.number(replace(column, holds=checks.FINITE), line)
    return None if number is None else extract.entry(column, line, round(convert(number), 10))


def _are_spares(extract: Extract, groups: list[Entry]) -> bool:
    """A "Group" may only sort the rows, and taking it for spares would flatter. A blank shows that it does not."""
    at, heading = extract.match.positions[GROUP.name], extract.heading(GROUP.name)
    is_ours = GROUP.name in extract.match.given or heading.text == GROUP.name or not heading.has("group")
    if (
        not is_ours
        and not any(contents.says_none(str(group or "")) for group in groups)
        and len(set(groups)) < len(groups)
    ):
        title = extract.match.in_words(at)
        choices = [
            extract.use_as(
                GROUP.name, at, "Yes, they are redundant: a group works as long as any one of its rows works"
            ),
            extract.ignoring(at, "No, they are in series: every row must work"),
        ]
        text = f"{extract.path}: are the rows that have the same value in {title} redundant (backups for each other)?"
        extract.ask(
            Question(text, choices, f"{title} was not used to define redundancy groups", id="rows_may_be_backups")
        )
        return False
    return True


def _are_counts(_: Heading, texts: list[str]) -> bool:
    return any(map(contents.is_numeric, texts))


def _complete(extract: Extract, line: int, record: Record) -> None:
    """Of the units, the failures and the successes, any two give the third."""
    name = "trials" if "trials" in record else "units"
    tested, failed, passed = record[name], float(record["failures"] or 0), extract.number(SUCCESSES, line) or 0.0
    if not isinstance(tested, float):
        record[name] = failed + passed
    elif passed > tested or (extract.has("failures") and failed != tested - passed):
        reason = (
            f"{shown(passed)} successes and the failures do not add up to the {shown(tested)} tested. Correct the "
            "counts."
        )
        raise extract.problem(line, extract.match.positions[SUCCESSES.name], reason, id="counts_disagree")
    else:
        record["failures"] = tested - passed
