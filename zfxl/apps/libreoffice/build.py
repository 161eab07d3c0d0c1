"""Builds the .oxt extension from the catalogue."""

import io
import json
import sys
import zipfile
from itertools import starmap
from pathlib import Path
from xml.sax.saxutils import escape

import zfxl
from zfxl import kinds
from zfxl.apps.libreoffice import IDENTIFIER, SERVICE
from zfxl.apps.shared import building
from zfxl.formulas import CATALOGUE, Formula
from zfxl.formulas.arguments import Argument
from zfxl.formulas.cells import DATE_MARK

_EXTENSION = Path(__file__).with_name("extension")
_PIECES = Path(__file__).with_name("pieces")
#: Each command with its title, in which ~ marks the key. None is a dividing line.
_MENU = (
    ("new", "New from ~Template..."),
    ("import", "~Import a Table..."),
    ("next", "Start ~Next Lot..."),
    None,
    ("report", "Create PDF ~Report..."),
    ("verify", "~Verify a Report..."),
    ("settings", "~Company and Logo..."),
    None,
    ("help", "~Help: Which Method?"),
    ("example", "~Examples..."),
    ("explain", "~Why This Error?"),
    ("selftest", "~Self-Test..."),
)


def worker_command() -> list[str]:
    return [sys.executable, *building.isolation_flags(), "-m", "zfxl.apps.libreoffice.worker"]


def build(command: list[str]) -> bytes:
    """`command` starts the worker."""
    values = {
        "identifier": IDENTIFIER,
        "service": SERVICE,
        "version": zfxl.__version__,
        "methods": "\n".join(map(_method, CATALOGUE.values())),
        "menu": "".join(starmap(_menu_entry, enumerate(_MENU, 10))),
        "functions": "".join(map(_description, CATALOGUE.values())),
    }
    functions = {name: {"variadic": bool(f.rest), "single": f.gives_one_value} for name, f in CATALOGUE.items()}
    settings = {"service": SERVICE, "command": command, "functions": functions, "date_mark": DATE_MARK}
    settings["menu_command"] = [*command[:-1], "zfxl.apps.libreoffice.menu"]
    settings |= {"workbooks": str(building.workbooks_folder()), "guide": "\n".join(kinds.guide())}
    settings["templates"] = {kind: purpose.in_a_list for kind, purpose in kinds.PURPOSES.items()}
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for source in sorted(_EXTENSION.rglob("*.*")):
            if "__pycache__" not in source.parts:
                archive.writestr(source.relative_to(_EXTENSION).as_posix(), building.fill(source, **values))
        archive.writestr("pythonpath/zfxl_calc/settings.json", json.dumps(settings, indent=1))
    return buffer.getvalue()


def _menu_entry(number: int, entry: tuple[str, str] | None) -> str:
    """LibreOffice orders the entries by their names, as text."""
    url, title = (f"service:org.zfxl.Menu?{entry[0]}", entry[1]) if entry else ("private:separator", "")
    return building.fill(_PIECES / "menu_entry.xml", number=number, url=url, title=title)


def _method(formula: Formula) -> str:
    types = [*map(_type, formula.arguments), *(["sequence<any>"] if formula.rest else [])]
    parameters = ", ".join(f"[in] {kind} p{n}" for n, kind in enumerate(types))
    # An array only where one may be needed: text in it compares unequal to everything, and it upsets nested IFs.
    result = "any" if formula.gives_one_value else "sequence< sequence<any> >"
    return f"        {result} {formula.name}({parameters});"


def _type(argument: Argument) -> str:
    if argument.kind.layout == "cells":
        return "com::sun::star::table::XCellRange"
    # LibreOffice takes exactly the arguments of type any to be optional. It makes a single value a range of one cell.
    return "any" if argument.optional else "sequence< sequence<any> >"


def _description(formula: Formula) -> str:
    parameters = (
        building.fill(_PIECES / "parameter.xml", node=f"p{n}", name=argument.name, help=escape(argument.help))
        for n, argument in enumerate(formula.all_arguments)
    )
    return building.fill(
        _PIECES / "function.xml", name=formula.name, help=escape(formula.help), parameters="".join(parameters)
    )
