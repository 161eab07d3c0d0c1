import pytest

from tests.apps.libreoffice.office import installed_profile, is_installed
from tests.apps.libreoffice.window import calc_window
from tests.screen import has_screen
from tests.support import need_host


@pytest.fixture(scope="module")
def calc():
    """A real Calc window with the extension, and with report settings of its own."""
    need_host(is_installed() and has_screen(), "LibreOffice, Xvfb, openbox, xdotool, xclip or ImageMagick")
    with installed_profile() as profile, pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CONFIG_HOME", str(profile.folder / "settings"))
        with calc_window(profile) as window:
            yield window
