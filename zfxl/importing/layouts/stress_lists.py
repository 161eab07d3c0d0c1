"""Lives as one list for each stress level."""

from dataclasses import replace

from zfxl.importing.layouts import lists, stress_headings
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.recognising.columns import STRESS, TIMES, VALUES
from zfxl.importing.recognising.matching import Match

# Under the name of measured values, because that column may stand in several places.
_LIST = replace(TIMES, name=VALUES.name, heading="Times at one stress level", spellings=())


def _refine(found: Match) -> None:
    places = [at for at in found.free if stress_headings.is_a_level(found, at)]
    if not found.positions and len(places) > 1 and not lists.are_beside_inspections(found, places):
        found.positions[_LIST.name], *found.stacked = places
    if any(stress_headings.is_a_level(found, at) for at in found.numeric):
        found.named.add(_LIST.name)


def _records(extract: Extract) -> list[Record]:
    levels, records = stress_headings.read(extract, extract.match.numeric), list[Record]()
    for at, level in levels.items():
        records += [record | {STRESS.name: level.stress} for record in lists.read(extract, _LIST, at).values()]
    lists.take_the_unit(extract, [level.rest for level in levels.values()])
    lists.note(extract, records, "stress level")
    return records


LAYOUT = Layout((_LIST,), refine=_refine, is_last_resort=True, has_figures_as_headings=True, read=_records)
