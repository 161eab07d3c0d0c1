"""Released names keep working, and each says what its parameters are."""

import inspect
import json
import re
from pathlib import Path

import pytest

from tests.methods.public_names import public, signatures

RELEASED = json.loads(Path(__file__).with_name("released_signatures.json").read_text("utf-8"))
DOCUMENTED = {
    name: value
    for name, value in public().items()
    if inspect.isfunction(value) or (inspect.isclass(value) and not issubclass(value, Warning))
}


def positional(parameters):
    return [each for each in parameters if not each.startswith("*")]


def test_every_released_name_keeps_its_parameters_and_defaults():
    now = signatures()
    assert not RELEASED.keys() - now.keys()
    for name, released in RELEASED.items():
        assert set(released) <= set(now[name]), name
        assert positional(now[name])[: len(positional(released))] == positional(released), name


def test_a_parameter_that_was_added_is_optional():
    now = signatures()
    for name in RELEASED.keys() & DOCUMENTED.keys():
        assert all("=" in each for each in set(now[name]) - set(RELEASED[name])), name


@pytest.mark.parametrize("name", DOCUMENTED)
def test_the_docstring_describes_each_parameter_and_the_result(name):
    value = DOCUMENTED[name]
    text, signature = inspect.getdoc(value), inspect.signature(value)
    assert re.findall(r"^(\w+) : .+\n    \S", text, re.MULTILINE) == list(signature.parameters)
    if inspect.isfunction(value) and signature.return_annotation is not None:
        assert re.search(r"^Returns\n-------\n.+\n    \S", text, re.MULTILINE)
