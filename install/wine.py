"""Runs Windows programs: directly on Windows, and elsewhere under Wine in a prefix of its own."""

import contextlib
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path


class Windows:
    def __init__(self, prefix: Path | None, display: str = "") -> None:
        self.prefix = prefix
        self.environment = dict(os.environ)
        if prefix:
            self.environment = {
                "PATH": os.environ["PATH"],
                # Wine would otherwise make the real home folder its Desktop.
                "HOME": str(prefix / "home"),
                "WINEPREFIX": str(prefix),
                "WINEARCH": "win64",
                "WINEDEBUG": "-all",
                # With the mount manager, each look at a file asks another process for the drive's serial number, and
                # Python's imports take three times as long. Without it the drives work, but are not listed.
                "WINEDLLOVERRIDES": "mscoree,mshtml=;winemenubuilder.exe,mountmgr.sys=d",
                "LC_ALL": "C.UTF-8",
            } | ({"DISPLAY": display} if display else {})

    def path(self, path: Path) -> str:
        """The name by which Windows programs know a file."""
        if self.prefix and path.is_relative_to(self.prefix / "drive_c"):
            return "C:\\" + str(path.relative_to(self.prefix / "drive_c")).replace("/", "\\")
        return "Z:" + str(path).replace("/", "\\") if self.prefix else str(path)

    def run(self, *command: str | Path, check: bool = True) -> subprocess.CompletedProcess[str]:
        # Windows Python under Wine needs pipes: it fails on a file, and on no input at all.
        finished = subprocess.run(
            ["wine", *command] if self.prefix else command,
            env=self.environment,
            input="",
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=1200,
            check=False,
        )
        if check and finished.returncode:
            raise RuntimeError(f"{command[0]} gave {finished.returncode}:\n{finished.stdout}\n{finished.stderr}")
        return finished


@contextlib.contextmanager
def windows(display: str = "") -> Iterator[Windows]:
    """Under Wine, programs can show their windows only on an X `display`."""
    if sys.platform == "win32":
        yield Windows(None)
        return
    with tempfile.TemporaryDirectory(prefix="zfxl-wine-") as folder:
        machine = Windows(Path(folder), display)
        Path(folder, "home").mkdir()

        def detached(*command: str) -> None:
            # Wine's services would inherit a pipe, and hold it open.
            quiet = subprocess.DEVNULL
            subprocess.run(command, env=machine.environment, stdin=quiet, stdout=quiet, stderr=quiet, check=False)

        try:
            detached("wine", "winecfg", "-v", "win10")
            # COM does not work until Wine has restarted in a new prefix.
            detached("wineserver", "--wait")
            detached("wineserver", "--persistent")
            detached("wine", "cmd", "/c", "exit")
            yield machine
        finally:
            # Ends the programs of this prefix only.
            detached("wineserver", "--kill")
            detached("wineserver", "--wait")
