"""The parts of the extension that need no LibreOffice."""

import ast
import math
import os
import runpy
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.support import parts, workbook
from zfxl.apps.libreoffice import SERVICE, build

INSIDE = Path(build.__file__).with_name("extension") / "pythonpath" / "zfxl_calc"


def load(name):
    return SimpleNamespace(**runpy.run_path(str(INSIDE / f"{name}.py")))


def test_it_is_written_for_python_3_8():
    sources = [data for name, data in parts(build.build(["python"])).items() if name.endswith(".py")]
    assert len(sources) == 1 + len(list(INSIDE.glob("*.py")))
    assert all(ast.parse(source, feature_version=(3, 8)) for source in sources)


@pytest.mark.parametrize("step", ["fsync", "utime"])
def test_an_interrupted_patch_leaves_the_saved_file_whole(tmp_path, monkeypatch, step):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    path, saved = tmp_path / "book.xlsx", workbook(lambda _, s: s.write("A1", f"={SERVICE.upper()}.ZF_VERSION()"))
    path.write_bytes(saved)
    stamp = path.stat().st_mtime_ns
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(os, step, interrupt)
        load("saved_file").mend(str(path), SERVICE, False)
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (saved, [path])
    load("saved_file").mend(str(path), SERVICE, False)
    assert b"<f>ZF_VERSION()</f>" in parts(path.read_bytes())["xl/worksheets/sheet1.xml"]
    assert path.stat().st_mtime_ns == stamp


def test_a_worker_that_cannot_start_is_not_tried_for_every_cell(tmp_path):
    log = tmp_path / "starts"
    worker = load("bridge").Worker([sys.executable, "-c", f"open({str(log)!r}, 'a').write('x')"])
    assert all(math.isnan(worker.answer("ZF_VERSION", ())[0][0]) for _ in range(5))
    assert log.read_text() == "x"
