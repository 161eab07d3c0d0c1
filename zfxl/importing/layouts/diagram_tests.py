"""The tests of a block diagram's components. A row with no duration is a set of trials, which must not be a guess."""

from collections.abc import Mapping
from dataclasses import replace

from zfxl.analyses.registry import ANALYSES
from zfxl.importing.layouts import components
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.recognising.columns import Column, column_of
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import COUNTING, QUANTITY_IN_SYSTEM

#: The diagram alone says how many units there are, so this column only gives a caution.
_QUANTITY = column_of(ANALYSES["series"], "quantity", QUANTITY_IN_SYSTEM)


def layouts(columns: Mapping[str, Column]) -> list[Layout]:
    surest, *others = columns["units"].spellings
    units = replace(columns["units"], spellings=(surest, f"trials [units {COUNTING}]", *others))
    timed = {**columns, "units": units, "test_time": replace(columns["test_time"], required=True)}
    trials = replace(units, name="trials", heading="Trials, each of one mission")
    untimed = [columns["component"], trials, columns["failures"], columns["cost"], _QUANTITY]
    return [
        *(replace(layout, read=_records) for layout in components.layouts([*timed.values(), _QUANTITY])),
        Layout(
            [*untimed, components.SUCCESSES],
            components.layouts(untimed)[0].tests,
            _give_up_doubtful_trials,
            read=lambda extract: _trials(extract, untimed),
        ),
    ]


def _give_up_doubtful_trials(found: Match) -> None:
    """Any other column could hold the durations, unless the heading or the user says that these are trials."""
    at = found.positions.get("trials")
    if at is not None and found.free and "trials" not in found.given and not found.heading(at).has("trials"):
        del found.positions["trials"]
        found.named.discard("trials")


def _records(extract: Extract) -> list[Record]:
    if extract.has(_QUANTITY.name) and any(extract.entry(_QUANTITY, line) not in (None, 1) for line in extract.rows):
        title = extract.match.in_words(extract.match.positions[_QUANTITY.name])
        extract.cautions.append(f"{title} was not used, so only the units that the diagram names are counted")
    return components.records(extract)


def _trials(extract: Extract, columns: list[Column]) -> list[Record]:
    own, extract.columns = extract.columns, columns
    records = _records(extract)
    extract.columns = own
    return [record | {"units": record["trials"]} for record in records]
