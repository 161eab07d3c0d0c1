"""The fit across the levels, the bound at use conditions, and the verdict."""

from dataclasses import replace
from typing import Any

from zfxl.analyses.alt import model, pictures, words
from zfxl.analyses.alt.inputs import Inputs, Lives
from zfxl.analyses.alt.model import AtLevel, Level
from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case, Stop, attempt
from zfxl.analyses.core.findings import PASSED, Banner, Findings, Table
from zfxl.analyses.shared import plausibility, reliability
from zfxl.analyses.shared.life import life_results
from zfxl.analyses.shared.life.group_plot import Group
from zfxl.analyses.shared.life.life_data import Observed
from zfxl.analyses.shared.life.life_results import Candidate
from zfxl.analyses.weibull.inputs import MODELS
from zfxl.common.messages import ToDo
from zfxl.methods import stress_cautions, stresses
from zfxl.methods.life import Fit
from zfxl.methods.stresses import StressData, StressFit, doubts

ABOUT_THE_LAW = {
    "slope": "Activation energy (eV) or exponent",
    "shape_p": "Test of the common shape, p-value",
    "law_p": "Test of the life-stress law, p-value",
}
_LONGEST_USUAL_YEARS, _MOST_NAMED = 5, 6
_MODEL_REJECTED = Banner("FAIL", "model rejected")


def analyse(case: Case[Inputs, Lives], found: Findings) -> None:
    if case.table is None:
        return
    assess(case, case.table, found)
    plausibility.duration(case, found, case.table.times, _LONGEST_USUAL_YEARS)
    if case.inputs.law2 is not None and case.inputs.use2 is None:
        raise Stop(ToDo("second_use_level_missing", f"fill in {case.title('use2')}."))


def assess(case: Case[Inputs, Lives], table: Lives, found: Findings, limited_to: str = "") -> None:
    """`limited_to` follows the use conditions in the statement."""
    inputs = case.inputs
    data = model.data_of(case, table)
    observed = Observed.of(table)
    observed.record(found)
    fit = stresses.fit(data, inputs.model)
    tests = {"shape_p": stresses.shape_p(data, inputs.model), "law_p": stresses.law_p(data, inputs.model)}
    found.record(shape=fit.shape, slope=fit.slope, slope2=fit.slope2, loglik=fit.loglik, **tests)
    found.notes["slopes"] = _about_the_slopes(case, data, fit)
    found.conclude(found.notes["slopes"], None)
    use = [at for at in (inputs.use, inputs.use2)[: len(data.laws)] if at is not None]
    if len(use) == len(data.laws):
        _at_use(case, data, observed, use, found, limited_to)
        for doubt in doubts.of_the_conditions(data, *use):
            found.add(doubt)
    found.summarise(_summary(data, fit, found))
    _caution(case, data, fit, found)


def _at_use(
    case: Case[Inputs, Lives], data: StressData, observed: Observed, use: Level, found: Findings, limited_to: str
) -> None:
    inputs, at_use = case.inputs, model.fit_at(data, case.inputs.model, use)
    scope = f" under use conditions ({model.name_of(inputs, use)}){limited_to}"
    levels = [
        Group(
            model.name_of(inputs, level),
            observed.where(data.level_of_row == at),
            model.fit_at(data, inputs.model, level),
        )
        for at, level in enumerate(data.levels.tolist())
    ]
    life_results.record(case, found, at_use)
    life_results.conclude_with_the_estimate(case, found, scope)
    found.tables["levels"] = _levels(case, levels, at_use)
    bound = None if inputs.confidence is None else AtLevel(data, inputs, use, inputs.confidence)
    if bound:
        _conclude(case, bound, found, scope)
        found.tables["b_lives"] = life_results.b_lives(case, at_use, bound, "B-lives at use conditions")
        found.description = _description(case, bound, observed)
    life_results.summarise(case, found, at_use)
    pictures.add(case, data, levels, use, bound, found)


def _conclude(case: Case[Inputs, Lives], bound: AtLevel, found: Findings, scope: str) -> None:
    inputs, data = case.inputs, bound.data
    life_results.conclude(case, bound, found, scope)
    rivals = {name: replace(bound, inputs=replace(inputs, model=name)) for name in MODELS}
    life_results.compare(case, {name: _candidate(rival) for name, rival in rivals.items()}, found)
    if doubts.wrong_sign(stresses.fit(data, inputs.model)):
        passed = False if found.verdict in ("PASS", "FAIL") else None
        found.conclude(f"{words.WRONG_SIGN} {found.statement}", passed, (PASSED, _MODEL_REJECTED))
    found.add(doubts.of_the_method(data, inputs.method))
    if found.verdict == "PASS" and "power" in data.laws and attempt(_fails_by_the_exponential_law, case, bound):
        found.caution(
            "verdict_depends_on_law",
            "the verdict depends on the life-stress law. The exponential law fits these data equally well or better, "
            "and would give FAIL.",
            "Choose the law from your knowledge of the failure mechanism. For a temperature, choose Arrhenius.",
        )


