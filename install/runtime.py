"""Assembles the Windows Python that the installer carries, from pinned downloads."""

import io
import shutil
import tarfile
import zipfile
from pathlib import Path

from install import pinned
from install.wine import Windows

ROOT = Path(__file__).resolve().parent.parent

_LEFT_OUT = (
    # xlwings PRO is not free, and zfxl uses none of it.
    "xlwings/pro",
    "xlwings/xlwingslib*",
    "xlwings-*.dist-info/licenses/LICENSE_PRO.txt",
    "xlwings/addin",
    "xlwings/html",
    "xlwings/js",
    "xlwings/*.xl*",
    "xlwings/*.bas",
    # Never used, and partly without a licence notice.
    "reportlab/fonts",
    "lxml/isoschematron",
    # Never used, and large.
    "bin",
    "pythonwin",
    "Crypto/SelfTest",
    "*.chm",
    "win32*/[Dd]emos",
    "win32*/test",
    "PIL/_avif.*",
    "PIL/_imagingft.*",
    "PIL/_imagingtk.*",
    "PIL/_webp.*",
    "font_source_sans_pro/files/*.otf",
    "font_source_sans_pro/files/*It.ttf",
    "font_source_sans_pro/files/*Light.ttf",
    "font_source_sans_pro/files/*-B*.ttf",
    "**/tests",
    "**/*.lib",
    "**/*.a",
    "**/*.pyi",
)


def assemble(runtime: Path, machine: Windows, python_zip: Path | None) -> None:
    _unpack_python(runtime, python_zip)
    packages = runtime / "Lib" / "site-packages"
    platform = ("--platform", "win_amd64", "--python-version", "3.12", "--only-binary=:all:")
    pinned.pip("windows-libraries.txt", "install", "--no-compile", "--target", packages, *platform)
    for dll in packages.glob("xlwings*.dll"):
        dll.rename(runtime / dll.name)
    pinned.leave_out(packages, _LEFT_OUT)
    # Otherwise pywin32 uses TEMP, whose name xlwings's DLL garbles outside the PC's code page.
    (packages / "win32com" / "gen_py").mkdir(exist_ok=True)
    (packages / "win32com" / "gen_py" / "__init__.py").touch()
    shutil.copytree(ROOT / "zfxl", packages / "zfxl", ignore=shutil.ignore_patterns("__pycache__", "page"))
    shutil.copytree(ROOT / "workbooks", packages / "zfxl" / "workbooks", ignore=shutil.ignore_patterns(".*", "~*"))
    # Unchecked, because a zip does not keep the file times that a check would compare.
    compile_all = ("-m", "compileall", "-qq", "-f", "-j", "2", "--invalidation-mode", "unchecked-hash")
    machine.run(runtime / "python.exe", "-I", *compile_all, "-d", "site-packages", machine.path(packages))


def _unpack_python(runtime: Path, python_zip: Path | None) -> None:
    with zipfile.ZipFile(python_zip or io.BytesIO(_repackaged_python())) as archive:
        runtime.mkdir(parents=True)
        for entry in archive.infolist():
            if not entry.is_dir():
                (runtime / Path(entry.filename).name).write_bytes(archive.read(entry))
    search_path = runtime / "python312._pth"
    if not search_path.exists():
        raise SystemExit("The Python zip must be the 64-bit embeddable package of Python 3.12.")
    search_path.write_text("python312.zip\n.\nLib\\site-packages\nimport site\n")
    # Wine cannot run it, and Python does without it.
    (runtime / "_wmi.pyd").unlink()


def _repackaged_python() -> bytes:
    with tarfile.open(fileobj=io.BytesIO(pinned.download("windows-python.txt"))) as archive:
        data = archive.extractfile(next(name for name in archive.getnames() if name.endswith("/data.zip")))
        assert data is not None
        return data.read()
