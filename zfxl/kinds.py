"""The one place where an analysis is registered, with the question that it answers.

Its name leads to its own files: `analyses/NAME/`, `templates/NAME.py` and, if it has a table,
`importing/importers/NAME.py`. Listing the analyses loads none of them.
"""

from itertools import groupby
from typing import NamedTuple


class Purpose(NamedTuple):
    group: str
    label: str
    question: str

    @property
    def in_a_list(self) -> str:
        return f"{self.label}: {self.question}"


_BEFORE, _PRODUCT, _FASTER, _SYSTEM = "Plan a test", "Analyse one product", "Predict a long life", "Analyse a system"
PURPOSES = {
    "programme": Purpose(_BEFORE, "Test programme", "One plan and one report for all my requirements."),
    "plan": Purpose(_BEFORE, "Test plan", "How many units, and for how long?"),
    "sequential": Purpose(_BEFORE, "Sequential test", "Can I stop the test early?"),
    "passfail": Purpose(_PRODUCT, "Pass/fail trials", "Each trial passed or failed."),
    "measurements": Purpose(_PRODUCT, "Measurements", "Are the values within specification?"),
    "characteristics": Purpose(_PRODUCT, "Many characteristics", "Does each dimension or lot meet its Ppk?"),
    "weibull": Purpose(_PRODUCT, "Weibull analysis", "Units failed. What is the B10 life?"),
    "mtbf": Purpose(_PRODUCT, "MTBF", "Did repaired units meet the MTBF?"),
    "compare": Purpose(_PRODUCT, "Compare two designs", "Is the new design at least as good?"),
    "cycles": Purpose(_PRODUCT, "Cycles, no wear-out", "Every cycle has the same risk of failure."),
    "lifedata": Purpose(_PRODUCT, "Life data with a prior", "The Weibull shape is roughly known."),
    "accelerated": Purpose(_FASTER, "Accelerated: FIT rate", "What is the failure rate at use conditions?"),
    "alt": Purpose(_FASTER, "Several stress levels", "What is the life at use conditions?"),
    "degradation": Purpose(_FASTER, "Degradation", "Nothing has failed, but the units wear or drift."),
    "series": Purpose(_SYSTEM, "Series system", "All of its components must work."),
    "redundancy": Purpose(_SYSTEM, "System with redundancy", "Some subsystems have backups."),
    "system": Purpose(_SYSTEM, "Block diagram", "Any other structure, or life tests mixed with trials."),
}
#: Of the workbooks that this version writes.
FORMAT_VERSION = 3
KINDS = {kind: purpose.label for kind, purpose in PURPOSES.items()} | {"selftest": "Self-test"}
NOT_DONE = (
    "zfxl does not allow for late entry (left truncation), separate mixed populations, fit step-stress tests, or "
    "forecast warranty claims."
)


def by_group() -> dict[str, list[str]]:
    return {group: list(kinds) for group, kinds in groupby(PURPOSES, lambda kind: PURPOSES[kind].group)}


def guide() -> list[str]:
    """The lines of the answer to "Which method?"."""
    lines = []
    for group, kinds in by_group().items():
        lines += [group.upper(), *(f"  {PURPOSES[kind].in_a_list}" for kind in kinds), ""]
    return [*lines, NOT_DONE]
