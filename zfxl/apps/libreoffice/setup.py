"""Installs the extension for this user, and checks each link from LibreOffice to an answer."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import zfxl
from zfxl.apps.libreoffice import IDENTIFIER, build
from zfxl.apps.shared import registry
from zfxl.apps.shared.diagnosis import Finding
from zfxl.common.problem import Problem

NAME, SUFFIX = "LibreOffice", ".oxt"
WHY_UNAVAILABLE = "it was not found"

_PYTHON_SUPPORT = (
    "On Debian or Ubuntu, the extension needs the packages python3-uno and libreoffice-script-provider-python."
)


def _unopkg() -> str | None:
    soffice = shutil.which("soffice")
    folders = [
        registry.read(r"SOFTWARE\LibreOffice\UNO\InstallPath", ""),
        soffice and Path(soffice).resolve().parent,
        "/Applications/LibreOffice.app/Contents/MacOS",
    ]
    return shutil.which("unopkg", path=os.pathsep.join([*os.get_exec_path(), *map(str, filter(None, folders))]))


def is_available() -> bool:
    return _unopkg() is not None


def addin() -> bytes:
    return build.build(build.worker_command())


def install() -> str:
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "zfxl.oxt")
        path.write_bytes(addin())
        finished = _manage("add", "--force", str(path))
        # Now and then unopkg crashes for no lasting reason, and adding the extension again does no harm.
        if finished.returncode:
            finished = _manage("add", "--force", str(path))
    if finished.returncode:
        raise _could_not("install", finished.stdout)
    return "Installed the LibreOffice extension. Restart LibreOffice."


def uninstall() -> str:
    if not _listing():
        return "The LibreOffice extension was not installed."
    finished = _manage("remove", IDENTIFIER)
    if finished.returncode and _listing():
        raise _could_not("remove", finished.stdout)
    return "Removed the LibreOffice extension."


def diagnose() -> Iterator[Finding]:
    listing, cure = _listing(), "Close LibreOffice, and run zfxl install libreoffice."
    if not listing:
        yield Finding("The LibreOffice extension is not installed.", cure, serious=sys.platform != "win32")
    elif re.search(r"is registered: no", listing):
        yield Finding("The LibreOffice extension is disabled, or did not register.", f"{cure} {_PYTHON_SUPPORT}")
    elif f"Version: {zfxl.__version__}" not in listing:
        yield Finding("The LibreOffice extension belongs to another version of zfxl.", cure)
    else:
        yield Finding("The LibreOffice extension is installed and registered.")
    yield _worker()


def _worker() -> Finding:
    request = json.dumps(["ZF_PLAN_N", [0.9, 0.95]]) + "\n"
    try:
        reply = _run([*build.worker_command(), str(os.getpid())], request).stdout
    except Problem as problem:
        reply = str(problem)
    if reply.strip() == '{"value": 29.0}':
        return Finding("The calculation process for LibreOffice starts and responds correctly.")
    return Finding(
        f"The calculation process for LibreOffice did not respond: {reply.strip()[-200:]}",
        "Install zfxl again, in a virtual environment.",
    )


def _listing() -> str:
    listed = _manage("list", IDENTIFIER)
    return "" if listed.returncode else listed.stdout


def _manage(*arguments: str) -> subprocess.CompletedProcess[str]:
    return _run([_unopkg() or "unopkg", *arguments])


def _could_not(verb: str, output: str) -> Problem:
    said = " ".join(output.split())[:300]
    return Problem(
        f"LibreOffice could not {verb} the extension ({said}). Close LibreOffice, and try again as a normal user, "
        f"not as root. {_PYTHON_SUPPORT}",
        id="extension_not_changed",
    )


def _run(command: list[str], given: str = "") -> subprocess.CompletedProcess[str]:
    try:
        finished = subprocess.run(
            command, input=given.encode(), stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=180, check=False
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise Problem(f"{command[0]} did not run: {error}", id="program_did_not_run") from None
    # On Windows unopkg writes UTF-16.
    return subprocess.CompletedProcess(
        command, finished.returncode, finished.stdout.replace(b"\0", b"").decode(errors="replace")
    )
