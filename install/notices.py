"""Gathers the licence notices of everything that the installer carries."""

import re
from importlib.metadata import distributions
from pathlib import Path

_NOTICE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
_NSIS_NOTICES = (Path("/usr/share/doc/nsis-common/copyright"), Path("/usr/share/doc/nsis/copyright"))


def gather(runtime: Path, makensis: Path) -> str:
    packages = runtime / "Lib" / "site-packages"
    sections = {"Python, with the libraries built into it": [runtime / "LICENSE.txt"]}
    for library in sorted(distributions(path=[str(packages)]), key=lambda found: found.name.lower()):
        notices = [packages / file for file in library.files or () if _NOTICE.search(file.name)]
        notices = [path for path in notices if path.is_file() and path.suffix not in (".py", ".pyc")]
        if not notices:
            raise SystemExit(f"{library.name} has no licence notice to ship.")
        sections[f"{library.name} {library.version}"] = notices
    nsis = next((path for path in (*_NSIS_NOTICES, makensis.with_name("COPYING")) if path.exists()), None)
    if nsis:
        sections["NSIS, which made zfxl-setup.exe"] = [nsis]
    rule = "=" * 79
    return (
        "zfxl is shipped with the software below. numpy's and scipy's notices cover OpenBLAS and the GCC runtime.\n"
        + "".join(
            f"\n{rule}\n{title}\n{rule}\n" + "\n".join(path.read_text("utf-8", errors="replace") for path in paths)
            for title, paths in sections.items()
        )
    )
