"""The page against `zfxl report` on the same workbook, in each browser. Needs Linux and Debian's browsers."""

import statistics
import sys
import tempfile
import time
from pathlib import Path

from install.page import document
from tests.apps.page import browsers
from tests.apps.page.visitor import visiting
from tests.benchmarks.templates import LONG_TABLES, new_workbook, write_table
from tests.benchmarks.timing import whole_command
from tests.report.test_programme import is_verified
from tests.support import ROOT
from zfxl.kinds import PURPOSES

MOST_MEGABYTES, MOST_FIRST, MOST_LATER = 20, 4, 1.5
RUNS = 3


def report_seconds(book, folder, runs=RUNS):
    command = ("report", book, "-o", folder / "report.pdf", "--force")
    return statistics.median(whole_command(*command)[0] for _ in range(runs))


def verdict_seconds(visitor, book, page=None):
    """With a page, from the moment that it is opened."""
    if page:
        visitor.browser.go("about:blank")
        # The browser is still clearing away the last worker.
        time.sleep(1)
    start = time.perf_counter()
    if page:
        visitor.browser.go(page.as_uri())
    status = visitor.choose(book)
    assert not status.startswith(("NO RESULT", "CHECK INPUT")), status
    return time.perf_counter() - start


def examples(visitor, page, desktop):
    """Each later verdict is the first of its analysis since the page was opened."""
    first = {book: statistics.median(verdict_seconds(visitor, book, page) for _ in range(RUNS)) for book in desktop}
    later = {}
    for book in desktop:
        verdict_seconds(visitor, next(other for other in desktop if other != book), page)
        later[book] = verdict_seconds(visitor, book)
        ratios = first[book] / desktop[book], later[book] / desktop[book]
        is_met = ratios[0] <= MOST_FIRST and ratios[1] <= MOST_LATER
        figures = f"zfxl report {desktop[book]:4.1f} s   first {ratios[0]:.2f}x   later {ratios[1]:.2f}x"
        print(f"{visitor.name:<9} {book.stem:<14} {figures}" + "   MISSED" * (not is_met), flush=True)
        yield is_met


def long_tables(visitor, desktop):
    for book, seconds in desktop.items():
        verdict, start = verdict_seconds(visitor, book), time.perf_counter()
        saved = visitor.save(f"{book.stem}.pdf")
        pdf, agrees = time.perf_counter() - start, is_verified(saved)
        figures = (
            f"zfxl report {seconds:4.1f} s   verdict {verdict:4.1f} s, {verdict / seconds:.2f}x   PDF {pdf:4.1f} s"
        )
        print(f"{visitor.name:<9} {book.stem:<20} {figures}" + "   NOT VERIFIED" * (not agrees), flush=True)
        yield agrees


def long_workbooks(folder):
    for rows in (10_000, 100_000):
        for kind in LONG_TABLES:
            new_workbook(folder, kind, rows, 1)
            yield (folder / "out.xlsx").rename(folder / f"{kind}-{rows}.xlsx")
    # The slowest model: it goes through the table thousands of times, which numpy does far more slowly in a browser.
    slowest, table = folder / "weibull3-10000.xlsx", write_table(folder, "lifedata", 10_000)
    whole_command("new", "lifedata", slowest, "--from", table, "--set", "model=weibull3")
    yield slowest


def main() -> bool:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        megabytes = (page := folder / document.NAME).write_bytes(document.build()) / 1e6
        print(f"{page.name} has {megabytes:.1f} MB" + "   MISSED" * (megabytes > MOST_MEGABYTES))
        met = [megabytes <= MOST_MEGABYTES]
        small = {book: report_seconds(book, folder) for book in (ROOT / "workbooks" / f"{k}.xlsx" for k in PURPOSES)}
        long = {book: report_seconds(book, folder, 1) for book in long_workbooks(folder)}
        for browser in browsers.NAMES:
            with visiting(browser, folder / browser) as visitor:
                met += examples(visitor, page, small)
                met += long_tables(visitor, long)
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
