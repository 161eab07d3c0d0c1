"""Spares pyopenvba the work that it would repeat, which is most of these tests' time. Its answers stay the same.

Only functions of a text alone are remembered, so no workbook or VBA variable passes from one test to the next.
"""

import contextlib
import copy
from functools import cache, lru_cache
from unittest import mock

import pytest
from pyopenvba import _a1
from pyopenvba.apps.excel import _engine_book
from pyopenvba.apps.excel._calc import Calculator
from pyopenvba.formula import _prefixes
from pyopenvba.interpreter import _runtime


def spoil(calculator, changed, seen, original=Calculator._spoil):
    """Marks what depends on the changed cells. It searches the formulas once for each column, not for each cell."""

    @cache
    def blocks_across(sheet, column):
        return [
            (area.top, area.bottom, reader)
            for reader, areas in calculator._blocks.items()
            for area in areas
            if area.left <= column <= area.right and area.sheet.lower() == sheet
        ]

    def reading(sheet, row, column):
        through_blocks = {reader for top, bottom, reader in blocks_across(sheet, column) if top <= row <= bottom}
        return through_blocks.union(calculator._readers.get((sheet, row, column), ()))

    with mock.patch.object(calculator, "_reading", reading):
        original(calculator, changed, seen)


@contextlib.contextmanager
def no_repeated_work():
    parse_module = cache(_runtime.parse_module)
    with pytest.MonkeyPatch.context() as patch:
        # A copy, because the interpreter gives a name to a module that has none.
        patch.setattr(_runtime, "parse_module", lambda *args, **options: copy.copy(parse_module(*args, **options)))
        for module, name in ((_engine_book, "parse"), (_prefixes, "in_file"), (_a1, "split_sheet")):
            patch.setattr(module, name, cache(getattr(module, name)))
        # Asked for twice in a row, and too large to keep.
        patch.setattr(_prefixes, "_tokens", lru_cache(1)(_prefixes._tokens))
        patch.setattr(Calculator, "_spoil", spoil)
        yield
