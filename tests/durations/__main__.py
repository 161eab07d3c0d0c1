"""Measures every test that needs no real host, and rewrites slow.txt."""

import os
from collections import Counter

import pytest

from tests.durations import choosing, record


def processor_time():
    """With that of the programs that have run. Unlike the clock, it hardly depends on what else the machine does."""
    return sum(os.times()[:4])


class Stopwatch:
    def __init__(self):
        self.seconds = Counter()

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item):
        start = processor_time()
        outcome = yield
        self.seconds[record.name_of(item.nodeid)] += processor_time() - start
        return outcome


def main():
    stopwatch = Stopwatch()
    if pytest.main(["-n", "0", "-q", "-m", "not host"], [stopwatch]):
        raise SystemExit(f"{record.RECORD.name} was not changed, because the tests did not pass.")
    slow = choosing.slow_among(stopwatch.seconds)
    record.write(slow)
    print(f"Wrote {record.RECORD}, which leaves out {len(slow)} of {len(stopwatch.seconds)} tests.")


if __name__ == "__main__":
    main()
