"""Expects a problem or a question by its identifier. `quoted` is a pattern of the places and values it must give."""

import contextlib

import pytest

from zfxl.common.problem import Problem


@contextlib.contextmanager
def _raised(severity, identifier, quoted):
    with pytest.raises(Problem, match=quoted) as raised:
        yield raised
    assert (raised.value.severity, raised.value.id) == (severity, identifier), raised.value


def rejects(identifier, quoted=None):
    return _raised("error", identifier, quoted)


def asks(identifier, quoted=None):
    return _raised("to do", identifier, quoted)
