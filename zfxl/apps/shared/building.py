"""What the add-in builders share."""

import re
import site
from pathlib import Path

import zfxl

_PACKAGE = Path(zfxl.__file__).resolve().parent


def fill(source: Path, **values: object) -> str:
    """A source file with each {{name}} replaced."""
    return re.sub(r"\{\{(\w+)\}\}", lambda field: str(values[field[1]]), source.read_text("utf-8"))


def isolation_flags() -> list[str]:
    """Keep the environment and the current folder from choosing the code that a host's Python runs."""
    # -I would also hide a `pip install --user`.
    return ["-E", "-P"] if _PACKAGE.is_relative_to(Path(site.getusersitepackages()).resolve()) else ["-I"]


def workbooks_folder() -> Path:
    """The built templates: inside an installed package, or beside a checkout's."""
    return _PACKAGE / "workbooks" if (_PACKAGE / "workbooks").is_dir() else _PACKAGE.parent / "workbooks"
