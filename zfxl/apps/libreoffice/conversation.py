"""Asks the user through LibreOffice's dialogs: each question is a line of JSON out, and its reply a line in."""

import json
import sys
from collections.abc import Callable, Sequence
from typing import Any

from zfxl.apps.shared.person import Blank, Cancelled, Result


class Office:
    def choose(self, text: str, labels: Sequence[str]) -> int:
        return self.choose_and_press(text, labels, 0, ["OK"])[0]

    def choose_and_press(
        self, text: str, labels: Sequence[str], proposed: int, buttons: Sequence[str]
    ) -> tuple[int, int]:
        """The chosen label, and the button. Enter presses the first."""
        chosen, pressed = _ask("choose", text, list(labels), proposed, list(buttons))
        return int(chosen), int(pressed)

    def typed(self, prompt: str, default: str) -> str:
        return self.fill(f"{prompt}.", [Blank("Value", "", default)], "OK")[0].strip()

    def fill(self, text: str, blanks: Sequence[Blank], button: str = "Create workbook") -> list[str]:
        return list(_ask("fill", text, list(blanks), button))

    def wait(self, work: str, job: Callable[[], Result]) -> Result:
        send({"progress": work})
        return job()


def send(message: dict[str, object]) -> None:
    # In one write, because progress comes from another thread.
    sys.stdout.buffer.write(json.dumps(message).encode() + b"\n")
    sys.stdout.buffer.flush()


def _ask(dialog: str, *arguments: object) -> Any:
    send({"dialog": dialog, "arguments": arguments})
    if (reply := json.loads(sys.stdin.buffer.readline() or "null")) is None:
        raise Cancelled
    return reply
