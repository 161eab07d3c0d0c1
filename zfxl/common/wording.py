"""English grammar that every layer needs."""

from collections.abc import Sequence


def plural(noun: str, count: float) -> str:
    return noun if count == 1 else f"{noun}s"


def capitalised(clause: str) -> str:
    """Unlike `str.capitalize`, it leaves MTBF and users' names alone."""
    return clause[:1].upper() + clause[1:]


def first_few(items: Sequence[str], most: int) -> str:
    listed = ", ".join(items[:most])
    return f"{listed}, …" if len(items) > most else listed
