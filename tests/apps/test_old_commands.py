"""Add-ins and shortcuts that were set up with an earlier release still start the right program."""

import json
import runpy
import subprocess
import sys
from importlib.util import find_spec

import pytest

from tests.support import ROOT


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("zfxl.hosts.excel.server", "zfxl.apps.excel.server"),
        ("zfxl.hosts.libreoffice.worker", "zfxl.apps.libreoffice.worker"),
        ("zfxl.hosts.libreoffice.menu", "zfxl.apps.libreoffice.menu"),
        ("zfxl.hosts.file.drop", "zfxl.apps.desktop.drop"),
        ("zfxl.desktop", "zfxl.apps.desktop"),
        ("zfxl.importing", "zfxl.apps.desktop.import_table"),
    ],
)
def test_each_hands_over(old, new, monkeypatch):
    run, started = runpy.run_module, []
    monkeypatch.setattr(runpy, "run_module", lambda name, **options: started.append((name, options["run_name"])))
    run(old, run_name="__main__")
    assert started == [(new, "__main__")] and find_spec(new)


def test_arguments_and_input_are_passed_on(tmp_path):
    def run(module, *arguments, **options):
        return subprocess.run(
            [sys.executable, "-I", "-m", module, *arguments], capture_output=True, text=True, **options
        )

    (book := tmp_path / "cycles.xlsx").write_bytes((ROOT / "workbooks" / "cycles.xlsx").read_bytes())
    assert run("zfxl.hosts.file.drop", book).returncode == 0 and (tmp_path / "cycles (calculated).xlsx").exists()
    answer = run("zfxl.hosts.libreoffice.menu", input=json.dumps(["settings", [None, None]]))
    assert json.loads(answer.stdout) == {"company": "", "has_logo": False}
