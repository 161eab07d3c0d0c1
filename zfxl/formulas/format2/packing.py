"""Many numbers as one text, which a sheet takes apart with MID and VALUE.

An array formula would do the same in one call, but LibreOffice recalculates those on opening, so without the add-in a
mailed workbook would lose its charts. The numbers have no decimal mark, so every locale reads them alike.
"""

from collections.abc import Iterable
from decimal import Decimal
from itertools import islice

FIELD_WIDTH = 22
#: A cell holds 32,767 characters.
MOST_VALUES = 1400
#: The lines of a sheet that lists a table's rows or components.
MOST_LISTED = 200
# Spreadsheets refuse smaller numbers.
_SMALLEST = 1e-290


def packed(values: Iterable[float | str]) -> str:
    """The first `MOST_VALUES`, to 15 digits. Text leaves its field blank.

    >>> packed([0.95, "", 1200]).split()
    ['95E-2', '12E2']
    """
    return "".join(_field(value).rjust(FIELD_WIDTH) for value in islice(values, MOST_VALUES))


def _field(value: float | str) -> str:
    if isinstance(value, str):
        return ""
    sign, digits, exponent = Decimal(f"{value if abs(value) > _SMALLEST else 0:.14e}").normalize().as_tuple()
    return ("-" if sign else "") + "".join(map(str, digits)) + (f"E{exponent}" if exponent else "")
