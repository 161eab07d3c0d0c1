"""Under Wine: the time to the first answer, against a stock xlwings server with pandas and scipy.stats."""

import statistics
import sys

from tests.benchmarks.timing import report
from tests.install.machine import machine_with_installer


def main() -> bool:
    with machine_with_installer() as pc:
        assert pc.install() == 0
        pairs = [[pc.inside("first_answer", which) for which in ("ours", "stock")] for _ in range(5)]
    ours, stock = map(statistics.median, zip(*pairs, strict=True))
    return report("First answer in Excel's server, under Wine", "stock xlwings", ours, stock, 2)


if __name__ == "__main__":
    sys.exit(not main())
