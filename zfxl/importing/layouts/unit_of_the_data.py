"""The unit of the times, or of the measured values. Nothing is converted, so there must be only one."""

import re

from zfxl.analyses.core.analysis import Analysis
from zfxl.common.problem import Problem
from zfxl.importing.layouts import limits, service_dates
from zfxl.importing.layouts.extract import Extract
from zfxl.importing.layouts.values import IN_TIME
from zfxl.importing.questions import Answer, Choice, Decision, Question
from zfxl.importing.words import contents, units

_USUAL = {"h": "Hours", "min": "Minutes", "days": "Days", "months": "Months", "cycles": "Cycles", "km": "Kilometres"}
_LISTS = ("first_times", "second_times")
_A_LOGARITHM, _LARGEST_LOGARITHM = re.compile(r"(?:log|ln|lg)(?![a-z])", re.IGNORECASE), 25


def find(extract: Extract, analysis: Analysis) -> str:
    """A time unit that the file does not state is asked for. A command line keeps the template's own."""
    stated, given = _stated(extract), extract.options.time_unit
    extract.only_unit(
        "times and the workbook's", (stated, given or "", "h" * (analysis.fixed_unit == "h")), units.time_unit
    )
    at = next((at for at, name in extract.match.uses.items() if name in (*IN_TIME, *_LISTS)), None)
    at = extract.match.positions.get("values") if at is None and analysis.kind in ("alt", "degradation") else at
    has_own_unit = extract.match.layout.units_vary_by_row or analysis.fixed_unit not in ("", "h")
    if stated or at is None or has_own_unit or extract.match.heading(at).has("trial"):
        return stated
    if not given:
        choices = [Choice(label, Answer("time-unit", unit)) for unit, label in _USUAL.items()]
        text = f"{extract.path}: the table does not state the unit of its times. Which is it?"
        typed = "" if analysis.fixed_unit else "time-unit"
        offered = choices[:1] if analysis.fixed_unit else choices
        extract.ask(
            Question(text, offered, "hours were assumed", is_routine=True, to_type=typed, id="time_unit_missing")
        )
        extract.notes.append(Decision("The table does not state a time unit. If it is not hours, add --time-unit."))
    return given or ""


def _stated(extract: Extract) -> str:
    """From the cells, the heading, the row beneath it, or a column of its own."""
    found = extract.match
    if found.layout.units_vary_by_row:
        return ""
    if extract.has("cycles") and units.is_multiple(extract.heading("cycles").text):
        extract.cautions.append(f"{found.title(found.positions['cycles'])} was read as single cycles")
    _caution_about_logarithms(extract)
    if extract.has(service_dates.END.name):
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
    extract.only_unit("times", named, units.time_unit)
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
    named = ([unit for unit in group if not contents.is_missing(unit)] for group in (stated, beneath, asides))
    return extract.only_unit("values", next(filter(None, named), ()))
