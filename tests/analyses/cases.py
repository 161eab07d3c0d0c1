"""Runs an analysis on its template's worked example, with a test's own rows and inputs in its place."""

import numpy as np

from zfxl.analyses.core import running
from zfxl.analyses.core.submission import Submission
from zfxl.analyses.registry import ANALYSES
from zfxl.importing import IMPORTERS
from zfxl.templates import TEMPLATES

KINDS = [kind for kind in ANALYSES if kind != "selftest"]
WITH_TABLE = [kind for kind in KINDS if ANALYSES[kind].columns]


def columns_of(kind):
    return IMPORTERS[kind].columns if kind in IMPORTERS else []


def cell(value):
    if isinstance(value, list):
        return list(map(cell, value))
    return float(value) if type(value) is int or isinstance(value, np.number) else value


def columns(kind, rows):
    """A row may end before its optional columns."""
    names = ANALYSES[kind].columns
    return {name: [cell(row[at]) if at < len(row) else None for row in rows] for at, name in enumerate(names)}


def submission(kind, rows=None, /, **inputs):
    assert inputs.keys() <= ANALYSES[kind].every_input.keys()
    template = TEMPLATES[kind]
    given = {name: cell(value) for name, value in {**template.example_inputs, **inputs}.items()}
    return Submission(given, columns(kind, template.example if rows is None else rows))


def analysed(kind, rows=None, /, **inputs):
    return running.run(ANALYSES[kind], submission(kind, rows, **inputs))


def example_rows(kind):
    return [list(row) for row in TEMPLATES[kind].example]


def numbers(found, names):
    return [found.results[name] for name in names.split()]


def series(found, chart, role):
    return next(each for each in found.charts[chart].series if each.role == role)


def percentage(text):
    assert text.endswith("%")
    return float(text[:-1]) / 100


def cautions(found):
    return [caution.id for caution in found.cautions]


def caution(found, identifier):
    (only,) = (each for each in found.cautions if each.id == identifier)
    return only


def assert_withheld(found, identifier, *quoted):
    """`quoted` are the places, names and values that the message must give."""
    assert (found.verdict, found.has_result) == ("CHECK INPUT", False), found.check
    assert found.banner.headline in ("CHECK INPUT", "TO DO") and not (found.summary or found.description)
    assert found.obstacle.id == identifier and all(text in found.problem for text in quoted), found.obstacle


def assert_cautioned(found, identifier, *quoted):
    """A PASS that is not clean. What is `quoted` goes to the customer as well as to the operator."""
    assert (found.verdict, found.state, found.banner.caption) == ("PASS", "caution", "with a caution"), found.check
    texts = [each.text for each in found.cautions if each.id == identifier]
    assert any(all(part in text for part in quoted) for text in texts), found.cautions
