"""Results go to standard output; notes and problems to standard error."""

import sys


def note(text: str) -> None:
    print(text, file=sys.stderr, flush=True)
