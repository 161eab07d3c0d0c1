"""The inputs and the table."""

from dataclasses import dataclass, replace
from typing import Annotated

from zfxl.analyses.core.fields import Confidence, Field, Required, choice, optional
from zfxl.analyses.shared.columns import Failures
from zfxl.methods import checks
from zfxl.methods.checks import Floats

# Formulas and command lines hold these two words, so they stay, and are explained where they stand.
_RULES = {
    "distrust": "The usual rule: the trials must demonstrate the requirement.",
    "trust": "For proven designs only: accept unless shown to be worse.",
}


_IN_FULL = {
    "distrust": "The trials must demonstrate the requirement",
    "trust": "Accepted unless shown to be below the requirement",
}


@dataclass(frozen=True)
class Inputs:
    required: Required
    confidence: Confidence
    rule: Annotated[str, replace(choice("Acceptance rule", _RULES, "distrust"), in_full=_IN_FULL)]
    floor: Annotated[
        float | None,
        optional("Proportion of missions that cannot fail", checks.FRACTION, "Usually blank. See the Method sheet."),
    ]


@dataclass(frozen=True)
class Trials:
    element: Annotated[list[str | None], optional("Product or element", "label")]
    trials: Annotated[Floats, Field("Trials", checks.POSITIVE_COUNT)]
    failures: Failures
