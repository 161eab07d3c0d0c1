"""A measurement may have any heading, so it is the one column of numbers that vary and name nothing."""

from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents
from zfxl.importing.words.headings import Heading


def has_numbers(_: Heading, texts: list[str]) -> bool:
    return not texts or any(map(contents.is_numeric, texts))


def candidates(found: Match) -> list[int]:
    """The columns that may be it."""
    present = {at: [text for text in found.texts(at) if not contents.is_missing(text)] for at in found.free}
    numeric = [at for at, texts in present.items() if 2 * sum(map(contents.is_numeric, texts)) > len(texts)]
    return [at for at in numeric if len(found.free) == 1 or _may_be_measured(found, at)]


def take(found: Match, name: str) -> None:
    suits = found.layout.tests.get(name, has_numbers)
    places = [] if name in found.positions else candidates(found)
    if len(places) == 1 and suits(found.heading(places[0]), found.texts(places[0])):
        found.positions[name] = places[0]


def _may_be_measured(found: Match, at: int) -> bool:
    texts = found.texts(at)
    is_a_name = found.heading(at).fits("id/item/lot/trial/subgroup [test part]") and contents.are_whole(texts)
    return len(set(texts)) > 1 and not (contents.count_up(texts) or is_a_name)
