"""Pass/fail bounds and plans against `reliability`."""

import sys
from functools import partial

from reliability.Reliability_testing import one_sample_proportion, reliability_test_planner

from tests.benchmarks.timing import report, seconds
from zfxl import udfs


def main() -> bool:
    pairs = {
        "Clopper–Pearson bound": (
            partial(udfs.ZF_LCB_BINOM, 30.0, 1.0, 0.975),
            lambda: one_sample_proportion(trials=30, successes=29, CI=0.95, print_results=False)[0],
        ),
        "MTBF bound": (
            partial(udfs.ZF_LCB_MTBF, 10_000.0, 6.0, 0.8),
            lambda: (
                reliability_test_planner(test_duration=10_000, number_of_failures=6, CI=0.8, print_results=False).MTBF
            ),
        ),
    }
    for work, (ours, theirs) in pairs.items():
        report(
            work,
            "reliability",
            seconds(ours),
            seconds(theirs),
            None,
            f"bounds differ by {abs(ours() / theirs() - 1):.0e}",
        )
    return True


if __name__ == "__main__":
    sys.exit(not main())
