"""Reads the Windows registry. Off Windows it is empty."""

import sys
from collections.abc import Iterator


def _entries(key: str) -> Iterator[tuple[str, object]]:
    """The user's values first, then the machine's."""
    if sys.platform == "win32":
        import contextlib
        import winreg

        for hive in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
            for view in (winreg.KEY_WOW64_64KEY, winreg.KEY_WOW64_32KEY):
                with contextlib.suppress(OSError), winreg.OpenKey(hive, key, 0, winreg.KEY_READ | view) as opened:
                    for index in range(winreg.QueryInfoKey(opened)[1]):
                        yield winreg.EnumValue(opened, index)[:2]
    yield from ()


def read(key: str, name: str) -> object:
    return next((value for found, value in _entries(key) if found.lower() == name.lower()), None)


def values(key: str) -> list[object]:
    return [value for _, value in _entries(key)]
