"""The tests calculate the same templates a thousand times, and a quarter of that is restating the same formulas."""

import contextlib
from unittest import mock

from zfxl.xlsx import prepare
from zfxl.xlsx.rewrite import rewrite

_remembered = {}


class _Watched:
    """A workbook that notes the names that are looked up in it, and whether anything else is."""

    def __init__(self, book):
        self._book, self.tables = book, book.tables
        self.names, self.is_asked_more = {}, bool(book.tables)

    def definition(self, *name):
        return self.names.setdefault(name, self._book.definition(*name))

    def __getattr__(self, attribute):
        self.is_asked_more = True
        return getattr(self._book, attribute)


def _rewrite(book, place, formula, **options):
    """An answer is used again only for the same formula in the same cell, with names that mean the same."""
    key = (place, formula, *options.items())
    if key in _remembered and not book.tables:
        rewritten, names = _remembered[key]
        if all(book.definition(*name) == meaning for name, meaning in names.items()):
            return rewritten
    watched = _Watched(book)
    rewritten = rewrite(watched, place, formula, **options)
    if not watched.is_asked_more:
        _remembered[key] = rewritten, watched.names
    return rewritten


@contextlib.contextmanager
def in_use():
    with mock.patch.object(prepare, "rewrite", _rewrite):
        yield
