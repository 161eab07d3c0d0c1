"""One worker process behind two pipes. A worker that dies or hangs costs one error, and is then replaced."""

from __future__ import annotations

import contextlib
import json
import os
import struct
import subprocess
import threading
import time
from collections.abc import Iterator
from typing import Any

_TIMEOUT = float(os.environ.get("ZFXL_TIMEOUT", "120"))
_PAUSE_AFTER_A_FAILED_START = 10.0
_LONG_RANGE = 5000
# LibreOffice's own Python settings would break the worker's.
_NOT_INHERITED = ("PYTHONHOME", "PYTHONPATH", "LD_LIBRARY_PATH")
# Calc carries an error as a NaN with the error's number in its low bits.
_ERRORS = {
    error: struct.unpack("<d", struct.pack("<Q", 0x7FF8000000000000 | code))[0]
    for error, code in (("#NUM!", 503), ("#VALUE!", 519), ("#N/A", 0x7FFF))
}


class Worker:
    def __init__(self, command: list[str]) -> None:
        self._command = command
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()
        self._deadline = float("inf")
        self._next_start = 0.0
        self._heard: list[tuple[str, tuple[Any, ...]]] | None = None

    @contextlib.contextmanager
    def listening(self) -> Iterator[list[tuple[str, tuple[Any, ...]]]]:
        """Collects the calls that are made meanwhile."""
        self._heard = []
        try:
            yield self._heard
        finally:
            self._heard = None

    def answer(self, name: str, arguments: tuple[Any, ...]) -> tuple[tuple[Any, ...], ...]:
        """The result as rows of cells."""
        if self._heard is not None:
            self._heard.append((name, arguments))
        reply = self._exchange(json.dumps([name, _trimmed(arguments)]).encode() + b"\n")
        value = reply["value"] if "value" in reply else _ERRORS[reply["error"]]
        rows = value if isinstance(value, list) else [[value]]
        return tuple(tuple(cell if isinstance(cell, str) else float(cell) for cell in row) for row in rows)

    def _exchange(self, request: bytes) -> Any:
        with self._lock:
            try:
                if self._process is None or self._process.poll() is not None:
                    self._start()
                return self._round_trip(request, _TIMEOUT)
            except (OSError, ValueError):
                self._stop()
                return {"error": "#N/A"}

    def _round_trip(self, request: bytes, patience: float) -> Any:
        assert self._process and self._process.stdin and self._process.stdout
        self._deadline = time.monotonic() + patience
        try:
            self._process.stdin.write(request)
            self._process.stdin.flush()
            return json.loads(self._process.stdout.readline())
        finally:
            self._deadline = float("inf")

    def _start(self) -> None:
        # Otherwise every cell of a sheet would wait for a start that cannot succeed.
        if time.monotonic() < self._next_start:
            raise OSError("the worker did not start")
        self._stop()
        try:
            self._process = subprocess.Popen(
                [*self._command, str(os.getpid())],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                **surroundings(self._command),
            )
            threading.Thread(target=self._watch, args=(self._process,), daemon=True).start()
            self._round_trip(b'["ZF_VERSION", []]\n', max(_TIMEOUT, 60))
        except (OSError, ValueError):
            self._next_start = time.monotonic() + _PAUSE_AFTER_A_FAILED_START
            raise

    def _watch(self, process: subprocess.Popen[bytes]) -> None:
        """Killing a hung worker ends the read that waits for it. Pipes have no timeout of their own on Windows."""
        while self._process is process:
            if time.monotonic() > self._deadline:
                process.kill()
            time.sleep(0.5)

    def _stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.kill()
            with contextlib.suppress(OSError), process:
                pass


def surroundings(command: list[str]) -> dict[str, Any]:
    """In which zfxl's Python is started."""
    return {
        "cwd": os.path.dirname(command[0]),  # noqa: PTH120
        "env": {name: value for name, value in os.environ.items() if name not in _NOT_INHERITED},
        "creationflags": getattr(subprocess, "CREATE_NO_WINDOW", 0),
    }


def _trimmed(arguments: tuple[Any, ...]) -> list[Any]:
    """Long ranges all lose the same number of blank rows from their ends, so they stay in line."""
    long = [rows for rows in arguments if isinstance(rows, tuple) and len(rows) > _LONG_RANGE]
    if not long or max(map(len, long)) < 1_000_000:
        return list(arguments)
    spare = min(map(_blank_rows_at_the_end, long))
    return [rows[: len(rows) - spare] if any(rows is other for other in long) else rows for rows in arguments]


def _blank_rows_at_the_end(rows: tuple[Any, ...]) -> int:
    """Never the first two, as a lone row would stand for every row."""
    blank, kept = ("",) * len(rows[0]), len(rows)
    while kept > 2 and rows[kept - 1] == blank:
        kept -= 1
    return len(rows) - kept
