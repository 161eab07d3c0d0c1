"""The lives of two designs as two lists, each under its name."""

from dataclasses import replace

from zfxl.importing.layouts import conditions, lists, statuses
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.recognising.columns import TIMES
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents, units
from zfxl.importing.words.headings import Heading

_NO_DESIGN = ("status", "count", "number", "failures", "id", "inspection")
_LISTS = [
    replace(TIMES, name=f"{n}_times", heading=f"Times of the {n} design", spellings=()) for n in ("first", "second")
]


def _refine(found: Match) -> None:
    def is_a_list(at: int) -> bool:
        texts, heading = found.texts(at), found.heading(at)
        are_times = all(contents.is_numeric(text.strip(">≥+ ")) or contents.is_missing(text) for text in texts)
        varies = len(set(texts)) > 1 or any(map(statuses.still_running, texts))
        # "Current (h)" is the current design.
        is_a_stress = heading.has("stress") and not units.time_unit(heading.aside)
        is_named = bool(heading.text) and not (is_a_stress or heading.has(*_NO_DESIGN))
        return are_times and is_named and varies and not (contents.are_binary(texts) or contents.count_up(texts))

    places = list(filter(is_a_list, found.free))
    has_a_status = any(heading.fits("status/censored") for heading in found.headings)
    if (
        not found.positions
        and len(places) == 2
        and not has_a_status
        and not lists.are_beside_inspections(found, places)
    ):
        found.positions |= {column.name: at for column, at in zip(_LISTS, places, strict=True)}


def _records(extract: Extract) -> list[Record]:
    headings = [extract.heading(column.name) for column in _LISTS]
    names = [_without_unit(heading) or column.heading for heading, column in zip(headings, _LISTS, strict=True)]
    records: list[Record] = []
    for column, name in zip(_LISTS, names, strict=True):
        times = lists.read(extract, column, extract.match.positions[column.name])
        records += [record | {"group": name} for record in times.values()]
    lists.take_the_unit(extract, headings)
    lists.note(extract, records, "design")
    conditions.name_the_new_design(extract, names)
    return records


def _without_unit(heading: Heading) -> str:
    if not units.time_unit(heading.aside):
        return heading.text
    return heading.text.rpartition(heading.aside)[0].rstrip(" ([,")


LAYOUT = Layout(_LISTS, refine=_refine, is_last_resort=True, read=_records)
