"""The report of the largest programme, against the reports of its parts. It must also verify."""

import sys
import tempfile
import time
from itertools import cycle
from pathlib import Path

import pypdf

from tests.benchmarks.timing import whole_command
from tests.report.reports import filled, report_of
from zfxl.analyses.core.analysis import MOST_LISTED
from zfxl.analyses.core.submission import MOST_EVIDENCE
from zfxl.kinds import PURPOSES
from zfxl.xlsx import Book

_KINDS = [kind for kind in PURPOSES if kind not in ("programme", "plan")]
_LIFE_TEST = (None, 0.95, 0.9, 20_000, "h", 2, 8, 38, 4200, 2, 38, 4200, 2, None)
_LONGEST = tuple((f"Component {n}", 500, 1000 + n, 2, 0, 1, None, None, None) for n in range(300))


def seconds_in_this_process(book: Path) -> float:
    start = time.perf_counter()
    report_of(Book.open(book), folder=book.parent)
    return time.perf_counter() - start


def meets_the_target(title: str, folder: Path, evidence: list[Book]) -> bool:
    tests = [(f"Life test {n}", *_LIFE_TEST) for n in range(MOST_LISTED - MOST_EVIDENCE)]
    named = [(f"Evidence {n}", *[None] * 13, f"{n}.xlsx") for n in range(MOST_EVIDENCE)]
    books = {f"{n}.xlsx": book for n, book in enumerate(evidence)}
    books |= {"tests.xlsx": filled("programme", tests), "whole.xlsx": filled("programme", tests + named)}
    for name, book in books.items():
        (folder / name).write_bytes(book.to_bytes())
    *parts, whole = (folder / name for name in books)
    pdf = folder / "whole.pdf"
    apart = sum(whole_command("report", part, "--force")[0] for part in parts)
    together, verifying = whole_command("report", whole, "--force")[0], whole_command("verify", pdf)[0]
    # Without the start-up that each separate command has.
    warm = seconds_in_this_process(whole) / sum(map(seconds_in_this_process, parts))
    print(
        f"{title:<22} report {together:.0f} s, {together / apart:.2f}x its parts ({warm:.2f}x in one process)   "
        f"verify {verifying:.0f} s   {len(pypdf.PdfReader(pdf).pages)} pages, {pdf.stat().st_size / 1e6:.1f} MB"
        + "   MISSED"
        * (together > apart),
        flush=True,
    )
    return together <= apart


def main() -> bool:
    examples = [filled(kind, lot_number=str(n)) for n, kind in zip(range(MOST_EVIDENCE), cycle(_KINDS))]
    sets = {"every template": examples, "the longest reports": [filled("series", _LONGEST)] * MOST_EVIDENCE}
    with tempfile.TemporaryDirectory() as name:
        met = [meets_the_target(title, Path(name), evidence) for title, evidence in sets.items()]
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
