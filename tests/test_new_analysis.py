"""A new analysis needs only its own files, which are in new_analysis/, and one line in kinds.py."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from scipy import stats

from tests.support import ROOT

REGISTRATION = 'PURPOSES = {\n    "leaks": Purpose(_PRODUCT, "Leak test", "Do the seals hold?"),\n'
FROM_PYTHON = """
import zfxl
table = {"rig": ["North", "South"], "seals": [45, 55], "leaking": [0, 1]}
print(zfxl.analyse("leaks", table, required=0.95, confidence=0.9).fingerprint)
"""


def test_it_is_imported_calculated_reported_and_verified(tmp_path):
    package = tmp_path / "zfxl"
    shutil.copytree(ROOT / "zfxl", package)
    shutil.copytree(ROOT / "tests" / "new_analysis", package, dirs_exist_ok=True)
    kinds = package / "kinds.py"
    kinds.write_text(kinds.read_text("utf-8").replace("PURPOSES = {\n", REGISTRATION), "utf-8")
    (tmp_path / "rigs.csv").write_text("Seals leaking,Pressure rig,seals\n0,North,45\n1,South,55\n")

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(tmp_path)}
        done = subprocess.run(
            [sys.executable, *arguments], cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    def zfxl(words):
        return python("-m", "zfxl", *words.split())

    assert json.loads(zfxl("import rigs.csv --preview --json"))["template"] == "leaks"
    named = json.loads(zfxl("new leaks a.xlsx --from rigs.csv --set required=0.95 --set confidence=0.9 --json"))
    assert (named["verdict"], named["lcb"]) == ("PASS", pytest.approx(stats.beta.ppf(0.1, 99, 2)))
    assert zfxl("report a.xlsx").startswith("PASS") and zfxl("verify a.pdf").startswith("VERIFIED")
    assert python("-c", FROM_PYTHON).strip() == named["fingerprint"]
