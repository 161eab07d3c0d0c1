"""Runs zfxl, or a development tool, from a checkout, on a machine that has only Python.

    python install/run.py zfxl --help
    python install/run.py pytest

The first use makes a private environment in .venv, and later uses keep it in step with pyproject.toml.
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)


def extras_for(module: str) -> str:
    if module.partition(".")[0] == "zfxl":
        return ""
    if module in ("ruff", "mypy", "install.layers"):
        return "[test,lint]"
    if module.startswith("install."):
        return "[installer]"
    if module.startswith("tests.benchmarks"):
        return "[test,benchmark]"
    return "[test]"


def set_up(extras: str) -> None:
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + f"{ROOT}{extras}".encode()).hexdigest()
    stamp = ENVIRONMENT / f"zfxl-{wanted[:16]}.ready"
    if stamp.exists() and PYTHON.exists():
        return
    print(f"Setting up {ENVIRONMENT}; this takes a minute, once.", file=sys.stderr, flush=True)
    if not PYTHON.exists() or not any(ENVIRONMENT.glob("*.ready")):
        subprocess.run([sys.executable, "-m", "venv", "--clear", ENVIRONMENT], check=True, stdout=sys.stderr)
    install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".{extras}"]
    subprocess.run([PYTHON, *install], check=True, cwd=ROOT, stdout=sys.stderr)
    stamp.touch()


def main(arguments: list[str]) -> int:
    if not arguments:
        print(__doc__, file=sys.stderr)
        return 2
    if sys.version_info < OLDEST_PYTHON:
        print("zfxl needs Python 3.11 or newer. Install it from python.org.", file=sys.stderr)
        return 1
    try:
        set_up(extras_for(arguments[0]))
    except subprocess.CalledProcessError:
        print("Set-up failed, as shown above. It needs Python's venv module and the package index.", file=sys.stderr)
        return 1
    # zfxl's file names are the user's; the tools work on the checkout.
    folder = None if arguments[0] == "zfxl" else ROOT
    return subprocess.run([PYTHON, "-m", *arguments], cwd=folder, check=False).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
