"""The total test times, or the numbers of the trials, at which a sequential test had its failures."""

import itertools
from collections.abc import Mapping
from functools import partial

from zfxl.importing.layouts import lone_numbers
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.questions import Question
from zfxl.importing.recognising.columns import FAILED_AT, Column


def layouts(columns: Mapping[str, Column]) -> list[Layout]:
    return [
        Layout(
            list(columns.values()),
            {FAILED_AT.name: lone_numbers.has_numbers},
            partial(lone_numbers.take, name=FAILED_AT.name),
            read=_log,
        )
    ]


def _log(extract: Extract) -> list[Record]:
    found, heading = extract.match, extract.heading(FAILED_AT.name)
    amounts = [extract.number(FAILED_AT, line) or 0.0 for line in extract.rows]
    if heading.has("between"):
        extract.notes.append("The times between failures were added up to give cumulative times.")
        amounts = list(itertools.accumulate(amounts))
    elif FAILED_AT.name not in found.given and not heading.mentions("total", "cumulative", "trial"):
        for at in (at for at in found.free if found.heading(at).fits("item [id name] | id")):
            own = found.positions[FAILED_AT.name]
            text = (
                f"{extract.path}: {found.in_words(at)} identifies units, so {found.in_words(own)} may contain the "
                "time of each individual unit. The test needs the cumulative total of all units at each failure."
            )
            raise Question(
                text,
                [extract.use_as(FAILED_AT.name, own, "It is the cumulative total of all units")],
                id="times_may_be_per_unit",
            )
    return [{FAILED_AT.name: amount} for amount in amounts]
