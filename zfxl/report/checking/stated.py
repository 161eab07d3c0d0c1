"""Compares the results that the attachment states with those that its data give."""

from collections.abc import Iterator

from zfxl.analyses.core.findings import Findings
from zfxl.report import record
from zfxl.report.attachment import Attached, Stated
from zfxl.report.checking import earlier
from zfxl.report.checking.texts import quoted

#: Corrected in 0.3.4. No page of a report shows them, so an earlier report is not wrong because of them.
_NEVER_PRINTED = ("lcb_difference", "lcb_mtbf_ratio")


def faults(attached: Attached, found: Findings, *, is_this_version: bool) -> Iterator[str]:
    if not attached.is_intact:
        yield "The attachment was changed after the report was made."
    if found.state == "stop":
        yield f"The attached data are invalid. {found.problem}"
        return
    yield from _differences("The attachment", attached.stated, found, is_this_version)
    for name, stated in attached.of_the_evidence.items():
        now = attached.record.given.evidence[name].found
        yield from _differences(f"For {quoted(name)}, the attachment", stated, now, is_this_version)


def _differences(subject: str, stated: Stated, found: Findings, is_this_version: bool) -> Iterator[str]:
    if is_this_version:
        has_the_statement = stated.statement == found.statement
    else:
        has_the_statement = earlier.has_the_numbers_of([stated.statement], [found.statement])
    if not has_the_statement:
        yield f"{subject} states {quoted(stated.statement)}, instead of {quoted(found.statement)}."
    if is_this_version and stated.cautions != [caution.text for caution in found.cautions]:
        yield f"{subject} does not state the cautions that its data give."
    now = {"fingerprint": found.fingerprint, "verdict": found.verdict, **found.results}
    for name, value in [("fingerprint", stated.fingerprint), ("verdict", stated.verdict), *stated.results.items()]:
        if not _is_the_same(value, now.get(name)) and (is_this_version or name not in _NEVER_PRINTED):
            yield f"{subject} has {quoted(name)} as {quoted(value)}, instead of {quoted(now.get(name))}."


def _is_the_same(stated: object, now: object) -> bool:
    if isinstance(stated, float) and isinstance(now, float):
        return record.is_same_result(stated, now)
    return str(stated) == str(now)
