"""A Windows PC under Wine, with a freshly built installer."""

import contextlib
import json
import shutil
import subprocess
import sys
from pathlib import Path

from install import build, wine

LINKER = "x86_64-w64-mingw32-ld"


def has_tools():
    return sys.platform == "linux" and all(map(shutil.which, ("wine", "makensis", LINKER)))


class Machine:
    def __init__(self, windows):
        self.windows, self.drive = windows, windows.prefix / "drive_c"
        self.dist = self.drive / "dist"
        # Spaces, a shell's special character, and letters that no single code page holds.
        self.home = self.drive / "Müller & Сыновья" / "zfxl 工具"
        (self.profile,) = (user for user in (self.drive / "users").iterdir() if user.name != "Public")
        self.xlstart = self.profile / "AppData" / "Roaming" / "Microsoft" / "Excel" / "XLSTART"

    def install(self, *options):
        # NSIS wants the folder last and unquoted, spaces and all.
        folder = f"/D={self.windows.path(self.home)}".split(" ")
        return self.windows.run(self.dist / build.SETUP, "/S", *options, *folder, check=False).returncode

    def uninstall(self):
        # With _?= the uninstaller runs in place and can be waited for; so it runs from a copy.
        copy = shutil.copy(self.home / "Uninstall zfxl.exe", self.drive / "uninstall.exe")
        return self.windows.run(copy, "/S", *f"_?={self.windows.path(self.home)}".split(" "), check=False).returncode

    def python(self, *arguments, check=True):
        arguments = [self.windows.path(value) if isinstance(value, Path) else value for value in arguments]
        return self.windows.run(self.home / build.RUNTIME / "python.exe", "-I", "-X", "utf8", *arguments, check=check)

    def inside(self, *arguments):
        return json.loads(self.python(Path(__file__).with_name("inside_wine.py"), *arguments).stdout.splitlines()[-1])


@contextlib.contextmanager
def machine_with_installer():
    with wine.windows() as windows:
        machine = Machine(windows)
        missing = machine.drive / "windows" / "system32" / "bcryptprimitives.dll"
        if not missing.exists():
            exports = Path(__file__).with_name("bcryptprimitives.def")
            subprocess.run([LINKER, "--shared", "--entry=0", "-o", missing, exports], check=True)
        build.build(machine.dist, windows, quickly=True)
        yield machine
