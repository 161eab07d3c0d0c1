"""The process that calculates for LibreOffice: one JSON line in, `[name, arguments]`, and one line out."""

import json
import os
import sys
import threading
import time
from typing import BinaryIO

from zfxl.formulas import CATALOGUE, Refused


def serve(requests: BinaryIO, replies: BinaryIO) -> None:
    for line in requests:
        name, arguments = json.loads(line)
        result = CATALOGUE[name](*arguments) if name in CATALOGUE else Refused("#N/A", "Install zfxl again.")
        reply = {"error": result.error} if isinstance(result, Refused) else {"value": result}
        replies.write(json.dumps(reply).encode() + b"\n")
        replies.flush()


def _exit_with(parent: int) -> None:
    """The closed pipe ends an idle worker; this ends a busy one."""
    if sys.platform == "win32":
        import _winapi

        _winapi.WaitForSingleObject(_winapi.OpenProcess(_winapi.SYNCHRONIZE, False, parent), _winapi.INFINITE)
    else:
        while os.getppid() == parent:
            time.sleep(1)
    os._exit(0)


def main() -> None:
    # A library that prints must not corrupt the replies.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    threading.Thread(
        target=_exit_with, args=(int(sys.argv[1]) if sys.platform == "win32" else os.getppid(),), daemon=True
    ).start()
    serve(sys.stdin.buffer, replies)


if __name__ == "__main__":
    main()
