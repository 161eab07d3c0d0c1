"""Installs the add-in for this user, and checks each link from Excel to an answer."""

import os
import re
import struct
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path

from pyopenvba import ExcelFile
from pyopenvba.exceptions import PyOpenVBAError

from zfxl.apps.excel import build
from zfxl.apps.excel.client import Server
from zfxl.apps.shared import registry
from zfxl.apps.shared.diagnosis import Finding
from zfxl.common import files
from zfxl.common.problem import Problem

NAME, SUFFIX = "Excel", ".xlam"
WHY_UNAVAILABLE = "its add-in needs Windows"

_WAY_ROUND = 'Until then, use "Calculate with zfxl" or zfxl calc, which work without the add-in.'
_OFFICE = r"Microsoft\Office\16.0"
#: Under the Office key: the key, the value, the setting that blocks the add-in, and what it does.
_BLOCKING_SETTINGS = (
    (r"Common", "VBAOff", 1, "turns VBA off"),
    (r"Excel\Security", "DisableAllAddins", 1, "disables all add-ins"),
    (r"Excel\Security", "RequireAddinSig", 1, "allows only signed add-ins"),
    (
        r"Excel\Security\Trusted Locations",
        "AllLocationsDisabled",
        1,
        "disables trusted locations, including the XLSTART folder",
    ),
)
#: Group policy and PowerShell keep a value for each rule, and Intune one text for all: "id=1|id=2".
_DEFENDER_RULES = tuple(
    rf"SOFTWARE\{root}\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
    for root in (r"Policies\Microsoft", "Microsoft")
)
_INTUNE = r"SOFTWARE\Policies\Microsoft\Windows Defender\Policy Manager"
# A rule that warns also blocks, until the user lifts it for a day.
_BLOCKS, _WARNS = "1", "6"
_BLOCKING_RULES = {
    "d4f940ab-401b-4efc-aadc-ad5f3c50688a": "Block all Office applications from creating child processes",
    "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": "Block Win32 API calls from Office macros",
}


def is_available() -> bool:
    return sys.platform == "win32"


def addin() -> bytes:
    return build.build(build.Folders.of_this_python())


def installed_path() -> Path:
    """Excel loads and trusts what is in XLSTART, so no registry entry of another add-in is touched."""
    return Path(os.environ["APPDATA"], "Microsoft", "Excel", "XLSTART", "zfxl.xlam")


def install() -> str:
    path = installed_path()
    if path.exists() and not _module(path, "ZfxlServer"):
        raise Problem(
            f"{path} is not a zfxl add-in, so it was not replaced. Move it to another folder, and install again.",
            id="foreign_addin",
        )
    path.parent.mkdir(parents=True, exist_ok=True)
    files.write(path, addin(), force=True)
    return f"Installed {path}. " + ("Restart Excel." if _excel_path() else "Excel was not found on this PC.")


def uninstall() -> str:
    path = installed_path()
    if not _module(path, "ZfxlServer"):
        return "The Excel add-in was not installed."
    if _serves_another_python(path):
        return f"{path} was not removed, because it belongs to another copy of zfxl."
    try:
        path.unlink()
    except OSError:
        raise Problem(f"cannot remove {path}. Close Excel, and try again.", id="addin_in_use") from None
    return f"Removed {path}."


def diagnose() -> Iterator[Finding]:
    yield _excel()
    yield from _settings()
    yield _addin_file()
    missing = [path for path in map(build.dll_path, (32, 64)) if not path.exists()]
    if missing:
        cure = "Antivirus software may have removed it. Ask IT to allow that folder, and install zfxl again."
        yield Finding(f"{missing[0]} is missing.", cure)
    else:
        yield Finding("The xlwings DLLs for 32-bit and 64-bit Office are present.")
        yield _server()


def _excel_path() -> object:
    return registry.read(r"SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe", "")


def _excel() -> Finding:
    path = _excel_path()
    if path is None:
        return Finding("Desktop Excel was not found.", f"Ask IT for Excel 2016 or later. {_WAY_ROUND}", serious=False)
    if "windowsapps" in str(path).lower():
        cure = f"Ask IT for the Click-to-Run edition of Office. {_WAY_ROUND}"
        return Finding("Excel is the Microsoft Store edition, which cannot connect to the calculation server.", cure)
    return Finding(f"Excel is at {path}.")


def _settings() -> Iterator[Finding]:
    found = [
        Finding(f"The Office setting {name} {effect}.", f"Ask IT to allow {installed_path()}. {_WAY_ROUND}")
        for key, name, blocking, effect in _BLOCKING_SETTINGS
        if any(
            registry.read(rf"{root}\{_OFFICE}\{key}", name) == blocking for root in (r"Software\Policies", "Software")
        )
    ]
    found += [
        Finding(
            f'The Microsoft Defender rule "{rule}" is active.',
            f"Ask IT to exclude {sys.prefix} and zfxl.xlam. {_WAY_ROUND}",
        )
        for key, rule in _BLOCKING_RULES.items()
        if {_BLOCKS, _WARNS} & _defender_modes(key)
    ]
    disabled = registry.values(rf"Software\{_OFFICE}\Excel\Resiliency\DisabledItems")
    if any(isinstance(item, bytes) and "zfxl.xlam".encode("utf-16-le") in item.lower() for item in disabled):
        cure = (
            "In Excel, open File > Options > Add-ins. Under Manage, choose Disabled Items, press Go, and enable zfxl."
        )
        found.append(Finding("Excel has disabled the add-in.", cure))
    yield from found or [Finding("No known Office or Defender setting blocks add-ins.")]


def _defender_modes(rule: str) -> set[str]:
    modes = {str(registry.read(key, rule)) for key in (*_DEFENDER_RULES, rf"{_INTUNE}\ASRRules")}
    return modes | set(re.findall(rf"{rule}\}}?\s*=\s*(\d+)", str(registry.read(_INTUNE, "ASRRules")), re.IGNORECASE))


def _addin_file() -> Finding:
    path, cure = installed_path(), "Close Excel, and run zfxl install (or the installer) again."
    if not _module(path, "ZfxlServer"):
        return Finding(f"The add-in was not found at {path}.", cure)
    wanted = build.modules(build.Folders.of_this_python())
    if any(source.strip() not in _module(path, name) for name, source in wanted.items()):
        return Finding(f"{path} belongs to another version or another copy of zfxl.", cure)
    return Finding(f"The add-in is at {path}.")


def _server() -> Finding:
    try:
        server = Server(build.dll_path(8 * struct.calcsize("P")), Path(sys.executable).parent, build.server_command())
        server.start()
        try:
            answer = server.call("ZF_PLAN_N", (0.9, 0.95))
        finally:
            server.stop()
    except Exception as error:
        return Finding(
            f"The calculation server did not respond: {error}",
            f"Ask IT to allow the programs in {sys.prefix}. {_WAY_ROUND}",
        )
    if answer != 29:
        return Finding(
            f"The calculation server returned {answer!r} for ZF_PLAN_N(0.9, 0.95), instead of 29.",
            "Install zfxl again.",
        )
    return Finding("The calculation server starts with the command that the add-in uses, and responds correctly.")


def _serves_another_python(path: Path) -> bool:
    return (
        build.modules(build.Folders.of_this_python())["ZfxlPaths"].strip().lower()
        not in _module(path, "ZfxlPaths").lower()
    )


def _module(path: Path, name: str) -> str:
    try:
        with ExcelFile(path) as existing:
            return str(existing.get_module(name))
    except (OSError, KeyError, PyOpenVBAError, zipfile.BadZipFile):
        return ""
