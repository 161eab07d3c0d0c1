"""Several stress levels, a known factor and a relative limit. The wear is linear, so the true lives are known."""

import numpy as np
import pytest

from tests.analyses.cases import analysed, assert_cautioned, assert_withheld, caution, cautions, example_rows, numbers
from tests.support import lines, made
from zfxl.methods import degradation

LIVES = {85: (5200, 6100, 7400, 8300), 105: (1700, 2100, 2300, 2900), 125: (590, 720, 800, 1010)}
READ_AT = (0, 400, 800, 1200, 1600)
OF_ALT = "lcb lcb_b_life b_life shape scale mean loglik slope shape_p law_p sample_size failure_count"
LIFE_RESULTS = "lcb_b_life b_life scale mean"
REQUIREMENT = {"mission_time": 8760, "required": 0.9, "confidence": 0.9}


def wear(lives=LIVES):
    units = [(f"{level}-{n}", level, life) for level, own in lives.items() for n, life in enumerate(own)]
    return [[name, t, 30 * t / life, level] for name, level, life in units for t in READ_AT]


def at_use(rows=None, **inputs):
    return analysed("degradation", rows or wear(), **REQUIREMENT | {"use": 55} | inputs)


@pytest.mark.parametrize("model", ["Weibull", "Lognormal", "Exponential"])
@pytest.mark.parametrize("law", ["Arrhenius", "Power", "Exponential"])
def test_exact_linear_wear_gives_the_result_of_alt_on_the_true_crossing_times(law, model):
    inputs = REQUIREMENT | {"use": 55, "law": law, "model": model}
    found = at_use(**inputs)
    lives = analysed("alt", [[life, "F", level] for level, own in LIVES.items() for life in own], **inputs)
    assert found.results == pytest.approx(lives.results, rel=1e-6) and found.verdict == lives.verdict
    assert found.tables["levels"].rows == lives.tables["levels"].rows and set(cautions(lives)) <= set(cautions(found))
    assert found.charts.keys() == {"paths", "probability", "stress"} and "Acceleration" in found.description


def test_a_blank_law_is_arrhenius_and_a_level_may_stand_in_one_row_of_each_unit():
    once = [[*row[:3], row[3] if row[1] == 800 else None] for row in wear()]
    found = at_use(once[::-1])
    assert numbers(found, OF_ALT) == pytest.approx(numbers(at_use(law="Arrhenius"), OF_ALT), rel=1e-6)
    assert (found.verdict, found.check) == ("PASS", "OK") and "use conditions (55 °C)" in found.statement


def test_each_path_s_row_is_what_choosing_it_gives_at_use_conditions():
    rows = [[name, t, value + 1, level] for name, t, value, level in wear()]
    for path, _, life, *_ in at_use(rows).tables["paths"].rows:
        assert life.value == at_use(rows, path=path).results["lcb_b_life"]


def test_the_checks_of_alt_apply():
    rising = at_use(wear({85: LIVES[125], 125: LIVES[85]}), mission_time=100, use=80)
    assert rising.verdict == "FAIL" and "life_rises_with_stress" in cautions(rising)
    assert "law_rejected" in cautions(at_use(wear(LIVES | {105: LIVES[85]})))


def test_a_far_projection_at_the_mildest_level_is_not_hidden_by_the_others():
    assert_cautioned(at_use(wear(LIVES | {65: (21_000, 26_000, 30_000)})), "far_projection", "at 65 °C")


def test_noise_that_rivals_the_scatter_of_the_lives_gives_a_caution():
    rows = wear()
    noise = np.random.default_rng(3).normal(size=len(rows))
    little, much = (
        [[*row[:2], row[2] + size * e, row[3]] for row, e in zip(rows, noise, strict=True)] for size in (0.05, 1)
    )
    assert "readings_too_noisy" not in cautions(at_use(little))
    assert "85 °C" in caution(at_use(much), "readings_too_noisy").text


