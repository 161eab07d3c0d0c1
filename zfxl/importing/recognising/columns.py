"""The columns that the import looks for in a file."""

from dataclasses import dataclass

from zfxl.analyses.core.analysis import Analysis
from zfxl.analyses.core.fields import Entry, Holds
from zfxl.analyses.registry import ANALYSES
from zfxl.importing.recognising.usage import BACKUP_GROUP, DESIGN_NAME, FAILURES_IF_ANY, USUAL, Usage


@dataclass(frozen=True)
class Column:
    """A template's column comes from `column_of`. A layout may look for others too, such as a start date."""

    name: str
    heading: str
    #: See `Usage`.
    spellings: tuple[str, ...]
    holds: Holds
    required: bool = True
    #: Fills a column that a file lacks.
    absent: Entry = None
    may_be_blank: bool = False
    may_be_unknown: bool = False
    #: Whole headings, for a column whose words are not in the vocabulary.
    labels: tuple[str, ...] = ()
    holds_dates: bool = False


def column_of(analysis: Analysis, name: str, usage: Usage | None = None) -> Column:
    """A column for which no spellings are known is recognised by its label and its name."""
    declared = analysis.columns[name]
    usage = usage or USUAL.get(name)
    is_known_by_labels = usage is None or usage.labels
    usage = usage or Usage()
    is_optional = declared.need == "nothing"
    absent = declared.default if usage.assumed is None else usage.assumed
    return Column(
        name,
        declared.name,
        usage.spellings,
        declared.holds,
        required=not is_optional and usage.assumed is None,
        absent=None if usage.stays_blank else absent,
        may_be_blank=is_optional or usage.may_be_planned,
        may_be_unknown=usage.may_be_unknown,
        labels=(name, declared.name, *usage.labels) if is_known_by_labels else (),
    )


# The columns on which several layouts build.
TIMES, STATUS, COUNT, SINCE, MODE = (
    column_of(ANALYSES["weibull"], name) for name in ("times", "status", "count", "since", "mode")
)
STRESS, STRESS2 = (column_of(ANALYSES["alt"], name) for name in ("stress", "stress2"))
LOT, UNITS, TEST_TIME, FAILURE_TIME = (
    column_of(ANALYSES["accelerated"], name) for name in ("lot", "units", "test_time", "failure_time")
)
VALUES, SUBGROUP = (column_of(ANALYSES["measurements"], name) for name in ("values", "subgroup"))
FAILURES = column_of(ANALYSES["series"], "failures", FAILURES_IF_ANY)
GROUP = column_of(ANALYSES["redundancy"], "group", BACKUP_GROUP)
FAILED_AT = column_of(ANALYSES["sequential"], "failed_at")
DESIGN = column_of(ANALYSES["compare"], "group", DESIGN_NAME)
UNIT = column_of(ANALYSES["cycles"], "unit")
