"""Fetches the packages that a requirements file of this folder pins by their hashes."""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

_PIP = (sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check")


def pip(requirements: str, *command: str | Path) -> None:
    exactly = ("--no-deps", "--require-hashes", "--requirement", Path(__file__).parent / requirements)
    subprocess.run([*_PIP, *command, *exactly], check=True)


def download(requirements: str) -> bytes:
    """The file of its only package."""
    with tempfile.TemporaryDirectory() as scratch:
        pip(requirements, "download", "--dest", scratch)
        return next(Path(scratch).iterdir()).read_bytes()


def leave_out(folder: Path, patterns: Iterable[str]) -> None:
    for path in [found for pattern in patterns for found in folder.glob(pattern)]:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)
