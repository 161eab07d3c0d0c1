"""Installing the extension, against a stand-in for unopkg that crashes when told to."""

import sys

import pytest

from zfxl.apps.libreoffice import setup
from zfxl.common.files import Problem

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a shell script")

# It crashes after its work is done, once for each line of the file `crashes`.
UNOPKG = """#!/bin/sh
cd "$(dirname "$0")"
case $1 in
  list) exec cat installed;;
  add) echo zfxl > installed;;
  remove) rm installed;;
esac
[ -s crashes ] || exit 0
tail -n +2 crashes > rest && mv rest crashes
echo Segmentation fault
exit 139
"""


@pytest.fixture
def crashes(tmp_path, monkeypatch):
    (tmp_path / "unopkg").write_text(UNOPKG)
    (tmp_path / "unopkg").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=":")
    return lambda times: (tmp_path / "crashes").write_text("crash\n" * times)


def test_one_crash_stops_neither_installing_nor_removing(crashes):
    crashes(1)
    assert setup.install().startswith("Installed")
    crashes(1)
    assert setup.uninstall() == "Removed the LibreOffice extension."


def test_a_crash_that_repeats_is_reported(crashes):
    crashes(2)
    with pytest.raises(Problem, match=r"could not install the extension \(Segmentation fault\)"):
        setup.install()
