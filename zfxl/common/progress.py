"""How far long work has come. The thread that works says so, and a window or a terminal looks from time to time."""

from collections.abc import Callable, Collection, Iterator
from typing import TypeVar

Item = TypeVar("Item")
_STEP = 2000
_latest = [""]
#: For a host that cannot look while the work goes on.
listeners: list[Callable[[str], object]] = []


def latest() -> str:
    return _latest[0]


def say(text: str) -> None:
    _latest[0] = text
    for listener in listeners:
        listener(text)


def each(work: str, items: Collection[Item]) -> Iterator[Item]:
    """For items that each take a while."""
    for number, item in enumerate(items, 1):
        say(f"{work}: {number} of {len(items)}")
        yield item
    say("")


def counted(work: str, rows: Collection[Item]) -> Iterator[Item]:
    for done, row in enumerate(rows):
        if done and not done % _STEP:
            say(f"{work}: {done:,} of {len(rows):,}")
        yield row
    say("")
