"""What speaks against a life at use conditions. Each gives a caution, or None."""

import numpy as np

from zfxl.common.messages import Caution
from zfxl.methods import stress_cautions
from zfxl.methods.stresses.data import StressData
from zfxl.methods.stresses.fitting import StressFit

#: The use level is far outside if it is further from the test levels than so many times their own range.
_FAR = 2.0
#: The significance level of the tests of the model's form.
_REJECTED_BELOW = 0.05
#: From this many failures, a large-sample bound gets no caution.
_MANY_FAILURES = 100


def wrong_sign(fit: StressFit) -> Caution | None:
    if min(fit.slopes) > 0:
        return None
    which = "stress" if fit.slope <= 0 else "second stress"
    return Caution(
        "life_rises_with_stress",
        f"the fitted life does not decrease as the {which} increases, so the model does not describe these data.",
        "Check the stress levels, and whether the failure mechanism is the same at each.",
    )


def of_the_form(shape_p: float | None, law_p: float | None) -> list[Caution]:
    doubts = (
        (
            shape_p,
            Caution(
                "shape_differs_between_levels",
                "the shape differs significantly between stress levels, so the failure mechanism may differ too.",
            ),
        ),
        (
            law_p,
            Caution(
                "law_rejected",
                "the lives at the stress levels depart significantly from the law, so the extrapolation is doubtful.",
            ),
        ),
    )
    return [caution for p, caution in doubts if p is not None and p < _REJECTED_BELOW]


def of_the_conditions(data: StressData, use: float, use2: float | None = None) -> list[Caution]:
    failing, target = data.grouped.design[data.grouped.pinned, 1:], np.array(data.target(use, use2)[1:])
    low, high = failing.min(axis=0), failing.max(axis=0)
    doubts = [
        stress_cautions.scale(at or 0, levels)
        for law, at, levels in zip(data.laws, (use, use2), data.levels.T, strict=False)
        if law == "arrhenius"
    ]
    if (np.maximum(target - high, low - target) > _FAR * (high - low)).any():
        doubts.append(
            Caution(
                "use_far_from_test",
                "the use conditions are far outside the range of stress in which units failed, so the result depends "
                "heavily on the law.",
                "Check that the use level and the test levels are in the same unit.",
            )
        )
    return [doubt for doubt in doubts if doubt]


def of_the_method(data: StressData, method: str) -> Caution | None:
    if method.strip().lower() not in ("lr", "fisher") or data.grouped.times.failures >= _MANY_FAILURES:
        return None
    return Caution(
        "large_sample_bound",
        "this large-sample bound is optimistic with so few failures.",
        "Prefer the method conditional.",
    )