@pytest.mark.parametrize("path", ["linear", "sqrt", "exponential", "power"])
def test_the_error_of_a_projected_time_is_its_scatter_over_repeated_tests(path):
    units, times = np.repeat(np.arange(4000), 4).tolist(), np.tile([1.0, 2, 3, 4], 4000)
    noise = 0.01 * np.random.default_rng(4).normal(size=times.size)
    x = {"sqrt": np.sqrt(times), "power": np.log(times)}.get(path, times)
    values, limit = (x + noise, 9) if path in ("linear", "sqrt") else (np.exp(x + noise), np.exp(9))
    paths = degradation.project(units, times, values, limit, side="upper", path=path)
    errors = degradation._errors_of_the_logarithms(paths, times, values)
    assert np.median(errors) == pytest.approx(np.log(paths.times).std(), rel=0.04)


@pytest.mark.parametrize(
    ("change", "inputs", "identifier", "quoted"),
    [
        (lambda rows: rows[6].__setitem__(3, 25), {}, "unit_changes_level", "Data row 7 (85-1)"),
        (lambda rows: [row.__setitem__(3, None) for row in rows[5:10]], {}, "blank", "Data row 6 (85-1)"),
        (lambda rows: [row.__setitem__(3, -5) for row in rows[5:10]], {"law": "Power"}, "out_of_range", "Data row 6"),
        (lambda rows: [row.__setitem__(2, 1) for row in rows[20:]], {}, "too_few_levels_degrade", "2 or more"),
        (lambda rows: [row.__setitem__(3, 85) for row in rows], {}, "use_without_levels", "only one"),
        (lambda rows: [row.__setitem__(3, None) for row in rows], {}, "use_without_levels", "no stress"),
        (lambda _: None, {"acceleration": 8}, "factor_beside_levels", "Acceleration factor"),
        (lambda _: None, {"stress_unit": "kN"}, "law_missing", "Life-stress law"),
    ],
)
def test_levels_and_inputs_that_do_not_go_together_give_no_verdict(change, inputs, identifier, quoted):
    rows = wear()
    change(rows)
    assert_withheld(at_use(rows, **inputs), identifier, quoted)


def test_levels_are_never_pooled_while_the_use_level_is_blank():
    found = at_use(use=None)
    assert (found.verdict, found.obstacle.id) == ("CHECK INPUT", "use_level_missing") and "lcb" not in found.results


def test_one_level_gives_the_plain_result_and_says_where_it_applies():
    found = analysed("degradation", [[*row[:3], 85] for row in example_rows("degradation")], law="Arrhenius")
    assert found.results == analysed("degradation").results and "at the test stress (85 °C)" in found.statement


INSPECTED = [[900, "F", 2, 600, "Wear"], [1500, "F", 1, None, "Wear"], [1800, "F", 1, 1500, "Seal"], [2000, "S", 9]]


@pytest.mark.parametrize(
    ("kind", "rows", "inputs"),
    [
        ("degradation", None, {}),
        ("degradation", None, {"model": "Lognormal", "path": "Sqrt"}),
        ("weibull", None, {}),
        ("weibull", None, {"method": "lr", "model": "Lognormal"}),
        ("weibull", INSPECTED, {}),
        ("weibull", INSPECTED, {"failure_mode": "Wear"}),
        ("weibull", [[2000, "S", 20]], {"known_shape": 2}),
    ],
)
def test_a_factor_of_8_multiplies_every_life_by_8_and_is_stated_as_an_assumption(kind, rows, inputs):
    plain = analysed(kind, rows, mission_time=1000, **inputs)
    found = analysed(kind, rows, mission_time=8000, acceleration=8, **inputs)
    for name in plain.results.keys() - {"loglik"}:
        assert found.results[name] == pytest.approx(
            plain.results[name] * (8 if name in LIFE_RESULTS.split() else 1), 1e-6
        )
    for key, columns in {"b_lives": (1, 2), "modes": (3, 4), "paths": (2,)}.items():
        if key in plain.tables:
            before, after = (
                [getattr(row[at], "value", 0) for row in each.tables[key].rows for at in columns]
                for each in (plain, found)
            )
            assert after == pytest.approx(8 * np.array(before), 1e-6)
    assert (
        "assumes an acceleration factor of 8" in found.description["Acceleration"] and "factor of 8" in found.statement
    )
    assert cautions(found) == cautions(plain) and "Acceleration" not in plain.description


