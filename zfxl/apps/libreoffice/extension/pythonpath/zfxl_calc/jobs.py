"""Runs a job of the menu in zfxl's own Python, and shows the dialogs and the progress that it asks for."""

from __future__ import annotations

import json
import subprocess
import threading
from typing import Any

from . import bridge, forms
from .settings import SETTINGS

#: In seconds, without a sign of life.
_PATIENCE = 600
NO_ANSWER = 'zfxl did not respond. Run "Check zfxl" from the Start menu, or the command zfxl doctor.'


class Problem(Exception):
    pass


class Cancelled(Exception):
    pass


def run(document: Any, work: str, job: str, *arguments: str | None) -> Any:
    command, progress = SETTINGS["menu_command"], document.CurrentController.StatusIndicator
    progress.start(f"{work}…", 0)
    try:
        pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        with subprocess.Popen(command, **pipes, **bridge.surroundings(command)) as process:
            _send(process, [job, arguments, {"converses": True}])
            answer = _receive(process)
            while "progress" in answer or "dialog" in answer:
                if "progress" in answer:
                    progress.setText(f"{answer['progress']}…")
                else:
                    show: Any = forms.choose if answer["dialog"] == "choose" else forms.fill
                    _send(process, show(document, work, *answer["arguments"]))
                answer = _receive(process)
    except (OSError, ValueError):
        raise Problem(NO_ANSWER) from None
    finally:
        progress.end()
    if answer.get("cancelled"):
        raise Cancelled
    if "problem" in answer:
        raise Problem(answer["problem"])
    return answer


def _send(process: Any, message: object) -> None:
    process.stdin.write(json.dumps(message).encode() + b"\n")
    process.stdin.flush()


def _receive(process: Any) -> Any:
    """Ending a hung job ends the read that waits for it. Pipes have no timeout of their own on Windows."""
    watch = threading.Timer(_PATIENCE, process.kill)
    watch.start()
    try:
        return json.loads(process.stdout.readline())
    finally:
        watch.cancel()
