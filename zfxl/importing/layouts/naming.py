"""The name of the test, from the heading of the column that holds its results."""

import re

from zfxl.importing.layouts.extract import Extract
from zfxl.importing.words import units
from zfxl.importing.words.headings import Heading

_RESULTS = ("values", "times", "cycles", "result")
#: The meanings of words that could head the results of any test.
_GENERAL = (
    *("filler", "measured", "result", "status", "state", "event", "passed", "test", "tested", "service", "recorded"),
    *("time", "duration", "life", "distance", "measure", "cycles", "calendar", "completed", "censored", "suspension"),
    *("id", "item", "units", "part", "sample", "number", "count", "total", "cumulative", "multiple", "per", "denial"),
    *("lower", "upper", "start", "end", "inspection", "failed_at", "lot", "subgroup", "group", "survived", "failed"),
)
_SHORTEST_WORD = 3


def of_the_test(extract: Extract) -> str:
    found = extract.match
    name = next((name for name in _RESULTS if extract.has(name)), None)
    if name is None or extract.grid.is_ours:
        return ""
    places = [at for at, use in found.uses.items() if use == name]
    if len(places) > 1 and extract.columns[0].name == "characteristic":
        return ""
    # Columns such as "Force 1" and "Force 2" are the units of a subgroup.
    stems = {_stem(found.heading(at), is_numbered=len(places) > 1) for at in places}
    return stem if len(stems) == 1 and _says_something(Heading(stem := stems.pop())) else ""


def _stem(heading: Heading, *, is_numbered: bool) -> str:
    """Without the unit in brackets."""
    text = re.sub(r"\s*[(\[].*", "", heading.text).replace("_", " ")
    return (re.sub(r"[ .#-]*[0-9]+$", "", text) if is_numbered else text).strip()


def _says_something(heading: Heading) -> bool:
    """Of the words for a failure, "breakdown" and "rupture" do."""
    words = [word for word in heading.words if len(word.text) >= _SHORTEST_WORD and word.text.isalpha()]
    unknown = (word.text for word in words if word.meanings.isdisjoint(_GENERAL))
    return any(not (text.startswith("fail") or units.time_unit(text)) for text in unknown)
