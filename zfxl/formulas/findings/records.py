"""Findings as one text, which a sheet takes apart with FIND and MID.

An array formula would do the same in one call, but LibreOffice recalculates those on opening, so without the add-in a
mailed workbook would lose its results. The text is a run of records, each a key and lettered fields:

    ␞statement␟aWith 90% confidence …␟␞summary.1␟aSample size␟b20␟␞

Saved workbooks look for these keys, so keys and fields may be added, but never changed.
"""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from string import ascii_lowercase

import zfxl
from zfxl.analyses.core import display, fields
from zfxl.analyses.core.analysis import MOST_LISTED
from zfxl.analyses.core.findings import Findings, Table
from zfxl.common import wording
from zfxl.formulas.findings import diagram, plotting

RECORD, FIELD = "␞", "␟"
#: The characters of each number in an array of workings.
NUMBER_WIDTH = 23
#: The rows of a table that come with the main part.
SHORT_TABLE = 12
#: What the certificate has room for, in characters.
CAUTIONS_ROOM, _NOTES_ROOM = 620, 170
_LONGEST_TEXT, _LONGEST_FIELD = 32_000, 4000
_NO_MARKERS = str.maketrans({RECORD: "?", FIELD: "?"})
# Spreadsheets refuse smaller numbers.
_SMALLEST = 1e-280

_OF_THE_TEST = [fields.of(fields.Identification)[name].label for name in fields.OF_THE_TEST]

Record = tuple[str, ...]


def main(found: Findings, choices: Mapping[str, str]) -> str:
    texts = {
        "verdict": found.verdict,
        "headline": found.banner.headline,
        "caption": found.banner.caption,
        "state": found.state,
        "statement": found.statement,
        "check": found.check,
        "cautions": _for_the_customer(found),
        "fingerprint": found.fingerprint,
        "title": found.title,
        "version": zfxl.__version__,
    }
    test = [f"{label}: {text.rstrip('.')}." for label, text in found.identification.items() if label in _OF_THE_TEST]
    records: list[Record] = [
        *texts.items(),
        *(
            (f"result.{name}", value if isinstance(value, str) else _number(value))
            for name, value in found.results.items()
        ),
        *((f"choice.{name}", chosen) for name, chosen in choices.items()),
        *((f"note.{key}", text) for key, text in found.notes.items()),
        *((f"about.{label}", text) for label, text in found.description.items()),
        ("about.Notes", _in_two_lines(found.identification.get("Notes", ""))),
        ("about.Test", _in_two_lines(" ".join(test))),
        *_numbered("identification", _identification(found).items()),
        *_numbered("summary", found.summary.items()),
    ]
    for key, chart in found.charts.items():
        records += ((f"chart.{key}.{piece}", *values) for piece, *values in plotting.pieces(chart))
    for key, table in found.tables.items():
        records += _table(key, table, SHORT_TABLE)
    return _text(records)


def listing(found: Findings, key: str) -> str:
    if (table := found.tables.get(key)) is None:
        return RECORD
    rows = min(len(table.rows), MOST_LISTED)
    while _length(text := _text([*_table(key, table, rows), (f"{key}.cut", _cut_short(table, rows))])) > _LONGEST_TEXT:
        rows -= 10
    return text


def block_diagram(found: Findings, part: str) -> str:
    return _text(diagram.pieces(found.structure, diagram.CANVASES[part]) if found.structure else ())


def workings(found: Findings) -> str:
    arrays = ((key, "".join(map(_number, values.tolist()))) for key, values in found.workings.items())
    return "".join(f"{RECORD}{key}{FIELD}a{numbers}{FIELD}" for key, numbers in arrays) + RECORD


def _text(records: Iterable[Record]) -> str:
    def lettered(values: list[str]) -> Iterator[str]:
        for letter, value in zip(ascii_lowercase, values, strict=False):
            yield FIELD + letter + display.shortened(value, _LONGEST_FIELD).translate(_NO_MARKERS)

    return "".join(f"{RECORD}{key}{''.join(lettered(values))}{FIELD}" for key, *values in records) + RECORD


def _length(text: str) -> int:
    """As Excel counts it, to which an emoji is two characters."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def _numbered(key: str, rows: Iterable[Iterable[str]]) -> Iterator[Record]:
    return ((f"{key}.{number}", *row) for number, row in enumerate(rows, 1))


def _table(key: str, table: Table, rows: int) -> list[Record]:
    shown, chosen = table.rows[:rows], 0 if table.chosen is None else table.chosen + 1
    return [(f"{key}.size", str(len(shown)), str(chosen)), (f"{key}.0", *table.headings), *_numbered(key, shown)]


def _cut_short(table: Table, rows: int) -> str:
    length = max(table.length, len(table.rows))
    return f"This list shows the first {rows} of {length} rows. The results use all of them." if rows < length else ""


def _identification(found: Findings) -> dict[str, str]:
    """The certificate has room for eight short lines."""
    named = {label: text for label, text in found.identification.items() if label not in ("Notes", *_OF_THE_TEST)}
    if "Report number" in named and "Revision" in named:
        named["Report number"] += f", revision {named.pop('Revision')}"
    return named


def _in_two_lines(text: str) -> str:
    rest = " The PDF report has the rest."
    return text if len(text) <= _NOTES_ROOM else display.shortened(text, _NOTES_ROOM - len(rest)) + rest


def _for_the_customer(found: Findings) -> str:
    """Without the advice to the operator."""
    texts = [wording.capitalised(caution.text) for caution in found.cautions]
    kept, rest = len(texts), ""
    while len(" ".join(texts[:kept]) + rest) > CAUTIONS_ROOM:
        kept -= 1
        rest = (
            f" Not printed here: {display.counted(len(texts) - kept, 'further caution')}. Ask for the Workings sheet."
        )
    return (" ".join(texts[:kept]) + rest).strip() or ("None." if found.has_result else "")


def _number(value: float) -> str:
    """With every digit and no decimal mark, so that every locale reads it alike.

    >>> _number(0.95), _number(-1200.0)
    ('+00000000000000095E-002', '-00000000000012000E-001')
    """
    sign, digits, exponent = Decimal(repr(value if abs(value) > _SMALLEST else 0.0)).as_tuple()
    return f"{'+-'[sign]}{''.join(map(str, digits)):0>17}E{exponent:+04}"
