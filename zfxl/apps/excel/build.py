"""Builds zfxl.xlam from the catalogue, without Excel."""

import itertools
import site
import sys
import tempfile
import textwrap
from collections.abc import Iterable
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from xml.sax.saxutils import escape

from lxml import etree
from pyopenvba import ExcelFile

from zfxl.apps.desktop import COPY_PREFIX
from zfxl.apps.libreoffice import SERVICE
from zfxl.apps.shared import building
from zfxl.formulas import CATALOGUE, Formula
from zfxl.formulas.arguments import Argument
from zfxl.kinds import PURPOSES, by_group, guide
from zfxl.xlsx.package import Package

_SOURCES = Path(__file__).with_name("vba")
_RIBBON_PART = "customUI/customUI14.xml"
_RIBBON_RELATIONSHIP = "http://schemas.microsoft.com/office/2007/relationships/ui/extensibility"


@dataclass(frozen=True)
class Folders:
    """Where the add-in finds pythonw.exe, xlwings's DLLs and the templates: absolute, or `beside` the add-in."""

    python: str
    dll: str
    templates: str
    beside: bool = False

    @classmethod
    def of_this_python(cls) -> "Folders":
        return cls(str(Path(sys.executable).parent), str(dll_path(64).parent), str(building.workbooks_folder()))


def dll_path(bits: int) -> Path:
    """pip puts the DLLs at the top of the environment, or of the user's own packages."""
    name = f"xlwings{bits}-{version('xlwings')}.dll"
    places = [Path(folder, name) for folder in (sys.prefix, site.getuserbase())]
    return next((place for place in places if place.exists()), places[0])


def server_command() -> str:
    return rf'".\pythonw.exe" {" ".join(building.isolation_flags())} -m zfxl.apps.excel.server $(CLSID)'


def modules(folders: Folders) -> dict[str, str]:
    """The source of each VBA module."""

    def folder(path: str) -> str:
        return "ThisWorkbook.Path & " + _literal("\\" + path) if folders.beside else _literal(path)

    values = {
        "functions": "".join(map(_wrapper, CATALOGUE.values())),
        "descriptions": "\n".join(map(_description, CATALOGUE.values())),
        # A line holds 1,023 characters.
        "names": ' & " " & _\n        '.join(map(_literal, textwrap.wrap(" ".join(CATALOGUE), 500))),
        "uno_prefix": f"{SERVICE}.",
        "xlwings": version("xlwings"),
        "command": _literal(server_command()),
        "guide": _guide(),
        "python_options": _literal(" ".join(building.isolation_flags())),
        "copy_prefix": _literal(COPY_PREFIX),
        "python": folder(folders.python),
        "dll": folder(folders.dll),
        "templates": folder(folders.templates),
    }
    sources = sorted([*_SOURCES.glob("*.bas"), *_SOURCES.glob("*.cls")])
    return {source.stem: building.fill(source, **values).replace("\n", "\r\n") for source in sources}


def build(folders: Folders) -> bytes:
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "zfxl.xlam")
        with ExcelFile.create_new(path) as addin:
            for name, source in modules(folders).items():
                if name in addin.module_names():
                    addin.set_module(name, source)
                else:
                    addin.vba_project().add_module(name, source)
            addin.vba_project().delete_module("Module1")
            addin.save()
        package = Package(path.read_bytes(), path.name)
    _add_ribbon(package)
    for author in package.xml("docProps/core.xml").iter("{*}creator", "{*}lastModifiedBy"):
        author.text = "zfxl"
    return package.to_bytes()


def _guide() -> str:
    """A statement for each line of the text, because a single statement may have only 25 lines."""
    *lines, last = guide()
    pieces = [f"{_literal(line)} & vbLf" if line else "vbLf" for line in lines]
    return "\n".join(f"    guide = guide & {piece}" for piece in [*pieces, _literal(last)])


def _add_ribbon(package: Package) -> None:
    def buttons(use: str, folder: str, kinds: Iterable[str]) -> str:
        return "".join(
            building.fill(
                _SOURCES / "button.xml",
                id=f"{use}_{kind}",
                file=folder + kind,
                label=escape(PURPOSES[kind].label),
                question=escape(PURPOSES[kind].question),
            )
            for kind in kinds
        )

    blank = (buttons("new", "blank\\", kinds) for kinds in by_group().values())
    groups = "".join(
        f'<group id="zfxlNew{number}" label="{escape(label)}">{inside}</group>'
        for number, (label, inside) in enumerate(zip(by_group(), blank, strict=True))
    )
    ribbon = building.fill(_SOURCES / "ribbon.xml", groups=groups, examples=buttons("example", "", PURPOSES))
    package.parts[_RIBBON_PART] = ribbon.encode()
    links = package.xml("_rels/.rels")
    etree.SubElement(links, str(links[0].tag), Id="zfxlRibbon", Type=_RIBBON_RELATIONSHIP, Target=_RIBBON_PART)


def _parameter(argument: Argument) -> str:
    declared = f"ByVal {argument.vba_name} As Variant"
    return f"Optional {declared}" if argument.optional else declared


def _wrapper(formula: Formula) -> str:
    return building.fill(
        _SOURCES / ("function_with_rest.txt" if formula.rest else "function.txt"),
        name=formula.name,
        parameters=", ".join(map(_parameter, formula.arguments)),
        arguments=", ".join(argument.vba_name for argument in formula.arguments),
        rest=formula.rest.name if formula.rest else "",
    )


def _description(formula: Formula) -> str:
    helps = ",".join(f" _\n        {_literal(argument.help)}" for argument in formula.all_arguments)
    return f'    Describe "{formula.name}", {_literal(formula.help)}, Array({helps})'


def _literal(text: str) -> str:
    """A VBA expression for any text, in ASCII, since the project's code page cannot hold every user's name."""
    pieces = []
    for plain, run in itertools.groupby(text, key=lambda character: " " <= character <= "~"):
        characters = "".join(run)
        if plain:
            pieces.append('"' + characters.replace('"', '""') + '"')
        else:
            pieces += [f"ChrW({unit})" for unit in memoryview(characters.encode("utf-16-le")).cast("H")]
    # A line holds 1,023 characters.
    return " & _\n        ".join(" & ".join(pieces[at : at + 20]) for at in range(0, len(pieces), 20))
