"""Proposes a template only where the table gives evidence for it. Almost any column of numbers fits several."""

import statistics
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from zfxl.common.files import Problem
from zfxl.importing import Options
from zfxl.importing.finding import other_rows
from zfxl.importing.finding.locating import Located, locate
from zfxl.importing.grid import TOP_ROWS
from zfxl.importing.layouts import fleet_failures, meters, readout_counts, statuses
from zfxl.importing.layouts.choosing import layouts_for
from zfxl.importing.layouts.readout_counts import READOUT
from zfxl.importing.opening.sources import Source
from zfxl.importing.reading import MOST_LINES
from zfxl.importing.recognising.columns import DESIGN, STRESS, STRESS2
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents, units
from zfxl.importing.words.headings import FAILING
from zfxl.templates import TEMPLATES

#: Lives that vary less than this, as a share of their mean, would have a Weibull shape above 10.
_STEADIEST_LIVES = 0.12
_ABOVE_ALL = 99
_GROUPING = {STRESS.name, STRESS2.name, DESIGN.name}


def propose(source: Source, options: Options) -> str | None:
    if source.template in TEMPLATES and TEMPLATES[source.template].columns:
        return source.template
    found = {kind: locate(source, layouts_for(TEMPLATES[kind].columns), options) for kind in _EVIDENCE}
    complete = {kind: each for kind, each in found.items() if _is_complete(each.match)}
    evidence = {kind: _EVIDENCE[kind](_with_every_group(source, each, options)) for kind, each in complete.items()}
    strongest = [kind for kind, strength in evidence.items() if strength and strength == max(evidence.values())]
    return strongest[0] if len(strongest) == 1 else None


def _is_complete(found: Match) -> bool:
    return bool(found.below) and not found.missing and not found.unknown


