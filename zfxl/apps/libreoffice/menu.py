"""The work behind the zfxl menu in LibreOffice: one JSON request in, `[job, arguments]`, and one JSON answer out."""

import json
import sys
from collections.abc import Callable
from pathlib import Path

from zfxl.common import files


def report(copy: str, name: str, pdf: str) -> dict[str, object]:
    from zfxl.apps.shared import settings
    from zfxl.report import making, paper
    from zfxl.xlsx import Book

    made = making.make(Book(files.read(Path(copy)), name), settings.load(), paper.of_the_locale())
    files.write(Path(pdf), made.pdf)
    return {"said": [*(f"Warning: {warning}" for warning in made.warnings), *made.outcome], "fine": not made.warnings}


def start_the_next_lot(copy: str, name: str, new: str) -> dict[str, object]:
    from zfxl.templates.entries import next_lot
    from zfxl.xlsx import Book

    started = next_lot.start(Book(files.read(Path(copy)), name))
    files.write(Path(new), started.book.to_bytes())
    return {"said": [*(f"Warning: {text}" for text in started.warnings), next_lot.DONE], "fine": not started.warnings}


def verify(pdf: str) -> dict[str, object]:
    from zfxl.report import inspecting

    inspected = inspecting.inspect(Path(pdf))
    from zfxl.report import verifying

    verified = verifying.verify(Path(pdf), inspected)
    return {"said": verified.said, "fine": verified.agrees}


def settings(company: str | None, logo: str | None) -> dict[str, object]:
    from zfxl.apps.shared import settings

    settings.change(company, logo)
    return {"company": settings.company(), "has_logo": settings.has_logo()}


def main() -> None:
    job, arguments = json.loads(sys.stdin.buffer.read())
    try:
        answer = _JOBS[job](*arguments)
    except files.Problem as problem:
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
