"""Builds zfxl.html, which runs zfxl in a browser. Needs Node.js."""

import argparse
import hashlib
from pathlib import Path

from install.page import document
from install.page.workspace import ROOT
from zfxl.common import files


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--output", type=Path, default=ROOT / "dist", help="a folder; default: dist")
    folder = parser.parse_args().output
    page, target = document.build(), folder / document.NAME
    folder.mkdir(parents=True, exist_ok=True)
    files.write(target, page, force=True)
    print(f"Wrote {target} ({len(page) / 1e6:.1f} MB). Its SHA-256 hash is {hashlib.sha256(page).hexdigest()}.")


if __name__ == "__main__":
    main()
