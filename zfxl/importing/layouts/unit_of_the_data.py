"""The unit of the times, or of the measured values. Nothing is converted, so there must be only one."""

import re

from zfxl.common.problem import Problem
from zfxl.importing.layouts import limits, service_dates
from zfxl.importing.layouts.extract import Extract
from zfxl.importing.layouts.values import IN_TIME
from zfxl.importing.words import contents, units

_A_LOGARITHM, _LARGEST_LOGARITHM = re.compile(r"(?:log|ln|lg)(?![a-z])", re.IGNORECASE), 25


def find(extract: Extract) -> str:
    """From the cells, the heading, the row beneath it, or a column of its own."""
    found = extract.match
    if found.layout.units_vary_by_row:
        return ""
    if extract.has("cycles") and units.is_multiple(extract.heading("cycles").text):
        extract.cautions.append(f"{found.title(found.positions['cycles'])} was read as single cycles")
    _caution_about_logarithms(extract)
    if extract.has(service_dates.START.name):
        return service_dates.UNIT
    if "time_unit" in extract.inputs:
        return str(extract.inputs.pop("time_unit"))
    if extract.has("values") and all(column.name != "times" for column in extract.columns):
        return _of_the_values(extract)
    places = [found.positions[name] for name in IN_TIME if extract.has(name) and name != "failure_time"]
    if not places:
        return ""
    named = [units.of_heading(found.heading(at)) for at in places]
    # "hrs" and "hours" are the templates' own unit.
    stated = [unit for at, unit in extract.cell_units.items() if found.uses.get(at) in IN_TIME]
    named += ["h" if units.time_unit(unit) == "hours" else unit for unit in stated]
    if len({units.time_unit(unit) for unit in named} - {None}) > 1:
        raise Problem(
            f"{extract.path}: its times are in {' and in '.join(filter(None, named))}, and nothing is converted. Use "
            "one unit.",
            id="mixed_units",
        )
    for unit in (found.heading(places[0]).aside, *(str(cell) for cell in extract.unit_row[places[0] : places[0] + 1])):
        if units.is_total(unit) and not (extract.has("failed_at") or "layout" in extract.inputs):
            raise Problem(
                f"{extract.path}: the time column is a total ({unit}). Give the time of each unit instead.",
                id="time_is_a_total",
            )
    beneath = [text.strip("()[]") for text in contents.texts_under(places[0], [extract.unit_row])]
    constant = [texts.pop() for at in found.free if len(texts := set(extract.texts(at).values())) == 1]
    beside = [text for text in constant if text.isalpha() and len(text) > 1]
    return next(filter(None, [*filter(units.time_unit, beneath), *named, *filter(units.time_unit, beside)]), "")


def _caution_about_logarithms(extract: Extract) -> None:
    """Fatigue data are often kept so. "Log hours" may also be the hours in a logbook, which are larger."""
    found = extract.match
    for at in (found.positions[name] for name in ("times", "cycles", "stress", "stress2") if extract.has(name)):
        are_small = all(abs(contents.number_in(text) or 0) < _LARGEST_LOGARITHM for text in found.texts(at))
        if are_small and _A_LOGARITHM.match(found.heading(at).text):
            extract.cautions.append(f"{found.in_words(at)} appears to hold logarithms, which were not converted")


def _of_the_values(extract: Extract) -> str:
    found = extract.match
    places = [at for at, name in found.uses.items() if name == "values"]
    beneath = [text.strip("()[]") for at in places for text in contents.texts_under(at, [extract.unit_row])]
    asides = [limits.IN_A_HEADING.sub("", found.heading(at).aside).strip(" ,;") for at in places]
    stated = [unit for at, unit in extract.cell_units.items() if at in found.numeric]
    for group in (stated, beneath, asides):
        if len(named := list(dict.fromkeys(unit for unit in group if not contents.is_missing(unit)))) > 1:
            raise Problem(
                f"{extract.path}: its values are in {' and in '.join(named)}. Use one unit in the table.",
                id="mixed_units",
            )
        if named:
            return named[0]
    return ""
