"""ZF_LCB_IMP1, cell reading included, against gx2.inv on the same weights. Nothing is cached."""

import math
import sys
import warnings
from functools import partial

import gx2
import numpy as np

from tests.benchmarks.timing import as_column, report, seconds
from zfxl import udfs


def compare(components: int) -> bool:
    random = np.random.default_rng(components)
    units = random.integers(5, 30, components)
    test_time, shape = random.uniform(1000, 3000, components), random.uniform(1, 2.5, components)
    weights = 1 / (units * (test_time / 200) ** shape)
    ours = partial(udfs.ZF_LCB_IMP1, as_column(units), as_column(test_time), as_column(shape), [[200.0]], [[0.9]])
    theirs = partial(gx2.inv, 0.9, weights / 2, np.full(components, 2), np.zeros(components), 0, 0)
    with warnings.catch_warnings(action="ignore"):
        note = f"exponents differ by {abs(-math.log(ours()) / theirs() - 1):.0e}"
        return report(f"IMP-1, {components} components", "gx2", seconds(ours), seconds(theirs), 100, note)


def main() -> bool:
    met = [compare(components) for components in (5, 50, 500)]
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
