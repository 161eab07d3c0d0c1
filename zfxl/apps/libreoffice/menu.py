"""The work behind the zfxl menu in LibreOffice: one JSON request in, `[job, arguments]`, and one JSON answer out."""

import json
import sys
from collections.abc import Callable
from pathlib import Path

from zfxl.apps.shared import verification
from zfxl.common import files
from zfxl.common.problem import Problem


def report(copy: str, name: str, pdf: str) -> dict[str, object]:
    from zfxl.apps.shared import reports, settings
    from zfxl.xlsx import Book

    made = reports.of_workbook(Book(files.read(Path(copy)), name), settings.load())
    files.write(Path(pdf), made.pdf)
    return {"said": [*(f"Warning: {warning}" for warning in made.warnings), *made.outcome], "fine": not made.warnings}


def start_the_next_lot(copy: str, name: str, new: str) -> dict[str, object]:
    from zfxl.templates.entries import next_lot
    from zfxl.xlsx import Book

    started = next_lot.start(Book(files.read(Path(copy)), name))
    files.write(Path(new), started.book.to_bytes())
    return {"said": [*(f"Warning: {text}" for text in started.warnings), next_lot.DONE], "fine": not started.warnings}


def verify(pdf: str) -> dict[str, object]:
    verified = verification.verify(Path(pdf))
    return {"said": verified.said, "fine": verified.agrees}


def settings(company: str | None, logo: str | None) -> dict[str, object]:
    from zfxl.apps.shared import settings

    settings.change(company, logo)
    return {"company": settings.company(), "has_logo": settings.has_logo()}


def main() -> None:
    job, arguments = json.loads(sys.stdin.buffer.read())
    try:
        answer = _JOBS[job](*arguments)
    except Problem as problem:
        answer = {"problem": str(problem)}
    sys.stdout.buffer.write(json.dumps(answer).encode())


_JOBS: dict[str, Callable[..., dict[str, object]]] = {
    "report": report,
    "verify": verify,
    "next": start_the_next_lot,
    "settings": settings,
}

if __name__ == "__main__":
    main()
