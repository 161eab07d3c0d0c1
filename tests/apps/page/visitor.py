"""Uses the page in a browser, and reads what it shows."""

import contextlib
import functools
import http.server
import os
import subprocess
import threading
import time
from pathlib import Path

from tests.apps.page import browsers
from tests.screen import virtual_screen, wait_until

_WHEN = """
const [condition, done] = [() => %s, () => document.querySelector("[role=status]").innerText];
return new Promise((resolve) => {
  const timer = setInterval(() => condition() && (clearInterval(timer), resolve(done())), 10);
});
"""
_IS_IDLE = 'document.getElementById("working").hidden'
_HAS_ANSWERED = f'document.querySelector("[role=status]").innerText.trim() && {_IS_IDLE}'
_FORGET = 'for (const part of document.querySelector("[role=status]").children) part.replaceChildren()'


class Visitor:
    def __init__(self, name, browser, screen, folder):
        self.name, self.browser, self.downloads = name, browser, folder / "downloads"
        self.run, self._screen = browser.run, screen

    def when(self, condition):
        """Waits, and then gives the text of the status element."""
        return " ".join(self.run(_WHEN % condition).split())

    def when_idle(self):
        return self.when(_IS_IDLE)

    def answer(self):
        return self.when(_HAS_ANSWERED)

    def offer(self, *paths):
        self.run(_FORGET)
        self.browser.choose(paths)

    def choose(self, *paths):
        self.offer(*paths)
        return self.answer()

    def click(self, selector):
        self.run("document.querySelector(arguments[0]).click()", selector)

    def text(self, selector="#view"):
        """Including what is folded away."""
        script = "return [...document.querySelectorAll(arguments[0])].map((each) => each.textContent).join('\\n')"
        return self.run(script, selector)

    def shows(self, selector):
        return self.run("return document.querySelector(arguments[0]).checkVisibility()", selector)

    def download(self, name):
        """Waits for it, and takes it away."""
        path = self.downloads / name
        is_whole = wait_until(lambda: list(self.downloads.iterdir()) == [path] and path.stat().st_size, 120)
        assert is_whole, (list(self.downloads.iterdir()), self.text("[role=status]"))
        data = path.read_bytes()
        path.unlink()
        return data

    def save(self, name):
        self.click("#save")
        return self.download(name)

    def xdotool(self, *arguments):
        environment = os.environ | {"DISPLAY": self._screen.display}
        return subprocess.run(["xdotool", *arguments], env=environment, capture_output=True, text=True).stdout.strip()

    def photograph(self, title):
        """The whole screen, if ZFXL_SCREENSHOTS names a folder."""
        if folder := os.environ.get("ZFXL_SCREENSHOTS"):
            time.sleep(0.5)
            target = Path(folder, f"page-{self.name}-{title}.png")
            subprocess.run(["import", "-display", self._screen.display, "-window", "root", target], check=True)


@contextlib.contextmanager
def visiting(name, folder):
    with virtual_screen() as screen, browsers.start(name, screen, folder) as browser:
        yield Visitor(name, browser, screen, folder)


@contextlib.contextmanager
def serving(folder):
    """Gives the address of a static server, and the list of the paths that it has been asked for."""
    asked = []

    class Handler(http.server.SimpleHTTPRequestHandler):
        def log_request(self, *_):
            asked.append(self.path)

        def log_error(self, *_):
            pass

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Handler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}", asked
        finally:
            server.shutdown()
