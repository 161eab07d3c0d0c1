"""Folders that are made once for their inputs, and kept in the Python environment."""

import hashlib
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WEB = ROOT / "zfxl" / "apps" / "page" / "web"
_KEPT = Path(sys.prefix) / "zfxl-page"


def made_once(name: str, inputs: Iterable[Path], make: Callable[[Path], None]) -> Path:
    """It appears whole or not at all, so builds may run side by side."""
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in inputs)).hexdigest()
    folder = _KEPT / f"{name}-{digest[:16]}"
    if not folder.exists():
        _KEPT.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=_KEPT) as scratch:
            (draft := Path(scratch, name)).mkdir()
            make(draft)
            try:
                draft.rename(folder)
            except OSError:
                if not folder.exists():
                    raise
        for outdated in set(_KEPT.glob(f"{name}-*")) - {folder}:
            shutil.rmtree(outdated, ignore_errors=True)
    return folder
