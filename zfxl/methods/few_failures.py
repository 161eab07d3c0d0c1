"""The warning for a caller who relies on the released default "lr" without having chosen it."""

import warnings
from typing import Literal, cast

from zfxl.common.messages import Caution
from zfxl.methods import cautions


class FewFailuresWarning(UserWarning):
    """A likelihood-ratio bound was calculated by default from so few failures that it is optimistic.

    Pass `method` explicitly to avoid it.
    """


class _Default(str):
    """Equal to the text that a caller would pass, but not the same object."""


DEFAULT_LR = cast(Literal["lr"], _Default("lr"))


def warn_of_default(method: str, failures: float, caution: Caution, *, has_conditional: bool) -> None:
    """Call this directly from the public function, so that the warning points at that function's caller."""
    if method is not DEFAULT_LR or failures >= cautions.FEW_FOR_LIKELIHOOD_RATIO:
        return
    if has_conditional:
        advice = 'Pass method="conditional" instead, or pass method="lr" explicitly to keep this bound.'
    else:
        advice = 'Pass method="lr" explicitly to keep this bound.'
    warnings.warn(f"{caution.text} {advice}", FewFailuresWarning, stacklevel=3)
