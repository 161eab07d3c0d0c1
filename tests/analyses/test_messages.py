"""A message's meaning is in its identifier and its severity, whatever its words are."""

import ast
import re
from dataclasses import replace

import pytest

from tests.analyses.cases import analysed, cautions, submission
from tests.support import ROOT
from zfxl.analyses.core import running, stored_cautions
from zfxl.analyses.core.analysis import Stop
from zfxl.analyses.registry import ANALYSES
from zfxl.common import messages, time_units
from zfxl.common.messages import Caution, Error, ToDo
from zfxl.importing.words import units

SEVERITIES = {"Error": "error", "ToDo": "to do", "Caution": "caution", "found.caution": "caution"}


def declared():
    """The identifier and the severity of each message and refusal in the source."""
    for path in (ROOT / "zfxl").rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text("utf-8"))):
            severity = isinstance(call, ast.Call) and SEVERITIES.get(ast.unparse(call.func))
            if severity and isinstance(call.args[0], ast.Constant):
                yield call.args[0].value, severity
            elif isinstance(call, ast.Call) and ast.unparse(call.func) in ("Refusal", "Unreadable"):
                named = (each.value for each in call.keywords if each.arg == "id")
                yield from ((value.value, "error") for value in named if isinstance(value, ast.Constant))


def test_an_identifier_has_one_severity_and_no_released_one_is_gone():
    present = set(declared())
    assert all(re.fullmatch(r"[a-z][a-z0-9_]+", identifier) for identifier, _ in present)
    assert len(dict(present)) == len(present)
    # Add each new identifier to this file. Programs filter on them, so never remove one.
    released = (ROOT / "tests" / "saved" / "messages.txt").read_text("utf-8").splitlines()
    assert sorted(f"{severity}: {identifier}" for identifier, severity in present) == released


@pytest.mark.parametrize(
    ("message", "state"), [(Error("a", "Next: wait."), "stop"), (ToDo("b", "all is wrong."), "to do")]
)
def test_the_severity_decides_and_not_the_words(message, state):
    def analyse(case, found):
        raise Stop(message)

    found = running.run(replace(ANALYSES["cycles"], analyse=analyse), submission("cycles"))
    assert (found.state, found.obstacle) == (state, message)


def test_a_name_that_reads_like_advice_stays_in_the_customers_text():
    rows = [["Rev. Type A", 50, 900, 2, 0]] * 2 + [["B", 50, 900, 2, 0]]
    assert '"Rev. Type A"' in analysed("series", rows).cautions[0].text
    uneven = [["No. Use 1", 9000, 30], ["B", 9000, 1], ["C", 9000, 1]]
    (caution,) = analysed("mtbf", uneven, required_mtbf=100).cautions
    assert (caution.id, caution.advice) == ("units_differ", "") and '"No. Use 1"' in caution.text


@pytest.mark.parametrize(
    "caution", [stored_cautions.STATUS_AS_NUMBERS, stored_cautions.about_the_import('"No. Check it" was left out')]
)
def test_a_stored_caution_is_read_back_whole(caution):
    assert stored_cautions.read(caution.wording) == caution


@pytest.mark.parametrize("message", [Error("a", "It is wrong."), ToDo("b", "fill it in."), Caution("c", "mind this.")])
def test_a_saved_check_line_gives_its_severity(message):
    assert messages.severity_of(str(message)) == message.severity and messages.severity_of("OK") is None


@pytest.mark.parametrize(
    ("unit", "hours"),
    [
        *((unit, 1) for unit in ("h", "Stunden", "Stunde", "Std.", "heure", "hora", "моточасов")),
        *((unit, 24) for unit in ("Tagen", "Tag", "dias", "días", "суток")),
        *((unit, 730.5) for unit in ("месяцев", "Monaten", "Monat")),
        *((unit, 8766) for unit in ("y", "années", "год")),
        ("semanas", 168),
    ],
)
def test_an_implausible_duration_is_noticed_in_every_spelling(unit, hours):
    def noticed(years):
        time = years * 8766 / hours
        found = analysed("series", [["a", 30, time, 2, 0]], mission_time=time / 2, time_unit=unit)
        return cautions(found)

    assert (noticed(9), noticed(1)) == (["duration_too_long"], [])


@pytest.mark.parametrize("unit", ["cycles", "km", "1000 h", "fortnights", ""])
def test_other_units_have_no_length_in_hours(unit):
    assert time_units.hours_in(unit) is None


def test_the_import_knows_the_same_units_except_those_that_are_ambiguous_as_headings():
    assert [units.time_unit(text) for text in ("Stunde", "месяцев", "y", "Monat")] == ["hours", "months", None, None]
