"""The smallest whole analysis: the proportion of seals that do not leak."""

from dataclasses import dataclass
from typing import Annotated

from zfxl.analyses.core import charts, display
from zfxl.analyses.core.analysis import Analysis, Printed
from zfxl.analyses.core.fields import Confidence, Field, Required, optional
from zfxl.analyses.shared import reliability
from zfxl.methods import checks, passfail
from zfxl.methods.checks import Floats


@dataclass(frozen=True)
class Inputs:
    required: Required
    confidence: Confidence


@dataclass(frozen=True)
class Rigs:
    rig: Annotated[list[str | None], optional("Pressure rig", "label")]
    seals: Annotated[Floats, Field("Seals fitted", checks.POSITIVE_COUNT)]
    leaking: Annotated[Floats, Field("Seals leaking", checks.COUNT)]


def analyse(case, found):
    table, required, confidence = case.table, case.inputs.required, case.inputs.confidence
    if table is None or confidence is None:
        return
    bound = passfail.lower_bound(table.seals.sum(), table.leaking.sum(), confidence)
    found.record(lcb=bound)
    statement = reliability.claim("binomial", confidence, "the proportion that seals", bound, required)
    found.conclude(statement, reliability.reaches(bound, required))
    found.summarise({"Proportion that seals, lower confidence bound": display.percent_at_least(bound, required)})
    found.description = {"Test data": f"{display.counted(table.seals.sum(), 'seal')}."}
    bars = charts.separate_bars(table.seals)
    found.charts["rigs"] = charts.Chart("Seals on each rig", charts.Axis("Rig"), charts.Axis("Seals", low=0), [bars])


ANALYSIS = Analysis(
    "leaks",
    "Leak test certificate",
    Inputs,
    Rigs,
    analyse,
    "Seals leak independently.",
    {"The bound": ["It is the exact binomial bound."]},
    {"lcb": "Lower confidence bound"},
    fixed_unit="seals",
    printed=Printed("rigs"),
)
