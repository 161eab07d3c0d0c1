"""A dict or a DataFrame as an analysis's table. No column is left out silently, because it may change the result."""

import difflib
from collections.abc import Iterable
from typing import Any

from zfxl.analyses.core.analysis import Analysis
from zfxl.apps.python import values
from zfxl.methods.refusal import Refusal

#: Of difflib's ratio. It takes "time" for "times" and "failure" for "failures", but not "serial" for anything.
_ALIKE = 0.8


def read(analysis: Analysis, table: Any) -> dict[str, list[object]]:
    if not hasattr(table, "items") or getattr(table, "ndim", 2) != 2:
        reason = "it must map the names of the columns to their values, as a dict or a DataFrame does."
        raise Refusal("table", reason, id="not_a_table")
    _check_names(analysis, [name for name, _ in table.items()], is_a_frame=hasattr(table, "columns"))
    columns = {name: values.cells(name, column) for name, column in table.items()}
    longest = max(columns, key=lambda name: len(columns[name]), default="")
    rows = len(columns.get(longest, ()))
    for name, cells in columns.items():
        if not values.is_list(table[name]):
            columns[name] = cells * rows
        elif len(cells) != rows:
            reason = f"its length is {len(cells):,}, but that of {longest} is {rows:,}."
            raise Refusal(name, reason, id="unequal_lengths", advice="Give lists of equal length, or a single value.")
    _check_order(table)
    return columns


def missing(analysis: Analysis, names: Iterable[object]) -> list[str]:
    present = set(names)
    return [name for name, column in analysis.columns.items() if column.need == "result" and name not in present]


def no_such(what: str, known: Iterable[str]) -> str:
    return f"this analysis has no such {what}. Its {what}s are: {', '.join(known) or 'none'}."


def _check_names(analysis: Analysis, names: list[Any], *, is_a_frame: bool) -> None:
    if unknown := [name for name in names if name not in analysis.columns]:
        if not analysis.columns:
            advice = "Leave out the table."
        else:
            advice = _how_to_select(analysis, names, unknown) if is_a_frame else "Rename this column, or leave it out."
        raise Refusal(str(unknown[0]), no_such("column", analysis.columns), id="unknown_column", advice=advice)
    for name in analysis.columns:
        if names.count(name) > 1:
            raise Refusal(name, "the table has more than one column with this name. Keep one.", id="repeated_column")


def _how_to_select(analysis: Analysis, names: list[Any], unknown: list[Any]) -> str:
    """Code that can be pasted. It renames a column that seems to be meant, and says which columns it drops."""
    renamed = _probably_meant(analysis, names, unknown)
    for name in missing(analysis, [*names, *renamed.values()]):
        renamed[f"your heading for {name}"] = name
    kept = [name for name in analysis.columns if name in (*names, *renamed.values())]
    code = f"table.rename(columns={renamed!r})[{kept!r}]" if renamed else f"table[{kept!r}]"
    advice = f"Select its columns with {code}."
    if dropped := [repr(name) for name in unknown if name not in renamed]:
        advice += f" That leaves out {', '.join(dropped)}, so rename any of these that is one of its columns."
    return advice


def _probably_meant(analysis: Analysis, names: list[Any], unknown: list[Any]) -> dict[Any, str]:
    """By the name or the label of a column that the table lacks."""
    meant: dict[Any, str] = {}
    for heading in unknown:
        lacking = [name for name in analysis.columns if name not in (*names, *meant.values())]
        by_spelling = {text.lower(): name for name in lacking for text in (analysis.columns[name].name, name)}
        if alike := difflib.get_close_matches(str(heading).lower(), by_spelling, n=1, cutoff=_ALIKE):
            meant[heading] = by_spelling[alike[0]]
    return meant


def _check_order(table: Any) -> None:
    """Rows are paired by position, whereas pandas would pair those of several Series by their index."""
    indexed = [(name, column.index) for name, column in table.items() if hasattr(column, "iloc")]
    for name, index in indexed[1:]:
        first_name, first = indexed[0]
        if not index.equals(first) and index.isin(first).all():
            reason = f"its index is in another order than that of {first_name}, so the rows would be mismatched."
            raise Refusal(name, reason, id="rows_in_another_order", advice="Pass a DataFrame, which aligns them.")