def _fails_by_the_exponential_law(case: Case[Inputs, Lives], bound: AtLevel) -> bool:
    """Over the levels tested it is seldom distinguishable from the power law, and it gives a shorter life in use."""
    assert case.table is not None
    laws: dict[str, Any] = {
        name: "Exponential" for name, law in zip(("law", "law2"), bound.data.laws, strict=False) if law == "power"
    }
    inputs = replace(case.inputs, **laws)
    rival = replace(bound, inputs=inputs, data=model.data_of(replace(case, inputs=inputs), case.table))
    if stresses.fit(rival.data, inputs.model).aic > stresses.fit(bound.data, inputs.model).aic + life_results.ALIKE:
        return False
    return life_results.at(rival, inputs.mission_time or 0) < (inputs.required or 0)


def _candidate(bound: AtLevel) -> Candidate:
    fit = attempt(stresses.fit, bound.data, bound.inputs.model)
    return Candidate(fit.aic if fit else None, attempt(life_results.at, bound, bound.inputs.mission_time))


def _caution(case: Case[Inputs, Lives], data: StressData, fit: StressFit, found: Findings) -> None:
    found.add(doubts.wrong_sign(fit))
    for doubt in doubts.of_the_form(found.number("shape_p"), found.number("law_p")):
        found.add(doubt.with_advice("Check the charts."))
    for slope in (slope for law, slope in zip(data.laws, fit.slopes, strict=True) if law == "arrhenius"):
        if stress_cautions.energy(slope):
            found.caution(
                "fitted_activation_energy_too_high",
                f"the fitted activation energy, {display.about(slope, 3)} eV, is higher than that of almost any "
                "failure mechanism.",
                "Check that the temperatures are in °C, and that the highest did not cause a new mechanism.",
            )
    mission, life = case.inputs.mission_time, found.number("scale")
    if mission is not None and life is not None and mission <= plausibility.LIKE_YEARS:
        plausibility.ratio(case, found, mission, float(data.rows.times.max()), "mission time")


def _slope_name(data: StressData, at: int) -> str:
    name = words.SLOPES[data.laws[at]]
    return f"{name} of the second stress" if at else name


def _about_the_slopes(case: Case[Inputs, Lives], data: StressData, fit: StressFit) -> str:
    confidence, sentences = case.inputs.confidence, []
    for at, slope in enumerate(fit.slopes):
        unit = " eV" if data.laws[at] == "arrhenius" else ""
        ends = attempt(stresses.slope_interval, data, confidence, model=case.inputs.model, second=bool(at))
        between = (
            f", and lies between about {display.about(ends[0], 3)} and {display.about(ends[1], 3)}" if ends else ""
        )
        sentences.append(f"The {_slope_name(data, at)} is estimated at {display.about(slope, 3)}{unit}{between}.")
    if confidence is not None:
        sentences.append(f"Each limit is a one-sided {display.percent(confidence)} likelihood-ratio bound.")
    return " ".join(sentences)


def _summary(data: StressData, fit: StressFit, found: Findings) -> dict[str, str | None]:
    lines: dict[str, str | None] = {}
    for at, (law, slope) in enumerate(zip(data.laws, fit.slopes, strict=True)):
        which = ", second stress" if at else ""
        unit = " (eV)" if law == "arrhenius" else ""
        lines[f"{words.SLOPES[law].capitalize()}{which}{unit}"] = display.about(slope)
    tests = {"Common shape, p-value": "shape_p", "Life-stress law, p-value": "law_p"}
    return lines | {label: display.if_any(display.p_value, found.number(name)) for label, name in tests.items()}


def _levels(case: Case[Inputs, Lives], levels: list[Group], at_use: Fit) -> Table:
    inputs = case.inputs
    rows = [
        (
            name,
            display.plain(observed.units),
            display.plain(observed.failures),
            display.optional(display.about, attempt(life_results.b_life, inputs.model, fit, inputs.fraction)),
            display.about(at_use.scale / fit.scale),
        )
        for name, observed, fit in levels
        if fit
    ]
    life = case.labelled(f"{life_results.b_name(inputs.fraction)} life, point estimate")
    return Table("Stress levels", rows, ("Stress level", "Units tested", "Failures", life, "Acceleration factor"))


def _named(case: Case[Inputs, Lives], data: StressData) -> str:
    names = [model.name_of(case.inputs, level) for level in data.levels.tolist()]
    return f": {'; '.join(names)}" if len(names) <= _MOST_NAMED else f", from {names[0]} to {names[-1]}"


def _description(case: Case[Inputs, Lives], bound: AtLevel, observed: Observed) -> dict[str, str]:
    inputs, data = case.inputs, bound.data
    wanted = f"at {case.amount(inputs.mission_time or 0)} under use conditions ({model.name_of(inputs, bound.level)})"
    laws = display.listed([words.LAWS[law] for law in data.laws])
    return {
        "Requirement": reliability.requirement(inputs.mission_time and inputs.required, wanted, bound.confidence),
        "Test data": f"{observed.in_words(case)} There are {len(data.levels)} stress levels{_named(case, data)}.",
        "Method": (
            f"{inputs.model} distribution with {laws}, fitted by maximum likelihood. {words.METHODS[inputs.method]}"
        ),
    }
