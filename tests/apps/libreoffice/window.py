"""Calc in a real window on a laptop's screen, worked by real key presses. UNO only opens files and reads cells."""

import contextlib
import os
import re
import subprocess
import time
from pathlib import Path

from tests.apps.libreoffice.office import Office
from tests.screen import HEIGHT, WIDTH, virtual_screen, wait_until


def is_busy(pid):
    with contextlib.suppress(OSError):
        return any(task.read_text().rpartition(")")[2][1] in "RD" for task in Path(f"/proc/{pid}/task").glob("*/stat"))
    return False


@contextlib.contextmanager
def calc_window(profile):
    profile.set("Office.Common/Misc", "ShowTipOfTheDay", "false")
    profile.set("Setup/Product", "ooSetupLastVersion", "99.9")
    with virtual_screen() as screen, Office(profile, DISPLAY=screen.display, SAL_USE_VCLPLUGIN="gen") as office:
        window = Window(office, os.environ | {"DISPLAY": screen.display}, screen.pids)
        try:
            yield window
        finally:
            # Ending LibreOffice with a window open can crash it.
            window.close_all()


class Window:
    def __init__(self, office, environment, servers):
        self.office, self._environment, self._servers, self._names = office, environment, servers, []
        self._saved = set()

    def _run(self, *command, **options):
        command = list(map(str, command))
        return subprocess.run(command, env=self._environment, text=True, check=False, timeout=60, **options).stdout

    def _xdotool(self, *arguments):
        return self._run("xdotool", *arguments, capture_output=True).strip()

    def _title(self):
        return self._xdotool("getactivewindow", "getwindowname")

    def _settle(self):
        """Waits until the screen's processes have all slept a while. Asking through UNO can lose a waiting key."""
        deadline, watched = time.monotonic() + 60, None
        # LibreOffice also sleeps while it waits for a worker that it has only just started.
        while (pids := {*self._servers, *self.office.processes("")}) != watched:
            watched, quiet = pids, 0
            while quiet < 12 and time.monotonic() < deadline:
                time.sleep(0.015)
                quiet = 0 if any(map(is_busy, pids)) else quiet + 1

    def open(self, path):
        self.office.open(path, False)
        self._names.append(path.name)
        self.expect(None)
        self._xdotool("getactivewindow", "windowmove", 0, 0, "windowsize", WIDTH, HEIGHT - 20)
        self._settle()

    def follow(self, name):
        """Goes on in the window that a command has opened."""
        assert wait_until(lambda: self._title().startswith(name), 60)
        self._settle()
        self.office.follow()
        self._names.append(name)

    def close(self):
        for _ in range(3):
            if not self.dismiss():
                break
        self._saved.discard(self._names.pop())
        self.office.close()
        assert not self._names or wait_until(lambda: self.dialog() is None)

    def close_all(self):
        while self._names:
            self.close()

    def dialog(self):
        """The title of the box that is in front of the workbook, if there is one."""
        # For a moment, while a box opens or closes, no window is in front.
        title = wait_until(self._title, 3)
        return None if title.startswith(self._names[-1]) else title or "untitled"

    def expect(self, title):
        """Waits for this box, or with None for the workbook itself."""
        assert wait_until(lambda: self.dialog() == title), f"{self.dialog()} is in front instead of {title}"

    def read(self, words):
        """Waits for a box that has these words."""
        assert wait_until(lambda: self.dialog() and words in " ".join(self.office.texts_in_front())), words
        self._settle()

    def answer(self, title, key):
        """Keys that are pressed before the box has gone are lost."""
        self.expect(title)
        self.press(key)
        assert wait_until(lambda: self.dialog() != title), f"{title} stays open"
        self._settle()

    def dismiss(self, key="Escape"):
        """Closes the box that has come up, if one has, and gives its title."""
        title = wait_until(self.dialog, 0.7)
        if title:
            self.press(key)
            wait_until(lambda: self.dialog() != title, 5)
        return title

    def press(self, *keys):
        for key in keys:
            self._xdotool("key", key)
            self._settle()

    def type(self, text):
        """A tab or a new line in `text` is the Tab or the Enter key."""
        for entry in re.findall(r"[^\t\n]*[\t\n]|[^\t\n]+", text):
            self._xdotool("type", "--delay", 25, "--", entry.replace("\n", "\r"))
            self._settle()

    def go(self, reference):
        """Through the Name Box."""
        self.press("ctrl+shift+F5", "ctrl+a")
        self.type(f"{reference.replace('!', '.')}\n")

    def enter(self, reference, text):
        """Types into one cell. Gives the title of the box that refused it, if one did."""
        self.go(reference)
        self.type(f"{text}\n")
        refusal = self.dismiss()
        self.press("Escape")
        return refusal

    def copy_from(self, path, reference):
        self.open(path)
        self.go(reference)
        self.press("ctrl+c")
        self.close()

    def paste(self):
        self.press("ctrl+v")
        # It asks before it overwrites.
        self.dismiss("alt+y")

    def _copy(self, text, target):
        command = ("xclip", "-selection", "clipboard", "-t", target)
        self._run(*command, input=text, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        assert wait_until(lambda: self._run(*command, "-o", capture_output=True) == text), "nothing was copied"
        # For a moment, LibreOffice goes by the formats that the clipboard had before. Asking it for them through UNO
        # meanwhile can leave Paste disabled, so this wait is fixed.
        time.sleep(2.5)
        self._settle()

    def paste_text(self, rows):
        """As from a mail or another program."""
        text = "".join("\t".join(map(str, row)) + "\n" for row in rows)
        self._copy(text, "UTF8_STRING")
        self.press("ctrl+v")
        self.answer("Text Import", "Return")

    def paste_web_table(self, rows):
        """As from a browser, which offers HTML."""
        cells = "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in rows)
        self._copy(f"<html><body><table>{cells}</table></body></html>", "text/html")
        self.press("ctrl+v")
        # It may ask for the language of the numbers.
        self.dismiss("Return")

    def save(self):
        self.press("ctrl+s")
        # The first time, it asks whether to keep Excel's format.
        if self._names[-1] not in self._saved:
            assert wait_until(self.dialog)
            self.press("Return")
        self._saved.add(self._names[-1])
        assert wait_until(lambda: not self.office.modified())
        self._settle()

    def export_selected_sheets(self, pdf):
        self.press("alt+f", "e", "Return")
        self.answer("PDF Options", "Return")
        self.expect("Export")
        self.press("ctrl+a")
        self.type(f"{pdf}\n")
        assert wait_until(lambda: self.dialog() is None and pdf.exists())
        self._settle()

    def screenshot(self, path):
        def signature():
            self._settle()
            return self._run("import", "-window", "root", "-format", "%#", "info:", capture_output=True)

        # Charts are drawn some time after the cells.
        wait_until(lambda: signature() == signature())
        self._run("import", "-window", "root", path)
