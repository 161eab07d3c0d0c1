"""Which template a workbook is, and in which format."""

from zfxl.analyses.core.analysis import Analysis
from zfxl.analyses.registry import ANALYSES
from zfxl.common.problem import Problem
from zfxl.kinds import FORMAT_VERSION
from zfxl.xlsx import Book


def recognise(book: Book) -> tuple[Analysis, int]:
    if not book.is_template:
        raise Problem(
            f"{book.name} was not made from a zfxl template. Import its table into a template first, or type the data "
            "into a blank template.",
            id="not_a_template",
        )
    stated = book.package.properties()
    # Excel's Document Inspector removes the properties.
    kind = stated.get("zfxl template") or _kind_by_its_names(book)
    number = stated.get("zfxl format", "").partition(".")[0]
    version = int(number) if number.isdecimal() else _format_by_its_names(book)
    if kind not in ANALYSES or version > FORMAT_VERSION:
        raise Problem(
            f"{book.name} was made by a newer version of zfxl. Install the newest version.", id="newer_format"
        )
    return ANALYSES[kind], version


def _kind_by_its_names(book: Book) -> str:
    def names(kind: str) -> set[str]:
        return {*ANALYSES[kind].every_input, *ANALYSES[kind].columns, *ANALYSES[kind].results}

    present = {name for scope, name in book.defined_names if scope is None}
    return max(ANALYSES, key=lambda kind: (len(names(kind) & present), -len(names(kind))))


def _format_by_its_names(book: Book) -> int:
    return 3 if book.definition("_inputs") else 2 if book.definition("_headline") else 1
