"""A PDF may come from anyone, so it is parsed in a process of its own, which is ended if it takes too long."""

import json
import logging
import subprocess
import sys
from pathlib import Path
from typing import Any

from zfxl.apps.shared import building
from zfxl.common import files
from zfxl.common.problem import Problem
from zfxl.report import inspecting
from zfxl.report.inspecting import DAMAGED, MOST_BYTES, Inspected, Page
from zfxl.report.pdf.additions import Addition
from zfxl.report.pdf.painting import Box
from zfxl.report.pdf.resources import Font

MOST_SECONDS = 60


def inspect(path: Path) -> Inspected:
    if path.is_file() and path.stat().st_size > MOST_BYTES:
        raise Problem(
            f"{path} is larger than the limit of {MOST_BYTES // 10**6} MB for a zfxl report.", id="file_too_large"
        )
    if b"%PDF-" not in (data := files.read(path))[:1024]:
        raise Problem(f"{path} {DAMAGED}", id="not_a_report")
    command = [sys.executable, *building.isolation_flags(), "-m", __name__]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=MOST_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        raise Problem(
            f"{path} could not be read in {MOST_SECONDS} s, so it is not a zfxl report.", id="not_a_report"
        ) from None
    answer: dict[str, Any] = json.loads(done.stdout) if done.returncode == 0 else {"rejected": DAMAGED}
    if "rejected" in answer:
        raise Problem(f"{path} {answer['rejected']}", id="not_a_report")
    pages = [_page(*page) for page in answer["pages"]]
    return Inspected(answer["attachment"].encode("latin-1"), pages, answer["hides_its_pages"], answer["has_scripts"])


def _page(drawing: str, view: list[float], digests: dict[str, str], fonts: Any, additions: Any) -> Page:
    return Page(
        drawing.encode("latin-1"),
        view,
        digests,
        {name: Font(*font) for name, font in fonts.items()},
        [Addition(kind, [Box(*box) for box in boxes]) for kind, boxes in additions],
    )


def main() -> None:
    logging.disable()
    try:
        answer = inspecting.inspect(sys.stdin.buffer.read())._asdict()
    except inspecting.Rejected as why:
        answer = {"rejected": str(why)}
    sys.stdout.buffer.write(json.dumps(answer, default=lambda data: data.decode("latin-1")).encode())


if __name__ == "__main__":
    main()
