"""Ten times the characteristics may cost at most 12 times the time, and a workbook makes at most 15 calls."""

import sys
import tempfile
from pathlib import Path

import numpy as np

import zfxl
from tests.benchmarks.timing import seconds, whole_command
from tests.support import calls_into_python
from zfxl.xlsx import Book

COUNTS, PARTS = (5, 50, 500), 30
MOST_GROWTH, MOST_CALLS = 12, 15
REQUIREMENT = {"required_ppk": 1.33, "required": 0.99, "confidence": 0.95}


def costs(folder, count):
    """The seconds of each step, and the workbook's calls into Python."""
    values = np.round(np.random.default_rng(count).normal(10, 0.02, (PARTS, count)), 4)
    names = [f"Dim {number}" for number in range(count)]
    table = {"characteristic": names * PARTS, "values": values.ravel(), "lower_limit": 9.9, "upper_limit": 10.1}
    rows = [
        ("Part", *names),
        ("LSL", *[9.9] * count),
        ("USL", *[10.1] * count),
        *((n, *row) for n, row in enumerate(values, 1)),
    ]
    source, book = folder / "parts.csv", folder / "parts.xlsx"
    source.write_text("\n".join(",".join(map(str, row)) for row in rows))
    # Nothing fails, so that each command ends with the status 0.
    settings = ("--set", "required_ppk=1", "--force", "--blank")
    times = {
        "the analysis": seconds(lambda: zfxl.analyse("characteristics", table, **REQUIREMENT)),
        "zfxl new": whole_command("new", "characteristics", book, "--from", source, *settings)[0],
        "zfxl report": whole_command("report", book, "--force")[0],
        "zfxl verify": whole_command("verify", book.with_suffix(".pdf"))[0],
    }
    return times, calls_into_python(Book.open(book))


def main():
    with tempfile.TemporaryDirectory() as name:
        times, calls = zip(*(costs(Path(name), count) for count in COUNTS), strict=True)
    growths = []
    for step in times[0]:
        own = np.array([each[step] for each in times])
        growths.append((own[1:] / own[:-1]).max())
        print(
            f"{step:<13} {own[-1]:5.1f} s for {COUNTS[-1]}; ten times the characteristics cost {growths[-1]:.1f} times"
        )
    print(f"calls into Python: {calls}")
    return max(growths) <= MOST_GROWTH and max(calls) <= MOST_CALLS


if __name__ == "__main__":
    sys.exit(not main())
