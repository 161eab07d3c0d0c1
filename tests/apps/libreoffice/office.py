"""A real LibreOffice, with a throw-away profile into which `zfxl install` has put the extension."""

import contextlib
import json
import os
import secrets
import select
import shutil
import signal
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

SYSTEM_PYTHON = "/usr/bin/python3"
# unopkg refuses root, so under root it alone runs as nobody.
UNOPKG = """#!/bin/sh
if [ "$(id -u)" = 0 ]; then
  for argument; do case "$argument" in *.oxt) chmod -R a+rX "$(dirname "$argument")";; esac; done
  chown -R nobody "{folder}"
  as_nobody="setpriv --reuid=nobody --regid=nogroup --clear-groups"
fi
cd "{folder}" && HOME="{folder}" exec $as_nobody "{unopkg}" "$@" "-env:UserInstallation={profile}"
"""
SETTING = """<item oor:path="/org.openoffice.{}"><prop oor:name="{}" oor:op="fuse">
<value>{}</value></prop></item></oor:items>"""


def is_installed():
    return sys.platform == "linux" and all(map(shutil.which, ("soffice", "unopkg", SYSTEM_PYTHON)))


class Profile:
    def __init__(self, folder):
        self.folder, self.url = folder, (folder / "profile").as_uri()
        wrapper = folder / "unopkg"
        wrapper.write_text(UNOPKG.format(folder=folder, unopkg=shutil.which("unopkg"), profile=self.url))
        wrapper.chmod(0o755)

    def zfxl(self, *arguments):
        environment = os.environ | {"PATH": f"{self.folder}{os.pathsep}{os.environ['PATH']}"}
        command = [sys.executable, "-m", "zfxl", *arguments]
        return subprocess.run(command, env=environment, capture_output=True, text=True, check=False, timeout=300)

    def set(self, path, name, value):
        settings = self.folder / "profile" / "user" / "registrymodifications.xcu"
        settings.write_text(settings.read_text().replace("</oor:items>", SETTING.format(path, name, value)))

    def set_locale(self, locale):
        self.set("Setup/L10N", "ooSetupSystemLocale", locale)


@contextlib.contextmanager
def installed_profile():
    with tempfile.TemporaryDirectory(prefix="zfxl-office-") as folder:
        profile = Profile(Path(folder))
        finished = profile.zfxl("install", "libreoffice")
        assert finished.returncode == 0, finished.stderr
        yield profile


class Office:
    """Its other methods are the commands of driver.py."""

    def __init__(self, profile, **environment):
        """With a DISPLAY among the environment's variables, its documents open in windows."""
        pipe = f"zfxl{secrets.token_hex(6)}"
        options = [
            *(("--nologo", "--nodefault") if "DISPLAY" in environment else ("--headless",)),
            "--norestore",
            f"-env:UserInstallation={profile.url}",
            f"--accept=pipe,name={pipe};urp;",
        ]
        # LibreOffice takes the first python3 on the path for its own.
        environment = os.environ | {"PATH": "/usr/bin:/bin"} | environment
        self.process = subprocess.Popen(["soffice", *options], env=environment, start_new_session=True)
        self._driver = subprocess.Popen(
            [SYSTEM_PYTHON, Path(__file__).with_name("driver.py"), pipe],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        with contextlib.suppress(Exception):
            self.quit()
            self.process.wait(20)
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self._driver.kill()
        self._driver.communicate()
        self.process.wait()

    def __getattr__(self, command):
        return partial(self._send, command)

    def _send(self, command, *arguments):
        arguments = [argument.as_uri() if isinstance(argument, Path) else argument for argument in arguments]
        self._driver.stdin.write(json.dumps([command, arguments]) + "\n")
        self._driver.stdin.flush()
        assert select.select([self._driver.stdout], [], [], 180)[0], f"LibreOffice hangs on {command}"
        reply = json.loads(self._driver.stdout.readline())
        assert "error" not in reply, reply["error"]
        return reply["value"]

    def value(self, reference):
        return self.values(reference)[0][0]

    def processes(self, word):
        """The live processes of this LibreOffice's own session that have `word` in their command line."""
        found = []
        for entry in Path("/proc").glob("[0-9]*"):
            with contextlib.suppress(OSError):
                if os.getsid(int(entry.name)) == self.process.pid and word in (entry / "cmdline").read_text():
                    found.append(int(entry.name))
        return found
