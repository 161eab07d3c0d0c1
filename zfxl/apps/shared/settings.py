"""The company name and the logo, which each user sets once on a PC."""

import io
import warnings
from pathlib import Path
from typing import NamedTuple

import platformdirs
from PIL import Image, ImageOps

from zfxl.common import files
from zfxl.common.problem import Problem
from zfxl.report.logo import LARGEST

_COMPANY, _LOGO = "company.txt", "logo.png"
_KINDS = ("PNG", "JPEG", "GIF", "BMP")


class Settings(NamedTuple):
    company: str = ""
    #: As a PNG.
    logo: bytes | None = None


def folder() -> Path:
    return platformdirs.user_config_path("zfxl", appauthor=False, roaming=True)


def load(logo: Path | None = None) -> Settings:
    """`logo` takes the place of the one that is set."""
    logo = logo or (folder() / _LOGO if has_logo() else None)
    return Settings(company(), read_logo(logo) if logo else None)


def company() -> str:
    path = folder() / _COMPANY
    return " ".join(files.read(path).decode("utf-8-sig", "replace").split()) if path.exists() else ""


def has_logo() -> bool:
    return (folder() / _LOGO).exists()


def change(name: str | None, logo: str | None) -> None:
    """None keeps a setting, and empty text removes it. The file `logo` is copied, so it may be moved afterwards."""
    changes = {}
    if name is not None:
        changes[_COMPANY] = name.strip().encode(errors="replace")
    if logo is not None:
        changes[_LOGO] = read_logo(Path(logo)) if logo else b""
    try:
        for file, data in changes.items():
            if data:
                folder().mkdir(parents=True, exist_ok=True)
                files.write(folder() / file, data, force=True)
            else:
                (folder() / file).unlink(missing_ok=True)
    except OSError as error:
        raise Problem(f"cannot save the settings in {folder()}: {error.strerror}.", id="cannot_write") from None


def read_logo(path: Path) -> bytes:
    data, buffer = files.read(path), io.BytesIO()
    try:
        with warnings.catch_warnings(action="error", category=Image.DecompressionBombWarning):
            picture = ImageOps.exif_transpose(Image.open(io.BytesIO(data), formats=_KINDS)).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise Problem(
            f"the logo {path} is damaged, is too large, or is not a picture. Save it as a PNG or JPEG file.",
            id="bad_logo",
        ) from None
    picture.thumbnail(LARGEST)
    Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB").save(buffer, "PNG")
    return buffer.getvalue()
