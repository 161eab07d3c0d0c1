"""Pieces of formulas that every template needs. They give the same text under every locale's separators."""

from collections.abc import Iterable

_LONGEST_LITERAL = 250


def quoted(text: str) -> str:
    """A text literal. Excel allows 255 characters in one, so a longer text is joined from several."""
    pieces = [text[start : start + _LONGEST_LITERAL] for start in range(0, len(text) or 1, _LONGEST_LITERAL)]
    return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)


def sentence(pattern: str, **values: str) -> str:
    """`pattern` with each {field} replaced by the value of a formula."""
    parts = []
    for piece in pattern.split("{"):
        field, closed, text = piece.partition("}")
        parts += [values.get(field, field), quoted(text)] if closed else [quoted(piece)]
    return "&".join(part for part in parts if part != '""')


def percent(value: str) -> str:
    """An input as it was typed: 90%."""
    return f'ROUND(100*{value},10)&"%"'


def bound_percent(bound: str, required: str = "0") -> str:
    """A bound, rounded down, with the decimals it takes to show its nines and that it meets `required`."""
    usual = f"MIN(10,MAX(2,INT(-LOG10(MAX(1-{bound},1E-12)))))"
    decimals = f"IF(AND({bound}>={required},ROUNDDOWN(100*{bound},{usual})<100*{required}-1E-11),10,{usual})"
    return f'FIXED(ROUNDDOWN(100*MIN({bound},1-1E-12),{decimals}),{decimals},TRUE)&"%"'


def bound_shown(bound: str) -> str:
    """For a cell in the style percent4. A bound never shows as 100%."""
    return f"ROUNDDOWN(MIN({bound},0.999999),6)"


def figures(value: str, rounding: str = "ROUNDDOWN", count: int = 4) -> str:
    """Significant figures: rounded down for what is claimed, and up for what must be done."""
    return f"IF({value}=0,0,{rounding}({value},{count - 1}-INT(LOG10(ABS({value})))))"


def yes_or_no(condition: str) -> str:
    return f'IF({condition},"yes","no")'


def position(choice: str, options: Iterable[str]) -> str:
    """Which option a cell holds, from 1, whatever its case, spaces and hyphens; 0 for none."""
    spelt = f'LOWER(SUBSTITUTE(SUBSTITUTE({choice}," ",""),"-",""))'
    tests = (
        f'{n}*({spelt}="{option.lower().replace("-", "").replace(" ", "")}")' for n, option in enumerate(options, 1)
    )
    return f"({'+'.join(tests)})"


def is_among(cell: str, words: Iterable[str]) -> str:
    """Whether a cell holds one of these lower-case words, whatever its case and outer spaces."""
    return f'ISNUMBER(FIND("|"&LOWER(TRIM({cell}))&"|","|{"|".join(words)}|"))'
