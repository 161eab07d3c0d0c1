"""The page's Python has other libraries, 32-bit integers and no floating-point traps. It must still agree."""

import json
from random import Random

import numpy as np
import pytest

from tests.analyses.cases import KINDS, submission
from tests.analyses.odd_inputs import odd_submission
from tests.apps.page import both_sides, in_pyodide
from tests.methods import diagram_oracle as oracle
from zfxl.report import record

pytestmark = pytest.mark.host(minutes=1)
ODD_SUBMISSIONS = 25


def differences(found, expected):
    """Every text must be the same, or a report of one side would not verify on the other."""
    if found["state"] == expected["state"] == "stop":
        # There is no report. At a confidence level such as 1e-300, the two may find different faults first.
        return
    for key, value in expected.items():
        if key != "results" and found[key] != value:
            yield key, found[key], value
    for name in found["results"] | expected["results"]:
        pair = found["results"].get(name), expected["results"].get(name)
        if not (record.is_same_result(*pair) if set(map(type, pair)) == {float} else pair[0] == pair[1]):
            yield name, *pair


def interacting(seed):
    """Equal tests give equally bad worst cases, of which both sides must show the same one. Every fourth is a plan."""
    rng = np.random.default_rng(seed)
    diagram = oracle.text(oracle.random_diagram(rng, 6, 4) if seed % 3 else oracle.graph_of_pairs(rng, 6))
    times = rng.choice([1000, 2000], 6) if seed % 2 else [1000] * 6
    rows = [[name, 20 if seed % 4 else None, time, 1, 0] for name, time in zip(oracle.names(6), times, strict=True)]
    return submission("system", rows, diagram=diagram, required=0.5 if seed % 4 else 0.99)


def test_the_examples_and_odd_inputs():
    submissions = []
    for kind in KINDS:
        random = Random(kind)
        for given in (submission(kind), *(odd_submission(random, kind) for _ in range(ODD_SUBMISSIONS))):
            submissions.append((kind, given.inputs, given.table))
    submissions += [("system", given.inputs, given.table) for given in map(interacting, range(12))]
    submissions = json.loads(json.dumps(submissions))
    pairs = zip(in_pyodide.call(both_sides.analyses, submissions), both_sides.analyses(submissions), strict=True)
    assert [(submissions[at][0], at, *each) for at, pair in enumerate(pairs) for each in differences(*pair)] == []
