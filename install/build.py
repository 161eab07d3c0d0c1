"""Builds zfxl-setup.exe and zfxl-windows.zip. Needs NSIS, Node.js and, off Windows, Wine."""

import argparse
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import zfxl
from install import manual, notices, runtime, wine
from install.page import document
from zfxl.apps.excel import build as excel
from zfxl.common import files

HERE = Path(__file__).resolve().parent
RUNTIME = "zfxl-runtime"
SETUP, ZIP = "zfxl-setup.exe", "zfxl-windows.zip"


def build(output: Path, machine: wine.Windows, python_zip: Path | None = None, *, compressed: bool = True) -> None:
    """The tests build without compression, which would take longer than all the other steps."""
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        payload = work / "zfxl"
        shutil.copytree(HERE / "payload", payload)
        (payload / document.NAME).write_bytes(document.build())
        print("Assembling the Windows runtime…", file=sys.stderr)
        runtime.assemble(payload / RUNTIME, machine, python_zip)
        templates = payload / RUNTIME / "Lib" / "site-packages" / "zfxl" / "workbooks"
        shutil.copytree(templates, payload / "Templates")
        manual.write(payload / "Manual")
        (payload / "zfxl.xlam").write_bytes(excel.build(excel.Folders(RUNTIME, RUNTIME, "Templates", beside=True)))
        (payload / "Licences.txt").write_text(notices.gather(payload / RUNTIME, _makensis()), "utf-8", newline="\r\n")
        print("Packing…", file=sys.stderr)
        _write_file_lists(payload, work / "files.nsh")
        settings = {"VERSION": zfxl.__version__, "WORK": work, "COMPRESSED": int(compressed)}
        definitions = [f"-D{name}={value}" for name, value in settings.items()]
        subprocess.run([_makensis(), "-V2", "-WX", *definitions, HERE / "zfxl.nsi"], check=True)
        _write_zip(payload, work / ZIP, zipfile.ZIP_DEFLATED if compressed else zipfile.ZIP_STORED)
        output.mkdir(parents=True, exist_ok=True)
        for name in (SETUP, ZIP):
            files.write(output / name, (work / name).read_bytes(), force=True)


def _write_zip(payload: Path, target: Path, compression: int) -> None:
    with zipfile.ZipFile(target, "w", compression) as archive:
        for path in (payload, *sorted(payload.rglob("*"))):
            archive.write(path, path.relative_to(payload.parent))


def _write_file_lists(payload: Path, listing: Path) -> None:
    """Outside the runtime the uninstaller deletes by name, so that nothing a user saved there is lost."""
    shipped = [path for path in sorted(payload.rglob("*"), reverse=True) if not path.is_relative_to(payload / RUNTIME)]
    names = {path: '"$INSTDIR\\' + str(path.relative_to(payload)).replace("/", "\\") + '"' for path in shipped}
    macros = {
        "DeleteShippedFiles": [f"{'RMDir' if path.is_dir() else 'Delete'} {name}" for path, name in names.items()],
        "ProtectTemplates": [
            f"SetFileAttributes {name} READONLY" for p, name in names.items() if p.suffix in (".xlsx", ".csv")
        ],
    }
    listing.write_text("".join("\n".join([f"!macro {name}", *lines, "!macroend\n"]) for name, lines in macros.items()))


def _makensis() -> Path:
    found = shutil.which("makensis")
    if found is None or (sys.platform != "win32" and not shutil.which("wine")):
        raise SystemExit("Install NSIS first, and off Windows, Wine. On Debian: apt-get install nsis wine wine64")
    return Path(found)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--output", type=Path, default=HERE.parent / "dist", help="default: dist")
    parser.add_argument("--python-zip", type=Path, help="python.org's 64-bit embeddable package of Python 3.12")
    options = parser.parse_args()
    _makensis()
    with wine.windows() as machine:
        build(options.output, machine, options.python_zip)
    print(f"Wrote {options.output / SETUP} and {options.output / ZIP}.")


if __name__ == "__main__":
    main()
