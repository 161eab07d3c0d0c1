"""Marks a paragraph or a detail that a report prints only if it applies, such as the method that was used."""

from collections.abc import Callable, Iterable
from typing import Any

from zfxl.analyses.core.analysis import Advice, Case
from zfxl.analyses.core.findings import Findings

Condition = Callable[[Case[Any, Any], Findings], object]


class _Conditional(str):
    condition: Condition


def only(condition: Condition, text: str) -> str:
    conditional = _Conditional(text)
    conditional.condition = condition
    return conditional


def all_only(condition: Condition, paragraphs: Iterable[str]) -> list[str]:
    """For paragraphs that may have conditions of their own."""

    def restricted(text: str) -> str:
        return only(lambda case, found: condition(case, found) and applies(text, case, found), text)

    return list(map(restricted, paragraphs))


def applies(text: str, case: Case[Any, Any], found: Findings) -> bool:
    if isinstance(text, _Conditional):
        return bool(text.condition(case, found))
    return not isinstance(text, Advice)


def chosen(name: str, *options: str) -> Condition:
    return lambda case, _: getattr(case.inputs, name) in options


def filled(name: str) -> Condition:
    """An input that is neither blank nor 0."""
    return lambda case, _: getattr(case.inputs, name)


def recorded(name: str) -> Condition:
    return lambda _, found: name in found.results


def used(*methods: str) -> Condition:
    """For an analysis that may fall back on another method than the one that was chosen."""
    return lambda _, found: found.notes.get("method") in methods


def tabled(key: str) -> Condition:
    return lambda _, found: key in found.tables and found.tables[key].rows


def both(first: Condition, second: Condition) -> Condition:
    return lambda case, found: first(case, found) and second(case, found)


def has_failures(_: Case[Any, Any], found: Findings) -> bool:
    return bool(found.results.get("failure_count"))


def is_a_plan(_: Case[Any, Any], found: Findings) -> bool:
    return found.plan is not None


def has_started(_: Case[Any, Any], found: Findings) -> bool:
    return found.plan is None
