"""Lists of lives that stand side by side, one for each design or stress level."""

from collections.abc import Sequence

from zfxl.importing.layouts.extract import Extract, Record
from zfxl.importing.layouts.statuses import FAILED, SURVIVED, still_running
from zfxl.importing.recognising.columns import Column
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents, units
from zfxl.importing.words.headings import Heading
from zfxl.methods.refusal import shown


def are_beside_inspections(found: Match, places: Sequence[int]) -> bool:
    """Beside a column of times, they count the failures at each time."""
    others = (found.heading(at) for at in range(found.width) if at not in places)
    return any(heading.has("inspection") or heading.fits("time/duration/measure [test symbol]") for heading in others)


def read(extract: Extract, column: Column, at: int) -> dict[int, Record]:
    records: dict[int, Record] = {}
    for line, text in extract.texts(at).items():
        if not contents.is_missing(text):
            running = still_running(text)
            status = SURVIVED if running else FAILED
            records[line] = {"times": extract.entry(column, line, running, at), "status": status}
    return records


def take_the_unit(extract: Extract, headings: Sequence[Heading]) -> None:
    """Outside brackets, a letter or an abbreviation is part of a name, as in "Design D" and "Rev B"."""
    named = [units.of_heading(each) for each in headings if each.has("measure") or units.time_unit(each.aside)]
    beneath = [text.strip("()[]") for text in map(contents.text_of, extract.unit_row)]
    stated = [*named, *extract.cell_units.values(), *beneath]
    extract.inputs["time_unit"] = extract.only_unit("times", stated, units.time_unit)


def note(extract: Extract, records: list[Record], each: str) -> None:
    extract.failed = set(extract.rows)
    extract.notes.append(f"Each column is one {each}. Times marked with + or > were read as suspensions.")
    if all(record["status"] == FAILED for record in records):
        extract.cautions.append("there is no status column, so every unit was read as a failure")
    note_gaps(extract, extract.match.numeric)


def note_gaps(extract: Extract, places: Sequence[int]) -> None:
    texts = (text for at in places for text in extract.texts(at).values())
    if marks := [text for text in texts if text and contents.is_missing(text)]:
        extract.cautions.append(
            f"{len(marks):,} of the entries, such as {shown(marks[0])}, gave no time and were skipped. If they are "
            "units that did not fail, give their times as in 1000+"
        )
