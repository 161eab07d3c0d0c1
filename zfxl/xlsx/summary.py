"""A calculated workbook in a few paragraphs, for a message box."""

from zfxl.xlsx.book import Book
from zfxl.xlsx.calculate import Results


def of(book: Book, results: Results) -> list[str]:
    headline = [str(results.named[name]) for name in ("verdict", "statement") if results.is_template]
    if results.is_template:
        headline[0] = _as_the_banner_says(book) or headline[0]
    return [*headline, *results.cautions(), *results.problems()[:5]]


def _as_the_banner_says(book: Book) -> str:
    """Format 1 has only the verdict."""
    return ": ".join(str(words) for words in map(book.named_value, ("_headline", "_caption")) if words)
