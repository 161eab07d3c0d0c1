"""Node.js, and the packages that `package-lock.json` pins by their hashes."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from install.page import workspace
from install.page.workspace import WEB

LOCK = WEB / "package-lock.json"
_OLDEST = 18
_HOW_TO_GET_IT = (
    f"The page is built with Node.js {_OLDEST} or later, and its npm. Install it from nodejs.org. On Debian: apt-get "
    "install nodejs npm"
)


class Bundle(NamedTuple):
    code: str
    #: The folders of the packages that it contains.
    packages: set[Path]


def is_installed() -> bool:
    if not (shutil.which("node") and shutil.which("npm")):
        return False
    version = subprocess.run(["node", "--version"], capture_output=True, text=True, check=True).stdout
    return int(version.lstrip("v").partition(".")[0]) >= _OLDEST


def modules() -> Path:
    if not is_installed():
        raise SystemExit(_HOW_TO_GET_IT)
    return workspace.made_once("node", [LOCK], _install) / "node_modules"


def _install(folder: Path) -> None:
    print("Fetching the JavaScript packages…", file=sys.stderr)
    for name in ("package.json", LOCK.name):
        shutil.copy(WEB / name, folder)
    npm = str(shutil.which("npm"))
    subprocess.run(
        [npm, "ci", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"],
        cwd=folder,
        check=True,
        stdout=sys.stderr,
    )


@contextmanager
def sources() -> Iterator[Path]:
    """A copy of `web/`, from which the packages can be imported."""
    with tempfile.TemporaryDirectory(dir=modules().parent) as scratch:
        yield Path(shutil.copytree(WEB, scratch, dirs_exist_ok=True))


def tool(name: str, *arguments: str | Path, folder: Path) -> int:
    return subprocess.run(
        [str(shutil.which(name, path=modules() / ".bin")), *arguments], cwd=folder, check=False
    ).returncode


def bundle(entry: str, *options: str) -> Bundle:
    with sources() as folder:
        _esbuild(entry, folder, "--minify", "--legal-comments=none", "--metafile=made.json", *options)
        inputs = json.loads((folder / "made.json").read_bytes())["inputs"]
        packages = {_package_of((folder / name).resolve()) for name in inputs if name.startswith("../node_modules/")}
        return Bundle((folder / "made.mjs").read_text("utf-8"), packages)


def run_python(script: Path, **folders: Path) -> None:
    """In Pyodide. It sees each folder under its name, such as /packages."""
    with sources() as folder:
        _esbuild("run_python.mjs", folder, "--external:node:*", "--external:pyodide")
        mounted = [f"{name}={path}" for name, path in folders.items()]
        subprocess.run(["node", folder / "made.mjs", script, *mounted], cwd=folder.parent, check=True)


def _esbuild(entry: str, folder: Path, *options: str) -> None:
    always = ("--bundle", "--format=esm", "--log-level=warning", "--outfile=made.mjs")
    if tool("esbuild", entry, *always, *options, folder=folder):
        raise SystemExit(f"{entry} could not be bundled.")


def _package_of(file: Path) -> Path:
    return next(each for each in file.parents if re.search(r"node_modules/(@[^/]+/)?[^@/]+$", each.as_posix()))
