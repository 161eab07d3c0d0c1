"""A Windows PC under Wine, with a freshly built installer."""

import contextlib
import json
import shutil
import subprocess
import sys
from pathlib import Path

from install import build, wine
from install.page import node
from tests.install.keyboard import Keyboard
from tests.screen import has_screen, virtual_screen

LINKER = "x86_64-w64-mingw32-ld"
COMPILERS = {32: "i686-w64-mingw32-gcc", 64: "x86_64-w64-mingw32-gcc"}


def has_tools():
    return (
        sys.platform == "linux"
        and has_screen()
        and node.is_installed()
        and all(map(shutil.which, ("wine", "makensis", LINKER, *COMPILERS.values())))
    )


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

    def inside(self, *arguments, script="inside_wine.py"):
        return json.loads(self.python(Path(__file__).with_name(script), *arguments).stdout.splitlines()[-1])

    def on_the_desktop(self, *arguments):
        return self.inside(*arguments, script="desktop_inside_wine.py")

    @contextlib.contextmanager
    def keyboard(self, link, dropped, prefix=""):
        paths = map(self.windows.path, (link, dropped))
        script = self.windows.path(Path(__file__).with_name("desktop_inside_wine.py"))
        command = ["wine", self.home / build.RUNTIME / "python.exe", "-I", script, "watch", *paths]
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        with subprocess.Popen(command, env=self.windows.environment, text=True, **pipes) as watcher:
            try:
                yield Keyboard(watcher, self.windows.environment, prefix)
            finally:
                watcher.stdin.close()

    @contextlib.contextmanager
    def in_use(self, home):
        # It starts Wine's desktop, which would otherwise hold the next program's pipes open for as long as this runs.
        waits = "import win32gui; win32gui.GetDesktopWindow(); print(flush=True); input()"
        command = ["wine", home / build.RUNTIME / "python.exe", "-c", waits]
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        with subprocess.Popen(command, env=self.windows.environment, **pipes) as running:
            running.stdout.readline()
            try:
                yield
            finally:
                running.communicate(b"\n")

    def installer_pages(self):
        """Each page's text, on pressing Next to the end. The zip's Python presses, as the installed one is replaced."""
        python = self.drive / "unpacked" / "zfxl" / build.RUNTIME / "python.exe"
        if not python.exists():
            shutil.unpack_archive(self.dist / build.ZIP, self.drive / "unpacked")
        script, setup = map(
            self.windows.path, (Path(__file__).with_name("desktop_inside_wine.py"), self.dist / build.SETUP)
        )
        return json.loads(self.windows.run(python, "-I", script, "pages", setup).stdout.splitlines()[-1])

    def client_like_excel(self, bits):
        """What like_excel.c prints, by label."""
        program = self.drive / f"client{bits}.exe"
        source = Path(__file__).with_name("like_excel.c")
        subprocess.run(
            [COMPILERS[bits], "-municode", "-o", program, source, "-loleaut32", "-lole32", "-luuid"], check=True
        )
        said = self.windows.run(
            program, self.windows.path(self.home / build.RUNTIME), *self.inside("vba_texts", str(bits))
        )
        return dict(line.split("=", 1) for line in said.stdout.splitlines())


@contextlib.contextmanager
def machine_with_installer():
    with virtual_screen() as screen, wine.windows(screen.display) as windows:
        machine = Machine(windows)
        missing = machine.drive / "windows" / "system32" / "bcryptprimitives.dll"
        if not missing.exists():
            exports = Path(__file__).with_name("bcryptprimitives.def")
            subprocess.run([LINKER, "--shared", "--entry=0", "-o", missing, exports], check=True)
        build.build(machine.dist, windows, compressed=False)
        yield machine
