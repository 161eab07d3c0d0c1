"""Finds the synchronised copy of a file that Office knows only by its OneDrive or SharePoint address."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

_KEY = r"Software\SyncEngines\Providers\OneDrive"
_PERSONAL = "https://d.docs.live.net"


class Mount(NamedTuple):
    #: The address of the whole library, even if only one of its folders is synchronised.
    library: str
    folder: Path
    is_subfolder: bool = False


def local_copy(address: str) -> Path | None:
    """None unless exactly one file fits, because a wrong folder is worse than none."""
    # Office leaves most addresses unescaped, and a name may itself contain %20.
    spellings = {address, unquote(address)}
    places = {place for mount in mounts() for spelling in spellings for place in _places(spelling, mount)}
    found = [place for place in places if os.path.isfile(place)]  # noqa: PTH113  Path.is_file can itself raise
    return found[0] if len(found) == 1 else None


def _places(address: str, mount: Mount) -> Iterator[Path]:
    library, parts = unquote(mount.library).rstrip("/").lower().split("/"), address.split("/")
    if [unquote(part).lower() for part in parts[: len(library)]] != library:
        return
    inside = parts[len(library) :]
    if not mount.is_subfolder:
        yield mount.folder.joinpath(*inside)
    # Only its local name tells which folder it is: "Lot 7", "Site - Lot 7" or "Lot 7 - Site".
    local = mount.folder.name.lower()
    for at, name in enumerate(map(str.lower, inside[:-1])):
        if local == name or local.endswith(f" - {name}") or local.startswith(f"{name} - "):
            yield mount.folder.joinpath(*inside[at + 1 :])


def mounts() -> Iterator[Mount]:
    for values in _registered():
        library, folder = values.get("urlnamespace", "").rstrip("/"), values.get("mountpoint")
        if library.lower() == _PERSONAL:
            library += "/" + values.get("cid", "")
        if library and folder and not library.endswith("/"):
            yield Mount(library, Path(folder), values.get("isfolderscope") == "1")


def _registered() -> Iterator[dict[str, str]]:
    """The values that OneDrive keeps for each folder that it synchronises."""
    if sys.platform == "win32":
        import contextlib
        import winreg

        with contextlib.suppress(OSError), winreg.OpenKey(winreg.HKEY_CURRENT_USER, _KEY) as parent:
            for index in range(winreg.QueryInfoKey(parent)[0]):
                with contextlib.suppress(OSError), winreg.OpenKey(parent, winreg.EnumKey(parent, index)) as key:
                    values = [winreg.EnumValue(key, at) for at in range(winreg.QueryInfoKey(key)[1])]
                    yield {name.lower(): str(value) for name, value, _ in values}
    yield from ()
