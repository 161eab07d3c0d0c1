"""Replaces each module in /work by its bytecode, which makes the page start several times as fast."""

import os
import py_compile
from pathlib import Path

#: With no time stamp, which would change the page's hash with each build.
UNCHECKED = py_compile.PycInvalidationMode.UNCHECKED_HASH
#: Without docstrings and assertions. zfxl keeps its own, from which it takes the help of its functions.
LEAN = 2

os.chdir("/work")
for source in sorted(Path().rglob("*.py")):
    level = 0 if "zfxl" in source.parts else LEAN
    py_compile.compile(str(source), f"{source}c", doraise=True, optimize=level, invalidation_mode=UNCHECKED)
    source.unlink()
