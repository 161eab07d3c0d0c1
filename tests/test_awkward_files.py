"""File names and outputs that the operating system makes difficult. None may give a traceback, or leave a draft."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tests.support import ROOT, lines
from zfxl.common import files
from zfxl.xlsx import Book

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="these names, devices and signals are Linux's")
SERIES = ROOT / "workbooks" / "series.xlsx"
LATIN_1 = os.fsdecode("Prüfung".encode("latin-1"))


def zfxl(*arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.run([sys.executable, "-m", "zfxl", *arguments], text=True, check=False, **options)


def test_a_name_that_is_not_utf_8(zfxl_command):
    table = Path(f"{LATIN_1}.csv")
    table.write_bytes((ROOT / "workbooks" / "examples" / "pump.csv").read_bytes())
    assert zfxl_command("new", "series", f"{LATIN_1}.xlsx", "--from", table)[0] == 0
    assert ["File", "Pr\ufffdfung.csv"] in lines(Book.open(Path(f"{LATIN_1}.xlsx")), "Source")
    assert json.loads(zfxl_command("import", table, "--preview", "--json")[1])["columns"]
    for command, suffix in (("report", "xlsx"), ("verify", "pdf"), ("next", "xlsx")):
        assert zfxl_command(command, f"{LATIN_1}.{suffix}")[0] == 0
    status, _, said = zfxl_command("calc", SERIES, "--set", f"product={LATIN_1}")
    assert status == 2 and "not valid text" in said


@pytest.mark.parametrize(
    "command",
    [
        ("new", "series", "{}.xlsx"),
        ("calc", SERIES, "-o", "{}.xlsx"),
        ("report", SERIES, "-o", "{}.pdf"),
        ("next", SERIES, "-o", "{}.xlsx"),
        ("addin", "libreoffice", "{}.oxt"),
        ("verify", "{}.pdf"),
        ("calc", "{}.xlsx"),
    ],
)
def test_a_name_that_is_too_long(zfxl_command, command):
    status, _, said = zfxl_command(*(str(word).format("n" * 300) for word in command))
    assert status == 1 and "the name is too long" in said and list(Path().iterdir()) == []


def test_the_longest_name_works_although_its_lock_file_could_not_exist(zfxl_command):
    name = "n" * 250 + ".xlsx"
    assert [zfxl_command("calc", SERIES, "-o", name, "--force")[0] for _ in range(2)] == [0, 0]
    assert zfxl_command("report", name)[0] == 0
    assert "the name is too long" in zfxl_command("next", name)[2]


@pytest.mark.parametrize("command", [("eval", "=ZF_PLAN_N(0.9,0.95)"), ("calc", SERIES, "--json"), ("--version",)])
def test_a_full_disk_on_standard_output(command):
    with Path("/dev/full").open("w") as full:
        done = zfxl(*command, stdout=full, env=os.environ | {"PYTHONUNBUFFERED": ""})
    assert done.returncode == 1 and done.stderr.endswith("the disk is full. Free some space, or use another drive.\n")
    assert "Traceback" not in done.stderr and "Exception" not in done.stderr


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_being_terminated_during_a_write_leaves_the_old_file_and_nothing_else(tmp_path, name):
    (tmp_path / "a.xlsx").write_bytes(b"old")
    program = (
        "import os, pathlib, signal; from zfxl.common import files;"
        # Under nohup, SIGHUP is ignored.
        f"signal.signal(signal.{name}, signal.SIG_DFL);"
        f"os.fsync = lambda _: os.kill(os.getpid(), signal.{name}); files.write(pathlib.Path('a.xlsx'), b'new', True)"
    )
    assert subprocess.run([sys.executable, "-c", program], cwd=tmp_path, check=False).returncode == -getattr(
        signal, name
    )
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"a.xlsx": b"old"}


def test_the_next_write_removes_only_the_old_draft_of_a_process_that_was_killed(tmp_path):
    abandoned, in_use, foreign = (tmp_path / f".zfxl-{mark}.tmp" for mark in ("0" * 12, "1" * 12, "mine"))
    for path in (abandoned, in_use, foreign):
        path.touch()
    for path in (abandoned, foreign):
        os.utime(path, (0, time.time() - 7200))
    files.write(tmp_path / "a.xlsx", b"new")
    assert set(tmp_path.iterdir()) == {in_use, foreign, tmp_path / "a.xlsx"}
    assert signal.getsignal(signal.SIGTERM) == signal.SIG_DFL
