"""The inputs and the table."""

from dataclasses import dataclass
from typing import Annotated

from zfxl.analyses.core.fields import Confidence, Field, TimeUnit
from zfxl.analyses.shared.columns import Count, Since, Status, Times
from zfxl.analyses.weibull.inputs import Model
from zfxl.methods import checks


@dataclass(frozen=True)
class Inputs:
    new: Annotated[str | None, Field("Name of the new design", "label", "Type it as it appears on the Data sheet.")]
    required_ratio: Annotated[
        float | None,
        Field(
            "Required ratio of lives (new ÷ old)",
            checks.POSITIVE,
            "1 for better, or a lower value for not much worse.",
            "verdict",
        ),
    ]
    confidence: Confidence
    time_unit: TimeUnit
    model: Model


@dataclass(frozen=True)
class Lives:
    group: Annotated[list[str], Field("Design or supplier", "label")]
    times: Times
    status: Status
    count: Count
    since: Since
