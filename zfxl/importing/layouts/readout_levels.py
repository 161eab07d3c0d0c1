"""Counts with one row for each read-out, and one column for each stress level, such as "125 °C"."""

from dataclasses import replace

from zfxl.common.problem import Problem
from zfxl.importing.layouts import readout_counts, stress_headings, values
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.layouts.readout_counts import READOUT, Cell, Series
from zfxl.importing.recognising.columns import STRESS, TIMES, UNITS
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import OF_LIFE
from zfxl.importing.words.headings import Heading
from zfxl.methods import checks

_TIMES = replace(TIMES, holds=checks.NOT_NEGATIVE, spellings=(f"inspection [{OF_LIFE}]", *TIMES.spellings[:3]))


def _refine(found: Match) -> None:
    places = [at for at in found.free if stress_headings.is_a_level(found, at)]
    are_counts = readout_counts.are_counts([text for at in places for text in found.texts(at)])
    if found.positions.keys() == {_TIMES.name} and len(places) > 1 and are_counts:
        found.positions[READOUT.name], *found.stacked = places


def _records(extract: Extract) -> list[Record]:
    levels = stress_headings.read(extract, [at for at, name in extract.match.uses.items() if name == READOUT.name])
    sizes = _sample_sizes(extract, list(levels))
    times: dict[int, float] = {}
    for line in extract.rows:
        if (time := extract.number(_TIMES, line) or 0.0) in times.values():
            reason = "an earlier row has the same time. Give each read-out one row."
            raise extract.problem(line, extract.match.positions[_TIMES.name], reason, id="repeated_readout")
        times[line] = time
    tests = [Series(sizes.get(at), [Cell(line, at, time) for line, time in times.items()]) for at in levels]
    steps = readout_counts.read(extract, tests)
    extract.notes.append("Each failure is assumed to have occurred since the previous read-out (interval-censored).")
    return [
        record | {STRESS.name: level.stress}
        for level, each in zip(levels.values(), steps, strict=True)
        for record in readout_counts.as_lives(each)
    ]


def _sample_sizes(extract: Extract, places: list[int]) -> dict[int, float]:
    """By place. Their row is taken out of the data."""
    labels = extract.texts(extract.match.positions[_TIMES.name])
    line = next((line for line, text in labels.items() if any(map(Heading(text).fits, UNITS.spellings))), None)
    if line is not None and len(labels) > 1:
        sizes = {at: float(extract.entry(UNITS, line, at=at) or 0) for at in places}
        extract.notes.append(f"The sample sizes were read from row {line}.")
        del extract.rows[line]
        return sizes
    if not any(values.ratio_in(text) for at in places for text in extract.texts(at).values()):
        raise Problem(
            f'{extract.path} does not give the number of units at each stress level. Add a row with "Sample size" in '
            "the column of times.",
            id="sample_size_missing",
        )
    return {}


LAYOUT = Layout(
    (_TIMES, READOUT), refine=_refine, is_known_by=READOUT.name, has_figures_as_headings=True, read=_records
)
