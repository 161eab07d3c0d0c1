"""The cautions of all the characteristics, in few enough words for the page that is signed."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from zfxl.analyses.characteristics import words
from zfxl.analyses.characteristics.judging import Judged
from zfxl.analyses.core.findings import Findings
from zfxl.common import wording
from zfxl.common.messages import Caution

_MOST_NAMED = 5
#: A sample that is smaller than this proportion of the usual one was probably planned so.
_NEARLY_WHOLE = 0.8


def about_the_sample_sizes(judged: Sequence[Judged]) -> None:
    """The same parts are usually measured for every characteristic, so a value that was deleted shows."""
    ((usual, count),) = Counter(each.values.size for each in judged).most_common(1)
    for each in judged:
        if 2 * count > len(judged) and _NEARLY_WHOLE * usual <= each.values.size < usual:
            each.found.caution(
                "fewer_values_than_others",
                f"it has {each.values.size} values, but most characteristics have {usual}.",
                "Check that no value was left out.",
            )


def gather(ranked: Sequence[Judged], found: Findings) -> None:
    """One caution of each kind, in the words of the worst characteristic that has it."""
    by_kind: dict[str, list[tuple[Judged, Caution]]] = defaultdict(list)
    for each in ranked:
        for caution in each.found.cautions:
            by_kind[caution.id].append((each, caution))
    for kind, ((worst, caution), *others) in by_kind.items():
        text = f"in {worst.quoted}, {caution.text}"
        if others:
            named = wording.few_and_the_rest([each.quoted for each, _ in others], _MOST_NAMED)
            text += f" There is a similar caution for {named}."
        found.add(Caution(kind, text, words.ADVICE.get(kind, caution.advice)))
