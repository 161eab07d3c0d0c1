"""Works a program under Wine with real key presses, and reads its dialog."""

import json
import os
import subprocess
from pathlib import Path

from tests.screen import HEIGHT, WIDTH, wait_until


class Keyboard:
    def __init__(self, watcher, environment, prefix):
        """`prefix` starts the name of each screenshot."""
        self._watcher, self._environment, self._prefix = watcher, environment, prefix

    def _seen(self):
        self._watcher.stdin.write("\n")
        self._watcher.stdin.flush()
        return json.loads(self._watcher.stdout.readline())

    def _run(self, *command):
        subprocess.run(command, env=self._environment, check=True, timeout=60)

    def _has_the_keyboard(self, x_window):
        command = ("xdotool", "getwindowfocus")
        focus = subprocess.run(command, env=self._environment, capture_output=True, text=True, check=False, timeout=60)
        return focus.stdout.strip() == str(x_window)

    def wait_for(self, words):
        """Gives the dialog's text. Keys that are pressed from then on wait in its queue, so none is lost."""

        def ready():
            text, _, x_window = self._seen()
            return words in text and self._has_the_keyboard(x_window) and text

        text = wait_until(ready, 120)
        assert text, self._seen()
        self.screenshot(words[:12].strip().replace(":", ""))
        return text

    def is_wholly_on_the_screen(self):
        left, top, right, bottom = self._seen()[1]
        taskbar = 48
        return min(left, top) >= 0 and right <= WIDTH and bottom - top <= HEIGHT - taskbar

    def press(self, *keys):
        for key in keys:
            self._run("xdotool", "key", key)

    def type(self, text):
        self._run("xdotool", "type", "--delay", "40", "--", text.replace("\n", "\r"))

    def screenshot(self, name):
        """Only if ZFXL_SCREENSHOTS names a folder for them."""
        if folder := os.environ.get("ZFXL_SCREENSHOTS"):
            self._run("import", "-window", "root", Path(folder, f"{self._prefix}{name}.png"))
