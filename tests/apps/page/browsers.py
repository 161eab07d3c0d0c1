"""Debian's Chromium and Firefox, each in a real window, behind the same few methods."""

import contextlib
import os
import shutil
import socket
import subprocess

from tests.screen import HEIGHT, WIDTH, has_screen, running

_PROGRAMS = {"chromium": ("chromium", "chromedriver"), "firefox": ("firefox-esr",)}
NAMES = tuple(_PROGRAMS)
#: Long enough for the longest job on a busy machine.
PATIENCE = 110


def is_installed(name):
    return has_screen() and all(map(shutil.which, _PROGRAMS[name]))


def start(name, screen, folder):
    """A context manager. The profile goes in the folder, and the downloads in its subfolder "downloads"."""
    (folder / "downloads").mkdir(parents=True)
    environment = os.environ | {"DISPLAY": screen.display, "HOME": str(folder), "GTK_USE_PORTAL": "0"}
    return {"chromium": _chromium, "firefox": _firefox}[name](folder, environment)


class _Chromium:
    def __init__(self, driver):
        self._driver = driver
        self.go, self.screenshot = driver.get, driver.get_screenshot_as_png
        self.version = driver.capabilities["browserVersion"]

    def run(self, script, *arguments):
        """The script may return a promise."""
        return self._driver.execute_script(script, *arguments)

    def choose(self, paths):
        self._driver.find_element("css selector", "input[type=file]").send_keys("\n".join(map(str, paths)))

    def resize(self, width, height):
        metrics = {"width": width, "height": height, "deviceScaleFactor": 0, "mobile": bool(width)}
        self._driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)


@contextlib.contextmanager
def _chromium(folder, environment):
    from selenium import webdriver

    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    options.timeouts = {"script": 1000 * PATIENCE}
    flags = ["disable-gpu", "disable-quic", "disable-component-update", "disable-dev-shm-usage"]
    flags += [f"user-data-dir={folder / 'profile'}", f"window-size={WIDTH},{HEIGHT}", "window-position=0,0"]
    for flag in [*flags, *(["no-sandbox", "test-type"] if os.geteuid() == 0 else [])]:
        options.add_argument(f"--{flag}")
    options.add_experimental_option("excludeSwitches", ["enable-automation"])
    preferences = {
        "download.default_directory": str(folder / "downloads"),
        "download_bubble.partial_view_enabled": False,
        "profile.default_content_setting_values.automatic_downloads": 1,
    }
    options.add_experimental_option("prefs", preferences)
    # With the driver's path, Selenium downloads nothing.
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"), env=environment)) as driver:
        yield _Chromium(driver)


class _Firefox:
    def __init__(self, client):
        self._client = client
        self.go = client.navigate
        self.version = client.session_capabilities["browserVersion"]

    def screenshot(self):
        return self._client.screenshot(format="binary", full=False)

    def run(self, script, *arguments):
        return self._client.execute_script(script, arguments, sandbox=None)

    def choose(self, paths):
        self._client.find_element("css selector", "input[type=file]").send_keys("\n".join(map(str, paths)))


@contextlib.contextmanager
def _firefox(folder, environment):
    """Debian has no geckodriver, so this speaks Firefox's own protocol."""
    from marionette_driver.marionette import Marionette

    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    preferences = {
        "marionette.port": port,
        "browser.download.folderList": 2,
        "browser.download.dir": f'"{folder / "downloads"}"',
        "browser.download.alwaysOpenPanel": "false",
        "browser.download.panel.shown": "true",
        "browser.download.viewableInternally.enabledTypes": '""',
        "pdfjs.disabled": "true",
    }
    (folder / "profile").mkdir()
    lines = (f'user_pref("{name}", {value});\n' for name, value in preferences.items())
    (folder / "profile" / "user.js").write_text("".join(lines))
    command = ("firefox-esr", "--marionette", "--no-remote", "--profile", folder / "profile")
    with running(*command, env=environment, stdout=subprocess.DEVNULL):
        client = Marionette(port=port, socket_timeout=PATIENCE + 10)
        client.start_session({"timeouts": {"script": 1000 * PATIENCE}}, timeout=120)
        client.maximize_window()
        try:
            yield _Firefox(client)
        finally:
            client.delete_session()
