"""Takes a submission to its findings. Whatever an analysis concludes, only this module lets a verdict stand."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from zfxl.analyses.core import display, example, fields, fingerprint, reading
from zfxl.analyses.core.analysis import TROUBLE, Analysis, Calculator, Case
from zfxl.analyses.core.fields import Field, Identification, Need
from zfxl.analyses.core.findings import NO_RESULT, Banner, Findings
from zfxl.analyses.core.submission import Submission, Unusable
from zfxl.common.messages import Caution, Error, Message, ToDo
from zfxl.methods import checks

_EMPTY = ToDo("table_empty", "the table is empty. Type or paste your data on the Data sheet.")
_UNTESTED = (
    "the Plan sheet says how much to test{report}. After the test, type what was tested and the number of failures. "
    "{row} has no test result yet."
)
_FOR_APPROVAL = ", and the PDF report is that plan, for approval"
_NOT_FOR_SIGNING = "not for signing"
# A workbook gets all of the findings in one cell, which a pasted document must not overflow.
_LONGEST_NAME, _LONGEST_NOTES = 250, 2000
#: So many different rows do not recur in the same order by chance.
_FEWEST_REPEATED = 4

Values = Mapping[str, object]


def run(analysis: Analysis, given: Submission) -> Findings:
    # An overflow that the mathematics did not plan for must not become a plausible number.
    with display.decimal_mark(given.decimal_mark), checks.floating_point_traps():
        return _run(analysis, given)


def choices(analysis: Analysis, given: Submission) -> dict[str, str]:
    """The chosen options, spelt as their lists have them."""
    values = _checked_inputs(analysis, given)
    return {
        name: value for name, value in values.items() if analysis.every_input[name].meanings and isinstance(value, str)
    }


def case_of(analysis: Analysis, given: Submission) -> Case[Any, Any]:
    """The checked inputs and table, for a view that lists them."""
    return _case(analysis, given, _checked_inputs(analysis, given))


def _checked_inputs(analysis: Analysis, given: Submission) -> dict[str, object]:
    return {name: _input(each, given.inputs.get(name, each.default)) for name, each in analysis.every_input.items()}


def _input(declared: Field, value: object) -> object:
    return value or [] if declared.is_list else reading.entry(declared, value)


def _run(analysis: Analysis, given: Submission) -> Findings:
    values = _checked_inputs(analysis, given)
    case = _case(analysis, given, values)
    found = Findings(analysis.kind, title=analysis.title)
    found.identification = {
        each.label: display.shortened(text, _LONGEST_NOTES if name == "notes" else _LONGEST_NAME)
        for name, each in fields.of(Identification).items()
        if isinstance(text := values[name], str)
    }
    fault = next(_faults(case, analysis.own_inputs, values), None)
    stopped = None
    if not fault and not any(_blanks(case, analysis.own_inputs, values, "start")):
        try:
            analysis.analyse(case, found)
        except TROUBLE as trouble:
            stopped = case.explain(trouble)
    fault = fault or given.table_fault or case.rows.fault
    if not fault:
        found.fingerprint = _fingerprint(case, values)
    found.obstacle = fault or next(_obstacles(case, values, stopped, has_plan=bool(found.plan)), None)
    _add_general_cautions(case, values, found)
    _settle(found, example.notice(case), is_planned=bool(found.plan) or not case.is_tested)
    if found.description:
        found.description.setdefault("Assumptions", analysis.assumptions)
        if given.origin and "Test data" in found.description:
            found.description["Test data"] += f" Imported from {display.shortened(given.origin, 90)}."
    for key, calculator in analysis.calculators.items():
        answer = _answer(calculator, case, values, found)
        if isinstance(answer, Message):
            found.leave_unanswered(key, answer, error_prefix="Check input: ")
        else:
            found.notes[key] = answer
    if found.state == "stop":
        found.plan = None
    return found


def _case(analysis: Analysis, given: Submission, values: Values) -> Case[Any, Any]:
    rows = reading.rows(analysis.columns, given.table, given.first_row)
    table = None
    if analysis.table and not (rows.fault or given.table_fault) and (rows.numbers or analysis.table_may_be_empty):
        table = analysis.table(**rows.typed(analysis.columns))
    unit = analysis.fixed_unit or values.get(analysis.unit_input)
    unit = display.shortened(unit, 30) if isinstance(unit, str) else ""
    return Case(_filled(analysis.inputs, values), table, unit, analysis, given, rows)


def _filled(declared: type, values: Values) -> object:
    return declared(**{name: values[name] for name in fields.of(declared)})


def _faults(case: Case[Any, Any], declared: Mapping[str, Field], values: Values) -> Iterator[Error]:
    for name in declared:
        if isinstance(value := values[name], Unusable):
            yield Error("invalid_input", f"{case.title(name)} {value.complaint}")


def _blanks(case: Case[Any, Any], declared: Mapping[str, Field], values: Values, *needs: Need) -> Iterator[ToDo]:
    for name, each in declared.items():
        if each.need in needs and values[name] is None and values.get(each.unless) is None:
            if each.need == "verdict":
                # An older workbook has no cell for the other input.
                has_other = each.unless and (each.unless in case.given.places or not case.given.places)
                either = f"{case.title(name)} or {case.title(each.unless)}" if has_other else case.title(name)
                yield ToDo("requirement_missing", f"to get a verdict, fill in {either}.")
            else:
                yield ToDo("input_missing", f"fill in {case.title(name)}.", each.hint)


def _obstacles(case: Case[Any, Any], values: Values, stopped: Message | None, *, has_plan: bool) -> Iterator[Message]:
    """What is wrong comes before what is merely still to be typed, and the requirement comes last."""
    own = case.analysis.own_inputs
    if stopped and stopped.severity == "error":
        yield stopped
    for name, each in own.items():
        if each.believable and isinstance(value := values[name], float) and value < each.believable.least:
            yield Error(
                "percentage_too_low",
                f"{case.title(name)} is only {display.percent(value)}, so there is no verdict. {each.advice} If the "
                "cell adds the sign as you type, type the number alone.",
            )
    yield from _blanks(case, own, values, "start", "result")
    if case.analysis.table and case.table is None:
        yield _EMPTY
    if stopped:
        yield stopped
    if case.rows.untested is not None:
        yield from _blanks(case, own, values, "verdict")
        row, report = case.rows.name(case.rows.untested), _FOR_APPROVAL if has_plan else ""
        yield ToDo("not_tested_yet", _UNTESTED.format(row=row, report=report))
    yield from _blanks(case, own, values, "verdict")


def _add_general_cautions(case: Case[Any, Any], values: Values, found: Findings) -> None:
    for name, each in case.analysis.own_inputs.items():
        if each.believable and isinstance(value := values[name], float) and value < each.believable.usual:
            found.caution(
                "proportion_too_low",
                f"the {each.label.lower()} is only {display.percent(value)}.",
                "It is the proportion that must succeed, not the proportion that may fail.",
            )
    if _is_pasted_twice(case.rows):
        found.caution(
            "table_pasted_twice",
            "the second half of the table repeats the first half exactly, so each unit may be counted twice.",
            "If the rows were pasted twice, delete the second copy.",
        )
    found.cautions += case.given.cautions


def _is_pasted_twice(rows: reading.Rows) -> bool:
    half, columns = len(rows.numbers) // 2, rows.columns.values()
    if rows.fault or any(column[:half] != column[half:] for column in columns):
        return False
    return len(set(zip(*columns, strict=True))) >= _FEWEST_REPEATED


def _settle(found: Findings, notice: Caution | None, *, is_planned: bool) -> None:
    """Withholds what a problem puts in doubt, and chooses the banner."""
    if found.obstacle or found.verdict == "CHECK INPUT":
        found.verdict = "CHECK INPUT"
        if not isinstance(found.obstacle, ToDo):
            found.statement, found.state, found.banner = NO_RESULT, "stop", Banner("CHECK INPUT", _NOT_FOR_SIGNING)
        elif found.has_result:
            found.state, found.banner = "result", Banner("RESULT", "no verdict yet")
        else:
            found.state, found.banner = "to do", Banner("TO DO", _NOT_FOR_SIGNING)
        if not found.has_result:
            # A plan rests on the table too, so what is doubtful about the table is said before the test is run.
            found.cautions = found.cautions if is_planned and found.state == "to do" else []
            found.summary, found.description = {}, {}
    elif found.verdict == "CONTINUE":
        found.state, found.banner = "go on", Banner("CONTINUE", _NOT_FOR_SIGNING)
    elif found.verdict == "FAIL":
        found.state = "fail"
    elif found.cautions:
        found.state, found.banner = "caution", found.banner._replace(caption="with a caution")
    else:
        found.state = "pass"
    if notice:
        found.is_example = True
        found.cautions.insert(0, notice)
        if found.verdict in ("PASS", "FAIL"):
            found.state, found.banner = "example", Banner("EXAMPLE", f"would be {found.banner.headline}")
        else:
            found.banner = found.banner._replace(caption=f"EXAMPLE, {_NOT_FOR_SIGNING}")


def _fingerprint(case: Case[Any, Any], values: Values) -> str:
    columns = case.analysis.columns
    table = {name: cells for name, cells in case.rows.columns.items() if not columns[name].is_private}
    return fingerprint.of(case.analysis.kind, values, table)


def _answer(calculator: Calculator, case: Case[Any, Any], values: Values, found: Findings) -> str | Message:
    declared = fields.of(calculator.inputs)
    if obstacles := [*_faults(case, declared, values), *_blanks(case, declared, values, "start", "result")]:
        return obstacles[0]
    try:
        return calculator.calculate(replace(case, inputs=_filled(calculator.inputs, values)), found)
    except TROUBLE as trouble:
        return case.explain(trouble)
