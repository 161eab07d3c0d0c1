"""Gathers the licence notices of everything that the installer or the page carries."""

import re
from collections.abc import Iterable
from importlib.metadata import distributions
from pathlib import Path

from install import crates, licence_texts

_NOTICE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
_NSIS_NOTICES = (Path("/usr/share/doc/nsis-common/copyright"), Path("/usr/share/doc/nsis/copyright"))
_INTRODUCTION = """\
zfxl is shipped with the software below. numpy's and scipy's notices cover OpenBLAS and the GCC runtime.
Where a package only names a licence, the standard text is at the end of this file.
zfxl.html has its own notices, at its end.
The Windows packages of pandas and scipy lack the notices of some code that they contain. These are in their sources.
"""
_RUST = """\
It contains the Rust standard library (MIT OR Apache-2.0) and the crates below. The package does not carry their
copyright lines or NOTICE files, which are in each crate's source. If the package has no bill of materials, the list
has only the crates that its binary names.
"""
_LIBICONV = """\
lxml contains GNU libiconv, Copyright (C) Free Software Foundation, Inc., under the GNU Lesser General Public License
2.1. Its source is at https://www.gnu.org/software/libiconv/, and that of lxml is at https://lxml.de/. You may modify
them, and replace the folder zfxl-runtime\\Lib\\site-packages\\lxml with your own build.
"""
#: libiconv, zlib and the parts of CPython that lxml contains.
_NAMED_BY_LXML = ("LGPL-2.1-only", "Zlib", "PSF-2.0")


def gather(runtime: Path, makensis: Path) -> str:
    of_the_packages, named = of_packages(runtime / "Lib" / "site-packages")
    sections = {"Python, with the libraries built into it": _read([runtime / "LICENSE.txt"]), **of_the_packages}
    sections["libiconv in lxml"] = _LIBICONV
    nsis = next((path for path in (*_NSIS_NOTICES, makensis.with_name("COPYING")) if path.exists()), None)
    if nsis:
        sections["NSIS, which made zfxl-setup.exe"] = _read([nsis])
    return compose(_INTRODUCTION, sections, licence_texts.of([*_NAMED_BY_LXML, *named]))


def of_packages(packages: Path) -> tuple[dict[str, str], list[str]]:
    """The notices of installed Python packages by title, and the licences that they only name."""
    sections, named = dict[str, str](), list[str]()
    for library in sorted(distributions(path=[str(packages)]), key=lambda found: found.name.lower()):
        files = [packages / file for file in library.files or () if (packages / file).is_file()]
        notices = [path for path in files if _is_notice(path.relative_to(packages))]
        if not notices:
            raise SystemExit(f"{library.name} has no licence notice to ship.")
        sections[f"{library.name} {library.version}"] = _read(notices)
        if inside := crates.of(files):
            sections[f"Rust crates in {library.name}"] = _RUST + _listed(inside)
            named += [crate.licence for crate in inside]
    return sections, named


def of_folder(package: Path) -> str:
    """Of a JavaScript package."""
    if not (notices := sorted(path for path in package.iterdir() if _NOTICE.search(path.name))):
        raise SystemExit(f"{package.name} has no licence notice to ship.")
    return _read(notices)


def compose(introduction: str, sections: dict[str, str], standard_texts: dict[str, str]) -> str:
    standard = {
        f"Standard text of {name}": f"{licence_texts.CREDIT}\n\n{text}" for name, text in standard_texts.items()
    }
    rule = "=" * 79
    return introduction + "".join(f"\n{rule}\n{title}\n{rule}\n{text}" for title, text in (sections | standard).items())


def _is_notice(file: Path) -> bool:
    is_declared = file.parts[0].endswith(".dist-info") and file.parts[1] == "licenses"
    return is_declared or (bool(_NOTICE.search(file.name)) and file.suffix not in (".py", ".pyc"))


def _read(paths: Iterable[Path]) -> str:
    return "\n".join(path.read_text("utf-8", errors="replace") for path in paths)


def _listed(inside: Iterable[crates.Crate]) -> str:
    lines = [f"{crate.name} {crate.version}: {crate.licence}. {crate.authors}".strip() for crate in inside]
    return "\n" + "\n".join(lines) + "\n"
