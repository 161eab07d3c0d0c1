"""Worked examples with odd, extreme and blank entries, drawn by any `random.Random`."""

import math
from dataclasses import replace

from tests.analyses.cases import example_rows, submission
from zfxl.analyses.core import fields
from zfxl.analyses.core.fields import PERCENTAGES
from zfxl.analyses.registry import ANALYSES

AMOUNTS = [1e-300, 1e-9, 0.001, 0.5, 1, 1.5, 2, 5, 9, 60, 999, 1000, 80_000, 1e9, 1e15, 1e300]
SHARES = [1e-300, 1e-9, 0.02, 0.1, 0.5, 0.6, 0.9, 0.99, 0.999999, 1 - 1e-15]
COUNTS = [0, 1, 1, 2, 3, 10, 200, 10_000, 1e9, 1e15]
NAMES = ["a", "A ", "=1+1", "␞x␟", "🙂" * 300, "long " * 6000, 1.5]
RUBBISH = [0, -1, -1e300, 1.7e308, 5e-324, math.inf, math.nan, "", " ", "ten", True]


def odd_value(random, declared):
    """Mostly valid, or little would get past the checks."""
    if declared.is_list:
        return [random.choice([None, "N/A", "x", -1, *AMOUNTS]) for _ in range(random.randint(0, 4))]
    if declared.holds == "label":
        return random.choice([None, " ", True, *NAMES])
    if declared.holds == "status":
        valid = ["F", "S"]
    elif isinstance(declared.holds, tuple):
        valid = list(declared.holds)
    else:
        valid = SHARES if declared.holds in PERCENTAGES else COUNTS if declared.holds.whole else AMOUNTS
    return random.choice([None] * 12 + valid * (60 // len(valid)) + RUBBISH)


def odd_submission(random, kind):
    analysis, rows = ANALYSES[kind], example_rows(kind)
    every = analysis.every_input
    # The choices decide which code runs, so they are changed most often.
    inputs = {name: random.choice(each.holds) for name, each in every.items() if each.meanings}
    for _ in range(random.randint(0, 4)):
        name = random.choice([*every, *list(analysis.own_inputs)[len(fields.of(fields.Identification)) :] * 3])
        inputs[name] = odd_value(random, every[name])
    if rows and random.randint(0, 1):
        rows = [list(random.choice(rows)) for _ in range(random.randint(0, 4))]
    for _ in range(random.randint(0, 3) if rows else 0):
        at, declared = random.choice(list(enumerate(analysis.columns.values())))
        value = odd_value(random, declared)
        for row in rows[: random.choice([1, 99])]:
            row[at] = value
    return replace(submission(kind, rows, **inputs), decimal_mark=random.choice(".,"))
