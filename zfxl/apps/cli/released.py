"""Command lines that were written before a template asked a question must still give their number."""

from collections.abc import Sequence

from zfxl.xlsx import Book, Results, apply_setting, calculate


def with_their_assumptions(book: Book, results: Results, settings: Sequence[tuple[str, str]]) -> Results:
    """`redundancy` used to assume that failed units were replaced. "unknown" does so too, with a caution."""
    failures = results.named.get("failure_count")
    is_asking = results.named.get("replaced", "") is None and isinstance(failures, float) and failures > 0
    if not (results.is_template and is_asking) or any(name.lower() == "replaced" for name, _ in settings):
        return results
    apply_setting(book, "replaced", "unknown")
    return calculate(book)
