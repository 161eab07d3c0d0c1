"""`pythonw -m zfxl.apps.desktop JOB FILE…`, where the files are those that were dropped on the shortcut."""

import sys
from pathlib import Path

from zfxl.apps.desktop import jobs
from zfxl.apps.desktop.windows import Windows

_WORKBOOKS = ("Workbooks", "*.xlsx;*.xlsm")
_ON_FILES = {
    "report": ("Create a zfxl PDF report", jobs.report, _WORKBOOKS),
    "verify": ("Verify a zfxl report", jobs.verify, ("PDF reports", "*.pdf")),
    "upgrade": ("Upgrade a zfxl workbook", jobs.upgrade, _WORKBOOKS),
    "next": ("Start the next lot", jobs.next_lot, _WORKBOOKS),
}
#: Excel's buttons hand over a temporary copy, and the name of the workbook.
_ON_COPIES = {"report-of-copy": jobs.report_of_copy, "next-of-copy": jobs.next_lot_of_copy}


def main(job: str, *names: str) -> None:
    person = Windows("zfxl report settings" if job == "settings" else _ON_FILES[job.removesuffix("-of-copy")][0])
    with person.never_silent():
        if job == "settings":
            jobs.change_settings(person)
        elif job in _ON_COPIES:
            _ON_COPIES[job](person, Path(names[0]), names[1])
        else:
            _, work, kinds = _ON_FILES[job]
            for path in map(Path, names) if names else [person.pick(*kinds)]:
                work(person, path)


if __name__ == "__main__":
    main(*sys.argv[1:])
