"""The "Import a table into zfxl" shortcut, and the zfxl tab's button. Each table dropped on it becomes a workbook."""

import sys
from importlib import import_module
from pathlib import Path

from zfxl.apps.desktop.windows import Windows
from zfxl.apps.shared.person import Cancelled
from zfxl.common.problem import Problem

_TABLES = "*.csv;*.tsv;*.txt;*.dat;*.xlsx;*.xlsm;*.xls;*.ods"


def import_table(person: Windows, path: Path) -> None:
    # The libraries take seconds to load, which must not pass with no window.
    person.wait("Starting zfxl", lambda: import_module("zfxl.apps.desktop.review_dialog"))
    from zfxl.apps.desktop import review_dialog
    from zfxl.apps.shared import creating
    from zfxl.importing.opening.sources import open_source
    from zfxl.importing.review_screen.review import Review

    try:
        review = person.wait(f"Opening {path.name}", lambda: Review(open_source(path)))
        screen = person.wait(f"Reading {path.name}", review.screen)
        made = creating.create(person, path, review_dialog.ReviewDialog(person, review, screen).confirm())
    except Cancelled:
        raise
    except Problem as problem:
        person.tell(f"No workbook was created.\n\n{problem}", "Close")
        return
    person.offer(made.outcome, made.path, "Open workbook")


def main(arguments: list[str]) -> None:
    person = Windows("Import a table into zfxl")
    with person.never_silent():
        for path in map(Path, arguments) if arguments else [person.pick("Tables", _TABLES)]:
            import_table(person, path)


if __name__ == "__main__":
    main(sys.argv[1:])
