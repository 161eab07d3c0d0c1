"""The calls into Python that an edit makes, and how `zfxl new` grows with the table. Needs Linux."""

import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np
import xlsxwriter

from tests.analyses.cases import columns_of
from tests.apps.libreoffice.office import Office, installed_profile
from tests.benchmarks.timing import whole_command
from tests.support import ROOT, calls_into_python, shipped
from zfxl.templates import TEMPLATES

MOST_CALLS, MOST_MEMORY = 15, 700
#: By the rows of a table: how many times as long it may take as one of 50.
MOST_GROWTH = {10_000: 3, 100_000: 25}
#: The templates that take so long a table, and what each needs beside it.
LONG_TABLES = {
    "lifedata": (),
    "weibull": ("--set", "mission_time=20"),
    "cycles": (),
    "measurements": ("--set", "lower_limit=1"),
    "alt": ("--set", "mission_time=20"),
    "compare": ("--set", "new=B"),
    "mtbf": (),
    "degradation": ("--set", "limit=50", "--set", "side=Upper"),
}


def calls_for_each_edit(office, template):
    """Counted in the worker, which writes once for each answer."""
    (worker,) = office.processes("zfxl.apps.libreoffice.worker")

    def answers():
        return int(Path(f"/proc/{worker}/io").read_text().partition("syscw:")[2].split()[0])

    numbers = [column.name for column in columns_of(template.kind) if column.required and column.holds != "status"]
    for name in ("confidence", *template.requirement[:2], *numbers[:1]):
        before, value = answers(), office.value(name)
        if not isinstance(value, str):
            office.timed(name, value * 0.99 if value < 1 else value + 1)
            yield answers() - before


def write_table(folder, kind, rows):
    """Its rows all differ."""
    random = np.random.default_rng(rows)
    lives, stops = 100 * random.weibull(2, rows), random.uniform(30, 200, rows)
    statuses, times, row = np.where(lives > stops, "S", "F"), np.minimum(lives, stops), np.arange(rows)
    read_at = 500 * (1 + row % 2)
    heading, lines = {
        "cycles": ("cycles,status", map("{},{}".format, 1000 + 7 * random.permutation(rows), statuses)),
        "measurements": ("value", map("{:.7f}".format, random.normal(50, 5, rows))),
        "alt": ("time,status,temp", map("{:.6f},{},{}".format, times / (1 + row % 3), statuses, 85 + 20 * (row % 3))),
        "compare": ("time,status,design", map("{:.6f},{},{}".format, times, statuses, np.resize(["A", "B"], rows))),
        "mtbf": ("machine,hours,failures", map("M{},{:.4f},{}".format, row, 20 * stops, random.poisson(stops / 100))),
        "degradation": ("unit,hours,value", map("U{},{},{:.6f}".format, row // 2, read_at, read_at / stops[row // 2])),
    }.get(kind, ("time,status", map("{:.6f},{}".format, times, statuses)))
    table = folder / f"{kind}-{rows}.csv"
    table.write_text("\n".join([heading, *lines]))
    return table


def new_workbook(folder, kind, rows, runs):
    """The best of the runs: its seconds, and its MB."""
    arguments = ("new", kind, folder / "out.xlsx", "--force", "--from", write_table(folder, kind, rows))
    return min(whole_command(*arguments, *LONG_TABLES[kind]) for _ in range(runs))


def two_stresses_from_a_workbook(folder, rows=100_000):
    """The widest long table, from the heaviest source. Gives the MB."""
    lines = write_table(folder, "alt", rows).read_text().splitlines()[1:]
    with xlsxwriter.Workbook(folder / "two.xlsx", {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["time", "status", "temp", "voltage"])
        for row, (time, status, temp) in enumerate((line.split(",") for line in lines), 1):
            sheet.write_row(row, 0, [float(time) / (1 + row % 2), status, int(temp), 8 + 4 * (row % 2)])
    arguments = ("new", "alt", folder / "out.xlsx", "--force", "--from", folder / "two.xlsx", "--set", "use2=5")
    return whole_command(*arguments, *LONG_TABLES["alt"])[1]


def main() -> bool:
    met = []

    def say(text, holds):
        met.append(holds)
        print(text + ("" if holds else "   MISSED"), flush=True)

    with tempfile.TemporaryDirectory() as folder:
        for kind in LONG_TABLES:
            short, _ = new_workbook(Path(folder), kind, 50, 3)
            for rows, most in MOST_GROWTH.items():
                long, memory = new_workbook(Path(folder), kind, rows, 3 if rows < 100_000 else 1)
                say(
                    f"zfxl new {kind:<12} {short:.1f} s on 50 rows, {long:.1f} s on {rows:,}: {long / short:.1f}x, in "
                    f"{memory:.0f} MB",
                    long / short <= most and memory < MOST_MEMORY,
                )
        memory = two_stresses_from_a_workbook(Path(folder))
        say(f"zfxl new alt, two stresses in 100,000 rows of an .xlsx file: {memory:.0f} MB", memory < MOST_MEMORY)
    with installed_profile() as profile, Office(profile) as office:
        for kind, template in TEMPLATES.items():
            if template.requirement:
                office.open(Path(shutil.copy(ROOT / "workbooks" / f"{kind}.xlsx", profile.folder)))
                edited, whole = max(calls_for_each_edit(office, template)), calls_into_python(shipped(kind))
                office.close()
                text = f"{kind:<12} an edit in LibreOffice makes {edited} calls, and the whole workbook {whole}"
                say(text, 0 < edited <= MOST_CALLS and whole <= MOST_CALLS)
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
