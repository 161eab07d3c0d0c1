"""How strongly a table suggests an analysis. The strongest is proposed, and a tie proposes none."""

from itertools import pairwise

from zfxl.importing.layouts import fleet_failures
from zfxl.importing.layouts.readout_counts import READOUT
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents, units
from zfxl.importing.words.headings import FAILING

#: The table may fit, but nothing in it speaks for this analysis.
NONE = 0
#: Only the entries speak for it, or a heading that is common in other tables too.
WEAK = 1
#: A heading names the main column.
LIKELY = 2
#: The headings name the main column and what is needed to interpret it, such as a time and a status.
STRONG = 3
#: The table also has the structure that only this analysis uses, so it outranks plain life data.
SPECIFIC = 4
#: The table states its own requirements, which no table of test data does.
DECISIVE = 100
#: Plus the number of named columns, which puts a table of components above all of these.
_COMPONENTS = 2
#: It outranks even a table of components with every column named.
CERTAIN = 99
#: Names recur if there are fewer different ones than this proportion of the rows. A few repeats may be slips.
RECURRING = 0.7


def of_components(found: Match) -> int:
    """Three or more columns are no coincidence, and more tell one such template from another."""
    return _COMPONENTS + len(found.named) if len(found.named) > 2 else NONE


def of_lives(found: Match) -> int:
    if "times" not in found.positions or found.positions.keys() & {"failures", READOUT.name}:
        return STRONG
    at = found.positions["times"]
    heading, is_named = found.heading(at), "times" in found.named
    if heading.has("cumulative") or any(is_a_history(found, place) for place in found.free):
        return NONE
    if any(are_serials_that_recur(found, place) for place in found.free):
        return NONE
    if "status" not in found.positions and any(found.heading(place).fits("measured") for place in found.free):
        return NONE
    if "status" in found.positions or "since" in found.positions:
        return STRONG if is_named or not found.line else NONE
    is_a_life = heading.has("life", *FAILING) or units.time_unit(heading.text) is not None or heading.has("time")
    others = [place for place in found.free if varies(found, place) and not found.heading(place).has("id", *FAILING)]
    others += [place for place in found.free if found.heading(place).has("repair", "failures")]
    # "x" beside a count is any table of frequencies.
    is_counted = "count" in found.positions and not heading.fits("filler")
    return LIKELY if is_named and (is_a_life or is_counted) and not others else NONE


def are_serials_that_recur(found: Match, at: int) -> bool:
    return found.heading(at).fits("id") and 1 < len(set(found.texts(at))) < RECURRING * len(found.texts(at))


def is_a_history(found: Match, at: int) -> bool:
    """Whether the machines that are named at this place recur, each at rising times."""
    names, times = (contents.texts_under(place, found.below) for place in (at, found.positions["times"]))
    if not found.heading(at).fits("item/system [id name] | id") or not len(set(names)) < RECURRING * len(names):
        return False
    if len(set(names)) == 1 and not fleet_failures.marks_the_end(found.below[-1]):
        return False
    own: dict[str, list[float]] = {}
    for name, time in zip(names, times, strict=True):
        own.setdefault(name, []).append(contents.number_in(time) or 0)
    return all(earlier < later for each in own.values() for earlier, later in pairwise(each))


def numbers(found: Match, at: int) -> list[float]:
    return [number for text in found.texts(at) if (number := contents.number_in(text)) is not None]


def varies(found: Match, at: int) -> bool:
    texts = found.texts(at)
    return all(map(contents.is_numeric, texts)) and len(set(texts)) > 2 and not contents.count_up(texts)
