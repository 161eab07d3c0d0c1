"""The catalogue of worksheet functions. Every host and the reference page derive from `CATALOGUE`."""

from zfxl.formulas import format2
from zfxl.formulas.catalogue import CATALOGUE, Formula, Refused
from zfxl.formulas.families import (
    acceleration,
    cycles,
    fleets,
    information,
    life,
    measurements,
    passfail,
    plans,
    redundancy,
    sequential,
    series,
    sheets,
    stresses,
)

# Importing a family declares its functions.
FAMILIES = (
    series,
    redundancy,
    passfail,
    measurements,
    plans,
    sequential,
    acceleration,
    life,
    stresses,
    fleets,
    cycles,
    information,
    sheets,
    format2.functions,
)

__all__ = ["CATALOGUE", "FAMILIES", "Formula", "Refused"]
