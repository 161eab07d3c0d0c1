"""What a reader is told when an honest report no longer verifies, because zfxl's method has been corrected."""

from collections.abc import Iterator

import zfxl
from zfxl.analyses.core import display
from zfxl.analyses.core.findings import Findings
from zfxl.methods import superseded
from zfxl.report import record
from zfxl.report.record import Record

_ADDED_FAILURE = (
    "The conditional bound counted a suspension as a failure however short it was, which could make the bound too low."
)
_ROUNDING = "The test of fit did not allow for rounded readings, so it could reject a distribution that fits."
_WHAT_WAS_WRONG = dict.fromkeys(("weibull", "alt", "compare", "degradation"), _ADDED_FAILURE) | {
    "measurements": _ROUNDING
}


def may_apply(made: Record) -> bool:
    return made.analysis.kind in _WHAT_WAS_WRONG and superseded.were_used_by(made.version)


def explain(name: str, made: Record, then: Findings, now: Findings) -> list[str]:
    """`then` is by the superseded method, with which the report agrees."""
    changes = list(_changed_results(made, then, now))
    if (then.verdict, then.statement) == (now.verdict, now.statement):
        changes.append("The verdict and the statement are the same. Only details of the report differ.")
    return [
        f"NOT VERIFIED: {name} was made with zfxl {made.version}, and its method has since been corrected. The report "
        f"agrees with its attached data under the earlier method. Ask the sender for a new report from zfxl "
        f"{zfxl.__version__}.",
        _WHAT_WAS_WRONG[made.analysis.kind],
        f"Verdict in the report: {then.banner.headline} ({then.banner.caption}). {then.statement}",
        *changes,
    ]


def _changed_results(made: Record, then: Findings, now: Findings) -> Iterator[str]:
    for name, label in made.analysis.results.items():
        before, after = then.results.get(name), now.results.get(name)
        if isinstance(before, float) and isinstance(after, float) and not record.is_same_result(before, after):
            yield f"{label}: {display.about(before, 6)} in the report, and {display.about(after, 6)} now."
