"""Our ratios to gx2, SurPyval and `reliability`, with accuracy beside speed."""

import sys

from tests.benchmarks import imp1, life, plans

met = [benchmark.main() for benchmark in (imp1, life, plans)]
sys.exit(not all(met))
