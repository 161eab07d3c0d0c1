"""A page's drawing commands. pypdf's own parser is too slow for a report of hundreds of pages."""

import codecs
import re
from collections.abc import Iterator
from typing import NamedTuple

#: Starts the name with which each text is marked.
TAG = "/zfxl."
#: Stands for whatever cannot be read, and for all that follows it.
UNREADABLE = "?"
# It is strict, so that commands which are equal here are equal to every PDF reader.
_TOKEN = re.compile(
    rb"""(?:[\ \t\r\n\f\0]++|%[^\r\n]*+)*+(?:
        (?P<text>\((?:\\.|[^\\()]|\((?:\\.|[^\\()])*+\))*+\))
      | (?P<bracket><<|>>|[\[\]])
      | (?P<hexadecimal><[0-9A-Fa-f\ \r\n]*+>)
      | (?:
            (?P<number>[-+]?+(?:\d++\.?+\d*+|\.\d++))
          | (?P<name>/[^\s\0()<>\[\]{}/%]*+|true|false|null)
          | (?P<operator>BI\s.*?\sEI|(?!BI\s)[A-Za-z'"][A-Za-z01*]*+)
        )(?![^\ \t\r\n\f\0()<>\[\]/%])
      | (?P<end>\Z)
    )""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(rb"\\(?:([0-7]{1,3})|(.))", re.DOTALL)
_CONTROLS = {b"n": b"\n", b"r": b"\r", b"t": b"\t", b"b": b"\b", b"f": b"\f", b"\n": b""}


class Operation(NamedTuple):
    operator: str
    #: A name or a bracket is a `str`, and a text is the codes of its letters.
    operands: list[float | str | bytes]


def of(drawing: bytes) -> Iterator[Operation]:
    r"""
    >>> list(of(rb"/F1 9.5 Tf [(a\051) 20 <62>] TJ"))[1]
    Operation(operator='TJ', operands=['[', b'a)', 20.0, b'b', ']'])
    """
    operands: list[float | str | bytes] = []
    at = 0
    while token := _TOKEN.match(drawing, at):
        at, kind = token.end(), token.lastgroup or ""
        found = token[kind]
        if kind == "number":
            operands.append(float(found))
        elif kind == "operator":
            yield Operation(found[:20].split()[0].decode(), operands)
            operands = []
        elif kind in ("name", "bracket"):
            operands.append(found.decode("latin-1"))
        elif kind == "text":
            operands.append(_ESCAPE.sub(_unescaped, found[1:-1]))
        elif kind == "hexadecimal":
            digits = b"".join(found[1:-1].split())
            operands.append(codecs.decode(digits + b"0" * (len(digits) % 2), "hex"))
        elif kind == "end":
            return
    yield Operation(UNREADABLE, operands)


def _unescaped(escape: re.Match[bytes]) -> bytes:
    return bytes([int(escape[1], 8) % 256]) if escape[1] else _CONTROLS.get(escape[2], escape[2])
