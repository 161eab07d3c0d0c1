"""Results go to standard output; notes and problems to standard error."""

import contextlib
import sys
import threading
import time
from collections.abc import Iterator

from zfxl.common.progress import latest

_QUIET_SECONDS = 3.0


def note(text: str, end: str = "\n") -> None:
    print(text, end=end, file=sys.stderr, flush=True)


@contextlib.contextmanager
def progress(work: str) -> Iterator[None]:
    """Says every few seconds that the work goes on. Quick work says nothing."""
    done, start = threading.Event(), time.monotonic()

    def tell() -> None:
        while not done.wait(_QUIET_SECONDS):
            note(f"{work}… {time.monotonic() - start:.0f} s  {latest()}".rstrip())

    teller = threading.Thread(target=tell, daemon=True)
    teller.start()
    try:
        yield
    finally:
        done.set()
        teller.join()
