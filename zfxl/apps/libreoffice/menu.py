"""The work behind the zfxl menu in LibreOffice: one JSON request in, `[job, arguments]`, and one JSON answer out.

An extension that adds a third item to its request also gets progress and questions, as lines before the answer.
"""

import json
import sys
import threading
from collections.abc import Callable
from pathlib import Path

from zfxl.apps.libreoffice import conversation
from zfxl.apps.shared import verification
from zfxl.apps.shared.person import Cancelled
from zfxl.common import files, progress
from zfxl.common.problem import Problem

_SECONDS_BETWEEN_NEWS = 1.0


def report(copy: str, name: str, pdf: str, folder: str | None = None) -> dict[str, object]:
    from zfxl.apps.shared import reports, settings
    from zfxl.xlsx import Book

    book = Book(files.read(Path(copy)), name)
    made = reports.of_workbook(book, settings.load(), folder=Path(folder) if folder else None)
    files.write(Path(pdf), made.pdf)
    return {"said": [*(f"Warning: {warning}" for warning in made.warnings), *made.outcome], "fine": not made.warnings}


def start_the_next_lot(copy: str, name: str, new: str) -> dict[str, object]:
    from zfxl.templates.entries import next_lot
    from zfxl.xlsx import Book

    started = next_lot.start(Book(files.read(Path(copy)), name))
    files.write(Path(new), started.book.to_bytes())
    return {"said": [*(f"Warning: {text}" for text in started.warnings), next_lot.DONE], "fine": not started.warnings}


def import_a_table(table: str) -> dict[str, object]:
    from zfxl.apps.libreoffice import import_table

    made = import_table.run(Path(table))
    return {"outcome": made.outcome, "path": str(made.path.absolute())}


def verify(pdf: str, copy: str | None = None) -> dict[str, object]:
    """The copy is written only if there is a reason to read it."""
    verified = verification.verify(Path(pdf))
    if copy and verified.copy and verified.is_in_doubt:
        files.write(Path(copy), verified.copy)
    return {"said": verified.said, "fine": verified.agrees}


def settings(company: str | None, logo: str | None) -> dict[str, object]:
    from zfxl.apps.shared import settings

    settings.change(company, logo)
    return {"company": settings.company(), "has_logo": settings.has_logo()}


def main() -> None:
    job, arguments, *converses = json.loads(sys.stdin.buffer.readline())
    done = threading.Event()
    teller = threading.Thread(target=_tell_the_progress, args=(done,), daemon=True)
    if converses:
        teller.start()
    try:
        answer = _JOBS[job](*arguments)
    except Problem as problem:
        answer = {"problem": str(problem), "cancelled": isinstance(problem, Cancelled)}
    done.set()
    if converses:
        teller.join()
    conversation.send(answer)


def _tell_the_progress(done: threading.Event) -> None:
    told = ""
    while not done.wait(_SECONDS_BETWEEN_NEWS):
        if (news := progress.latest()) not in ("", told):
            conversation.send({"progress": news})
            told = news


_JOBS: dict[str, Callable[..., dict[str, object]]] = {
    "report": report,
    "verify": verify,
    "next": start_the_next_lot,
    "import": import_a_table,
    "settings": settings,
}

if __name__ == "__main__":
    main()