def test_an_implausible_factor_gives_a_caution_and_an_error_quotes_the_typed_time():
    assert "acceleration_below_one" in cautions(analysed("weibull", acceleration=0.125))
    assert "700" in analysed("weibull", [[600, "F", 1, 700], *example_rows("weibull")], acceleration=8).problem


INITIAL = {"A": 100, "B": 47, "C": 220, "D": 10, "E": 68}
TO_80_PERCENT = (3000, 3600, 4100, 4700, 5200)
FADING = [
    [name, t, start * (1 - 0.2 * t / life), None]
    for (name, start), life in zip(INITIAL.items(), TO_80_PERCENT, strict=True)
    for t in READ_AT
]
RELATIVE = {"limit": 0.8, "side": "Lower", "limit_type": "Relative"}


def test_a_relative_limit_is_a_fraction_of_each_unit_s_own_earliest_reading():
    found = analysed("degradation", FADING[::-1], **RELATIVE)
    lives = analysed("weibull", [[life, "F"] for life in TO_80_PERCENT], mission_time=1200)
    assert found.results == pytest.approx(lives.results, rel=1e-6) and found.check == "OK"
    assert "80% of the first reading" in found.statement
    rising = [[name, t, 2 * INITIAL[name] - value] for name, t, value, _ in FADING]
    assert analysed("degradation", rising, **RELATIVE | {"limit": 1.2, "side": "Upper"}).results == pytest.approx(
        lives.results, 1e-6
    )


def test_the_usual_slips_with_a_relative_limit_are_caught():
    for slip in ({"limit": 80}, {"limit": -0.2}, {"limit": 0.1, "side": "Upper"}):
        assert_withheld(
            analysed("degradation", FADING, **RELATIVE | slip), "relative_limit_out_of_range", "Failure limit"
        )
    assert_cautioned(
        analysed("degradation", FADING, **RELATIVE | {"limit": 0.2}), "relative_limit_unusual", "loss of 80%"
    )
    assert_cautioned(analysed("degradation", FADING[1:], **RELATIVE), "first_reading_is_late", '"A"', "400 h")
    from_zero = analysed("degradation", wear({85: LIVES[85]}), **RELATIVE | {"limit": 1.5, "side": "Upper"})
    assert_withheld(from_zero, "first_reading_not_positive", "Data row 1")


@pytest.mark.parametrize(
    ("kind", "rows", "inputs", "agreeing"),
    [
        ("degradation", wear(), {"limit": 30, "side": "Upper", "use": 55}, 1),
        ("degradation", FADING, RELATIVE | {"limit": "80%", "acceleration": 8, "mission_time": 9000}, 1),
        ("weibull", example_rows("weibull"), {"acceleration": 8, "mission_time": 4800}, 2),
        ("weibull", example_rows("weibull"), {"acceleration": 8, "mission_time": 4800, "model": "Lognormal"}, 2),
        ("weibull", [[2000, "S", 20]], {"acceleration": 8, "mission_time": 4800, "known_shape": 2}, 2),
    ],
)
def test_the_workbook_passes_its_cross_checks(kind, rows, inputs, agreeing):
    book, named = made(kind, rows, **inputs)
    assert named["verdict"] == "PASS" and "Acceleration" in [row[0] for row in lines(book, "Certificate")]
    assert sum(str(row[-1]).startswith("agrees with") for row in lines(book, "Workings")) == agreeing
