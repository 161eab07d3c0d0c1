"""Tests look at a refusal's identifier, so that its words are free to change."""

from contextlib import contextmanager

import pytest

from zfxl.formulas import CATALOGUE
from zfxl.methods import Refusal


@contextmanager
def refused(id, argument, row=None):
    """`row` counts from 1, as the message does. Without it, any row will do."""
    with pytest.raises(Refusal) as caught:
        yield caught
    assert (caught.value.id, caught.value.argument) == (id, argument), caught.value
    assert row is None or caught.value.place.split(" (")[0] == f"row {row}", caught.value


def answer(name, *cells):
    """A worksheet function that raises its refusal."""
    return CATALOGUE[name].answer(cells)
