"""The catalogue of worksheet functions. Every host and the reference page derive from `CATALOGUE`."""

import pkgutil
from importlib import import_module

from zfxl.formulas import families, format2
from zfxl.formulas.catalogue import CATALOGUE, Formula, Refused

# Importing a family declares its functions.
FAMILIES = (
    *(import_module(f"{families.__name__}.{module.name}") for module in pkgutil.iter_modules(families.__path__)),
    format2.functions,
)

__all__ = ["CATALOGUE", "FAMILIES", "Formula", "Refused"]
