"""A virtual screen the size of a laptop's, with a window manager."""

import contextlib
import os
import shutil
import subprocess
import time
from typing import NamedTuple

WIDTH, HEIGHT = 1366, 768


class Screen(NamedTuple):
    display: str
    pids: tuple[int, int]


def has_screen():
    return all(map(shutil.which, ("Xvfb", "openbox", "xdotool", "xclip", "import")))


def wait_until(condition, patience=30):
    deadline = time.monotonic() + patience
    while not (found := condition()) and time.monotonic() < deadline:
        time.sleep(0.05)
    return found


@contextlib.contextmanager
def running(*command, **options):
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextlib.contextmanager
def virtual_screen():
    options = ("-displayfd", "1", "-nolisten", "tcp", "-screen", "0", f"{WIDTH}x{HEIGHT}x24", "-dpi", "96")
    # Otherwise a key repeats when a busy machine is late in releasing it.
    options += ("-r",)
    with running("Xvfb", *options, stdout=subprocess.PIPE, text=True) as server:
        display = f":{server.stdout.readline().strip()}"
        with running("openbox", stdout=subprocess.DEVNULL, env=os.environ | {"DISPLAY": display}) as manager:
            yield Screen(display, (server.pid, manager.pid))
