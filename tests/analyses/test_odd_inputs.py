"""Whatever is typed, every analysis answers, and a workbook can show the answer."""

import math
import re
from functools import cache
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.analyses.cases import KINDS, example_rows, submission
from tests.analyses.odd_inputs import odd_submission
from zfxl.analyses.core import running
from zfxl.analyses.registry import ANALYSES
from zfxl.formulas.findings import records
from zfxl.templates import TEMPLATES
from zfxl.templates.kit import Workbook
from zfxl.templates.kit.contents import Contents


@cache
def summary_lines(kind):
    with mock.patch.object(Workbook, "results", autospec=True, side_effect=Workbook.results) as laid_out:
        TEMPLATES[kind].lay_out(Workbook(TEMPLATES[kind], Contents()))
    return laid_out.call_args.args[1] if laid_out.called else 0


def assert_can_be_shown(kind, given):
    analysis = ANALYSES[kind]
    found = running.run(analysis, given)
    assert (found.verdict == "CHECK INPUT") == bool(found.problem)
    assert found.verdict == "CHECK INPUT" or (found.has_result and found.fingerprint and found.description)
    assert len(found.summary) <= summary_lines(kind) and found.results.keys() <= analysis.results.keys()
    assert all(isinstance(value, str) or math.isfinite(value) for value in found.results.values())
    texts = [records.main(found, running.choices(analysis, given)), records.workings(found)]
    for text in texts + [records.listing(found, key) for key in found.tables]:
        # Excel counts an emoji as two characters.
        length = len(text.encode("utf-16-le")) // 2
        assert length <= 32_000
        assert not re.findall(r".{0,60}(?:NaN|Infinity)", text)


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=max(40, settings.default.max_examples // 5))
@given(random=st.randoms(use_true_random=False))
def test_odd_extreme_and_partly_blank_inputs(kind, random):
    assert_can_be_shown(kind, odd_submission(random, kind))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("letter", ["x", "🙂"])
def test_the_longest_texts_and_lists_fit_a_cell(kind, letter):
    analysis, rows = ANALYSES[kind], example_rows(kind)
    texts = {name: letter * 16_000 for name, each in analysis.own_inputs.items() if each.holds == "label"}
    if rows and isinstance(rows[0][0], str):
        rows = [[f"{n} {letter * 200}", *rows[0][1:]] for n in range(200)]
    assert_can_be_shown(kind, submission(kind, rows, **texts))
