"""One mode must give what the same data give when the other failures are typed as suspensions."""

import pytest

import zfxl
from tests.analyses.cases import analysed, assert_withheld, cautions, numbers

WEAR = [[time, "F", 1, None, "Wear"] for time in (1750, 1940, 2110, 2290)]
SEALS = [[300, "F", 1, None, "Seal"], [1000, "F", 2, 800, "seal "], [200, "F", 1, 0, "Seal"]]
RUNNING = [[2400, "S", 14]]
RESULTS = "lcb lcb_b_life shape scale failure_count"


def test_other_modes_are_suspensions_when_they_were_last_known_to_work():
    found = analysed("weibull", WEAR + SEALS + RUNNING, failure_mode="wear")
    by_hand = analysed("weibull", [*WEAR, [300, "S"], [800, "S", 2], *RUNNING])
    assert numbers(found, RESULTS) == pytest.approx(numbers(by_hand, RESULTS))
    assert 'for the failure mode "Wear" only' in found.statement and "covers only" in found.description["Test data"]
    (name, failures, shape, _, bound), seals = found.tables["modes"].rows
    assert (name, failures, seals[:2]) == ("Wear", "4", ("Seal", "4"))
    assert [float(shape), float(bound)] == pytest.approx(numbers(by_hand, "shape lcb_b_life"), 2e-3)


def test_with_no_mode_chosen_every_failure_counts():
    found = analysed("weibull", WEAR + SEALS + RUNNING)
    assert found.results == analysed("weibull", [row[:4] for row in WEAR + SEALS + RUNNING]).results


def test_a_mode_that_is_absent_or_blank_is_named():
    assert_withheld(
        analysed("weibull", WEAR + SEALS, failure_mode="Ware"),
        "unknown_failure_mode",
        "Failure mode to analyse",
        '"Wear", "Seal"',
    )
    assert_withheld(analysed("weibull", failure_mode="Wear"), "unknown_failure_mode")
    assert_withheld(analysed("weibull", [*WEAR, [90, "F"]], failure_mode="Wear"), "blank", "Data row 5")


@pytest.mark.parametrize("name", ["Wears", "Seal + wear", "Unknown"])
def test_a_failure_that_may_be_of_the_chosen_mode_is_cautioned(name):
    assert analysed("weibull", WEAR + SEALS + RUNNING, failure_mode="Wear").check == "OK"
    assert (
        f'failures by "{name}" were counted'
        in analysed("weibull", [*WEAR, [90, "F", 1, None, name]], failure_mode="Wear").check
    )


@pytest.mark.parametrize(("other", "is_doubted"), [("Brg", True), ("BRG.", True), ("Belt", False)])
def test_an_abbreviation_of_the_chosen_mode_has_a_caution(other, is_doubted):
    table = {"times": [2100, 2600, 2900, 600], "status": "F", "mode": ["Bearing"] * 3 + [other]}
    found = zfxl.analyse("weibull", table, failure_mode="Bearing", mission_time=1000, confidence=0.9)
    assert ("similar_failure_modes" in cautions(found)) == is_doubted


@pytest.mark.parametrize(("chosen", "is_cautioned"), [("Seal", True), (None, True), ("Gear", False)])
def test_a_suspension_that_has_a_counted_failure_mode_is_cautioned(chosen, is_cautioned):
    table = {
        "times": [700, 2100, 2600, 2750, 2900, 3000],
        "status": ["S", "F", "F", "F", "F", "S"],
        "mode": ["seal", "Seal", "Seal", "Gear", "Gear", None],
    }
    found = zfxl.analyse("weibull", table, mission_time=1000, confidence=0.9, failure_mode=chosen)
    assert ("mode_on_suspension" in cautions(found)) == ("Data row 1" in found.check) == is_cautioned
