"""The time from starting Python to the first answer, against an earlier commit: `first_formula [COMMIT]`."""

import compileall
import io
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

from tests.benchmarks.timing import report
from tests.support import ROOT

RELEASE = "c474307"
RUNS = 21
#: Runs of the same code differ by a few percent.
AS_FAST = 0.95
CALLS = {
    "The first formula": "CATALOGUE['ZF_PLAN_N'](0.9, 0.95) == 29",
    "The first template": "CATALOGUE['ZF_SHEET_FINDINGS']('cycles', 'verdict', INPUTS, TABLE, '', '') == 'FAIL'",
}
SCRIPT = """
from zfxl.formulas import CATALOGUE
GIVEN = dict(mission_cycles=10.0, required=0.9, confidence=0.9)
INPUTS = [[name, "B7", value, "", ""] for name, value in GIVEN.items()]
TABLE = [["cycles", "status"], [40.0, "F"]]
assert {}
"""


def seconds_to_answer(checkout: Path, call: str) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, "-c", SCRIPT.format(call)], cwd=checkout, check=True)
    return time.perf_counter() - start


def main(commit: str = RELEASE) -> bool:
    archiving = ["git", "archive", "--format=zip", commit, "zfxl"]
    archive = subprocess.run(archiving, cwd=ROOT, capture_output=True, check=True).stdout
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(io.BytesIO(archive)) as files:
        files.extractall(folder)
        checkouts, met = (ROOT, Path(folder)), []
        for checkout in checkouts:
            compileall.compile_dir(checkout / "zfxl", quiet=1)
        for work, call in CALLS.items():
            pairs = [[seconds_to_answer(checkout, call) for checkout in checkouts] for _ in range(RUNS)]
            now, before = map(statistics.median, zip(*pairs, strict=True))
            met.append(report(work, commit, now, before, AS_FAST))
    return all(met)


if __name__ == "__main__":
    sys.exit(not main(*sys.argv[1:]))