def _with_every_group(source: Source, located: Located, options: Options) -> Match:
    """The first rows of a long, sorted file show only one stress level or design, so rows are taken from all of it."""
    found = located.match
    if not any(len(set(found.texts(found.positions[name]))) == 1 for name in found.named & _GROUPING):
        return found
    try:
        rows = [
            row for line, row in source.whole(located.variant, options, MOST_LINES).rows.items() if line > found.line
        ]
    except Problem:
        return found
    spread = rows[:: 1 + len(rows) // TOP_ROWS]
    return replace(found, below=[row for row in spread if not other_rows.is_total(row)])


def _of_components(found: Match) -> int:
    """Three or more columns are no coincidence, and more tell one such template from another."""
    return 2 + len(found.named) if len(found.named) > 2 else 0


def _of_lots(found: Match) -> int:
    """With one row for each device, it may as well be life data."""
    return _of_components(found) if "status" not in found.positions else 0


def _of_trials(found: Match) -> int:
    if "result" not in found.positions:
        return 2 * (len(found.named - {"element"}) > 1 or "failures_of_units" in found.named)
    if any(found.heading(at).has("measure") or meters.is_a_meter(found.heading(at)) for at in found.free):
        return 0
    if any(_are_serials_that_recur(found, at) for at in found.free):
        return 0
    says_so = found.heading(found.positions["result"]).has("passed", *FAILING)
    return int(says_so or all(map(contents.is_status_word, found.texts(found.positions["result"]))))


def _of_lives(found: Match) -> int:
    if "times" not in found.positions or found.positions.keys() & {"failures", READOUT.name}:
        return 3
    at = found.positions["times"]
    heading, is_named = found.heading(at), "times" in found.named
    if heading.has("cumulative") or any(_is_a_history(found, place) for place in found.free):
        return 0
    if any(_are_serials_that_recur(found, place) for place in found.free):
        return 0
    if "status" not in found.positions and any(found.heading(place).fits("measured") for place in found.free):
        return 0
    if "status" in found.positions or "since" in found.positions:
        return 3 if is_named or not found.line else 0
    is_a_life = heading.has("life", *FAILING) or units.time_unit(heading.text) is not None or heading.has("time")
    others = [place for place in found.free if _varies(found, place) and not found.heading(place).has("id", *FAILING)]
    others += [place for place in found.free if found.heading(place).has("repair", "failures")]
    # "x" beside a count is any table of frequencies.
    is_counted = "count" in found.positions and not heading.fits("filler")
    return 2 * (is_named and (is_a_life or is_counted) and not others)


def _are_serials_that_recur(found: Match, at: int) -> bool:
    return found.heading(at).fits("id") and 1 < len(set(found.texts(at))) < 0.7 * len(found.texts(at))


def _is_a_history(found: Match, at: int) -> bool:
    """Whether the machines that are named at this place recur, each at rising times."""
    names, times = (contents.texts_under(place, found.below) for place in (at, found.positions["times"]))
    if not found.heading(at).fits("item/system [id name] | id") or not len(set(names)) < 0.7 * len(names):
        return False
    if len(set(names)) == 1 and not fleet_failures.marks_the_end(found.below[-1]):
        return False
    own: dict[str, list[float]] = {}
    for name, time in zip(names, times, strict=True):
        own.setdefault(name, []).append(contents.number_in(time) or 0)
    return all(earlier < later for each in own.values() for earlier, later in pairwise(each))


def _of_stress_levels(found: Match) -> int:
    """Life data whose stresses repeat, or lists of times under their stresses."""
    if READOUT.name in found.positions:
        return _of_readouts_at_levels(found)
    if found.stacked:
        return 4 * all(found.heading(at).mentions("life", "measure", *FAILING) for at in found.numeric)
    levels = [found.texts(found.positions[name]) for name in ("stress", "stress2") if name in found.named]
    are_levels = any(1 < len(set(texts)) <= len(texts) * 0.6 for texts in levels)
    is_a_life = "times" in found.named and not any(
        found.heading(at).has(*FAILING, "units") for at in found.free if _varies(found, at)
    )
    return 4 * (are_levels and is_a_life and (_of_lives(found) > 0 or not any(_varies(found, at) for at in found.free)))


def _of_readouts_at_levels(found: Match) -> int:
    """With failures in every row, a table of lots can give its own acceleration."""
    if STRESS.name not in found.positions:
        return 4
    places = [at for at, name in found.uses.items() if name == READOUT.name]
    counts = zip(*(contents.texts_under(at, found.below) for at in places), strict=True)
    all_failed = all(any(map(readout_counts.may_be_failures, row)) for row in counts)
    return _ABOVE_ALL * (all_failed and len(set(found.texts(found.positions[STRESS.name]))) > 1)


def _of_two_designs(found: Match) -> int:
    """Only under a heading that says so. Two of anything else may be meant to be pooled."""
    at = found.positions.get("group", found.positions.get("first_times", 0))
    words = {word.text.lower() for word in found.heading(at).words}
    if not words & {"design", "supplier", "vendor"}:
        return 0
    if "first_times" in found.positions:
        return 4 * bool(units.time_unit(found.heading(at).aside))
    has_outcomes = bool(found.positions.keys() & {"status", "survivors"}) and "times" in found.named
    return 4 * (len(set(found.texts(at))) == 2 and (has_outcomes or READOUT.name in found.positions))


def _of_a_fleet(found: Match) -> int:
    """Counts of failures beside the names of machines, or a history in which each machine recurs."""
    if not {"unit", "times"} <= found.named:
        return 0
    names = found.texts(found.positions["unit"])
    if "failures" in found.named and not contents.are_binary(found.texts(found.positions["failures"])):
        return 4 * (len(set(names)) == len(names) and not any(_varies(found, at) for at in found.free))
    outcome = found.positions.get("failures", found.positions.get("status"))
    if outcome is None:
        ended = sum(map(fleet_failures.marks_the_end, found.below))
        return 4 * (ended == len(set(names)) and _is_a_history(found, found.positions["unit"]))
    if len(outcomes := found.texts(outcome)) != len(names):
        return 0
    ends = Counter(
        name
        for name, text in zip(names, outcomes, strict=True)
        if text == "0" or statuses.by_word(text) == statuses.SURVIVED or fleet_failures.marks_the_end([text])
    )
    return 4 * (
        len(set(names)) < 0.7 * len(names) and max(ends.values(), default=0) == 1 and len(ends) >= len(set(names)) - 1
    )


def _of_readings(found: Match) -> int:
    """Several units, each read at the same times."""
    places = (found.positions["values"], *found.stacked)
    if found.stacked and "times" not in found.positions:
        are_timed = len(places) > 2 and all(found.heading(at).has("symbol") for at in places)
        return 4 * (are_timed and all(_are_measured(found, at) for at in places[1:]))
    if found.stacked:
        return 4 * ("times" in found.named and all(_drifts(found, at) for at in places))
    if not {"unit", "times"} <= found.named:
        return 0
    names, times, values = (found.texts(found.positions[name]) for name in ("unit", "times", "values"))
    repeat = all(1 < len(set(texts)) <= len(texts) / 2 for texts in (names, times))
    is_measured = len(set(values)) > len(values) / 3 and not found.heading(found.positions["values"]).has(
        *FAILING, "count", "stress"
    )
    return 4 * (repeat and is_measured and len(set(zip(names, times, strict=False))) == len(names))


def _of_measurements(found: Match) -> int:
    at = found.positions["values"]
    heading = found.heading(at)
    if found.stacked and units.time_unit(heading.aside) and heading.has("group"):
        return 0
    if found.stacked or found.positions.keys() & {"lower_limit", "upper_limit"}:
        return 2
    if heading.has("time", "life", "measure", *FAILING) or units.time_unit(heading.aside):
        return 0
    numbers = _numbers(found, at)
    is_steady = len(numbers) > 4 and statistics.stdev(numbers) < _STEADIEST_LIVES * abs(statistics.mean(numbers))
    are_counts = heading.has("count", "number", "n", "size", "units", "trials")
    return int(
        not are_counts and (heading.has("measured", "characteristic") or is_steady or min(numbers, default=0) < 0)
    )


def _of_a_sequential_test(found: Match) -> int:
    return 3 * ("failed_at" in found.named and found.heading(found.positions["failed_at"]).has("total", "cumulative"))


def _are_measured(found: Match, at: int) -> bool:
    """And not counts, such as the failures at a read-out."""
    return any(not number.is_integer() for number in _numbers(found, at))


def _drifts(found: Match, at: int) -> bool:
    numbers = _numbers(found, at)
    return (
        len(set(numbers)) > 3
        and abs(statistics.correlation(numbers, range(len(numbers)))) > 0.9
        and not found.heading(at).has(*FAILING, "survived", "count", "number", "units")
    )


def _numbers(found: Match, at: int) -> list[float]:
    return [number for text in found.texts(at) if (number := contents.number_in(text)) is not None]


def _varies(found: Match, at: int) -> bool:
    texts = found.texts(at)
    return all(map(contents.is_numeric, texts)) and len(set(texts)) > 2 and not contents.count_up(texts)


#: 0 is none. `lifedata` and `cycles` take the same tables as `weibull`, and only the user can prefer them.
_EVIDENCE: dict[str, Callable[[Match], int]] = {
    "series": _of_components,
    "redundancy": _of_components,
    "accelerated": _of_lots,
    "passfail": _of_trials,
    "weibull": _of_lives,
    "alt": _of_stress_levels,
    "compare": _of_two_designs,
    "mtbf": _of_a_fleet,
    "degradation": _of_readings,
    "measurements": _of_measurements,
    "sequential": _of_a_sequential_test,
}
