"""The catalogue of worksheet functions. Every host and the reference page derive from `CATALOGUE`."""

from zfxl.formulas import information, plans, series
from zfxl.formulas.catalogue import CATALOGUE, Formula, Refused

# Importing a family declares its functions.
FAMILIES = (series, plans, information)

__all__ = ["CATALOGUE", "FAMILIES", "Formula", "Refused"]
