"""The record of the slow tests, slow.txt. A test that it does not name is quick."""

from pathlib import Path

RECORD = Path(__file__).with_name("slow.txt")
HEADING = "# Seconds of processor time, for all the cases of a test. Written by python install/run.py tests.durations\n"


def name_of(nodeid):
    """Without the folder and the case, so that the record holds when a file moves or a test gains cases."""
    return nodeid.partition("[")[0].rpartition("/")[2]


def read():
    lines = (line.split() for line in RECORD.read_text("utf-8").splitlines() if not line.startswith("#"))
    return {name: float(seconds) for seconds, name in lines}


def write(slow):
    lines = (f"{seconds:5.1f} {name}\n" for name, seconds in sorted(slow.items()))
    RECORD.write_text(HEADING + "".join(lines), "utf-8", newline="\n")
