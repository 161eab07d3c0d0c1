"""Records every number, message and report text, to show that a refactoring changes nothing.

    python install/run.py tests.snapshot record ../before
    python install/run.py tests.snapshot compare ../before

A snapshot is not a test: it shows that nothing changed, not that anything is right. So none is kept in the repository.
"""

import argparse
import difflib
import sys
from pathlib import Path

from tests.snapshot import calculations, commands

PARTS = {
    "analyses": lambda _: calculations.analyses(),
    "formulas": lambda _: calculations.formulas(),
    "workbooks": lambda _: commands.workbooks(),
    "saved": lambda _: commands.saved_files(),
    "imports": commands.imports,
}


def lines(facts):
    """Each line starts with the name of its case, so that a difference can be read on its own."""
    return [f"{case}: {line}\n" for case, text in facts for line in str(text).splitlines()]


def differences(before, now):
    compared = difflib.unified_diff(before, now, n=0)
    return [line for line in compared if not line.startswith(("---", "+++", "@@"))]


def main(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("action", choices=("record", "compare"))
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--tables", nargs="+", type=Path, default=[], help="more folders of tables to import")
    options = parser.parse_args(arguments)
    changed = 0
    for part in options.only:
        path, now = options.folder / f"{part}.txt", lines(PARTS[part](options.tables))
        if options.action == "record":
            options.folder.mkdir(parents=True, exist_ok=True)
            path.write_text("".join(now), "utf-8")
            print(f"{part}: {len(now):,} lines recorded")
        else:
            found = differences(path.read_text("utf-8").splitlines(keepends=True), now)
            print("".join(found) + f"{part}: {len(found):,} differences in {len(now):,} lines", flush=True)
            changed += len(found)
    return 1 if changed else 0


if __name__ == "__main__":
    sys.exit(main())
