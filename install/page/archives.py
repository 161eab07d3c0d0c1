"""Python and all that it imports, in the two archives that the page carries."""

import gzip
import io
import json
import shutil
import sys
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path

from install import notices, pinned
from install.page import node, workspace
from install.page.workspace import ROOT

_HERE = Path(__file__).resolve().parent
_COMPILE, _PINNED = _HERE / "compile_in_pyodide.py", "page/libraries.txt"
_PLATFORM = ("--platform", "pyemscripten_2026_0_wasm32", "--python-version", "3.14", "--only-binary=:all:")
# pip would compare the Python that a package requires with its own.
_PLATFORM_ONLY = "--ignore-requires-python"
_LEFT_OUT = (
    "packages/bin",
    "packages/*.dist-info",
    "packages/**/tests",
    "packages/**/*.pyi",
    "packages/**/*.a",
    "packages/**/*.h",
    "packages/**/*.pxd",
    "packages/numpy/_core/*_tests.*",
    "packages/numpy/_pyinstaller",
    "packages/numpy/f2py",
    "packages/numpy/random/_examples",
    "packages/numpy/testing",
    # Partly without a licence notice.
    "packages/reportlab/fonts",
    "packages/reportlab/graphics",
    "packages/font_source_sans_pro/files/*.otf",
    "packages/font_source_sans_pro/files/*It.ttf",
    "packages/font_source_sans_pro/files/*Light.ttf",
    "packages/font_source_sans_pro/files/*-B*.ttf",
    *(
        f"stdlib/{package}"
        for package in ("_pyrepl", "dbm", "multiprocessing", "pydoc_data", "unittest", "wsgiref", "xmlrpc")
    ),
    *(f"stdlib/{module}.py" for module in ("doctest", "imaplib", "mailbox", "pdb", "pickletools", "pydoc", "smtplib")),
)
# A zip entry names the system that made it, which would change the page's hash.
_UNIX = 3
_NOT_IN_A_BROWSER = ("__pycache__", "web", "cli", "desktop", "excel", "libreoffice", "importing", "old_commands")


def libraries() -> Path:
    """A folder with `archive`, `notices.json`, and the `packages` themselves."""
    inputs = [node.LOCK, _HERE.parent / _PINNED, _COMPILE, Path(__file__)]
    return workspace.made_once("libraries", inputs, _make_libraries)


def of_zfxl() -> bytes:
    with tempfile.TemporaryDirectory() as scratch:
        packages = Path(scratch, "packages")
        shutil.copytree(ROOT / "zfxl", packages / "zfxl", ignore=shutil.ignore_patterns(*_NOT_IN_A_BROWSER))
        (packages / "PIL").mkdir()
        (packages / "PIL" / "__init__.py").write_text("__version__ = 'stand-in'\n")
        (packages / "zfxl" / "apps" / "page" / "pillow.py").rename(packages / "PIL" / "Image.py")
        # `zfxl.xlsx` imports the formula engine, which the page never uses.
        (packages / "formualizer.py").touch()
        node.run_python(_COMPILE, work=Path(scratch))
        return _packed(_files(packages, "/packages/"))


def compressed(data: bytes) -> bytes:
    """The header of `gzip.compress` depends on the version of Python, which would change the page's hash."""
    buffer = io.BytesIO()
    with gzip.GzipFile(fileobj=buffer, mode="wb", compresslevel=8, mtime=0) as file:
        file.write(data)
    return buffer.getvalue()


def _make_libraries(folder: Path) -> None:
    pyodide, packages = node.modules() / "pyodide", folder / "packages"
    print("Assembling Python for the page…", file=sys.stderr)
    pinned.pip(_PINNED, "install", "--no-compile", "--target", packages, *_PLATFORM, _PLATFORM_ONLY)
    (folder / "notices.json").write_text(json.dumps(notices.of_packages(packages)[0]))
    with zipfile.ZipFile(pyodide / "python_stdlib.zip") as archive:
        archive.extractall(folder / "stdlib")
    pinned.leave_out(folder, _LEFT_OUT)
    node.run_python(_COMPILE, work=folder)
    lock = json.loads((pyodide / "pyodide-lock.json").read_bytes())
    runtime = {
        "pyodide.asm.wasm": (pyodide / "pyodide.asm.wasm").read_bytes(),
        "pyodide-lock.json": json.dumps({**lock, "packages": {}}).encode(),
        "python_stdlib.zip": _stored(_files(folder / "stdlib")),
    }
    (folder / "archive").write_bytes(_packed(runtime | _files(packages, "/packages/")))


def _files(folder: Path, prefix: str = "") -> dict[str, bytes]:
    names = sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
    return {prefix + name: (folder / name).read_bytes() for name in names}


def _stored(files: Mapping[str, bytes]) -> bytes:
    """A zip without compression, because the archive as a whole compresses better."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = _UNIX
            archive.writestr(entry, data)
    return buffer.getvalue()


def _packed(files: Mapping[str, bytes]) -> bytes:
    """A line with the size of each file by its path, and then the files. `web/archive.ts` reads it."""
    index = json.dumps({path: len(data) for path, data in files.items()})
    return compressed(b"".join([index.encode(), b"\n", *files.values()]))
