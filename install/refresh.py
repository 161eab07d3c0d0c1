"""Rewrites the generated files that the repository keeps. Tests fail while any of them is out of date."""

from pathlib import Path

from install import reference
from zfxl import templates
from zfxl.common import files

ROOT = Path(__file__).resolve().parent.parent


def main() -> None:
    for kind in templates.TEMPLATES:
        for folder, blank in (("workbooks", False), ("workbooks/blank", True)):
            book, _ = templates.create(kind, blank=blank)
            files.write(ROOT / folder / f"{kind}.xlsx", book.to_bytes(), force=True)
    files.write(reference.PAGE, reference.page().encode(), force=True)


if __name__ == "__main__":
    main()
