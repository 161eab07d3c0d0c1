"""Ppk, its lower bound, and Cpk. With two limits, each is the lower of the two."""

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import attempt
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.measurements import words
from zfxl.analyses.measurements.fitting import Fitted
from zfxl.analyses.measurements.inputs import Requirement
from zfxl.methods import measurements


def record(normal: Fitted, sd_within: float, found: Findings) -> None:
    inputs, sample = normal.inputs, normal.sample
    room = {
        side: limit - sample.mean if side == "upper" else sample.mean - limit for side, limit in inputs.sides.items()
    }
    nearer = min(room, key=room.__getitem__)
    found.record(
        ppk=room[nearer] / (3 * sample.sd),
        lcb_ppk=attempt(measurements.ppk_bound, sample.values, inputs.sides[nearer], inputs.level, side=nearer),
        cpk=room[nearer] / (3 * sd_within) if sd_within else None,
    )
    found.notes["indices"] = words.INDICES if inputs.required_ppk is None else words.INDICES_FOR_A_PPK
    found.notes["indices"] += words.NOT_NORMAL if normal.is_rejected else ""


def summary(normal: Fitted, found: Findings) -> dict[str, str | None]:
    doubt = " (not reliable)" if normal.is_rejected else ""
    return {
        f"Ppk{doubt}": shown(float(found.results["ppk"]), normal.inputs.required_ppk),
        f"Ppk, lower bound{doubt}": display.if_any(shown, found.number("lcb_ppk")),
        f"Cpk{doubt}": display.if_any(shown, found.number("cpk")),
    }


def meets(ppk: float, required: float) -> bool:
    """A Ppk of exactly 1.33 must not miss by a rounding error."""
    return display.without_noise(ppk) >= required


def shown(index: float, required: float | None = None) -> str:
    """Rounded down, with enough digits to show that it meets the requirement."""
    is_close = required is not None and meets(index, required) and index - required < 0.01
    return display.down(index, max(3, len(f"{required:g}") - 1) if is_close else 3)


def with_its_bound(ppk: float, bound: float | None, required: float | None) -> str:
    """For a programme's column of lower bounds."""
    return f"Ppk {display.optional(shown, bound)} (estimate: {shown(ppk, required)})"


def sentence(inputs: Requirement, found: Findings) -> str:
    assert inputs.required_ppk is not None and inputs.level is not None
    ppk, bound = shown(float(found.results["ppk"]), inputs.required_ppk), found.number("lcb_ppk")
    return (
        f"Ppk is {ppk}, and {display.plain(inputs.required_ppk)} is required. This is an estimate, not a confidence "
        f"statement. Its {display.percent(inputs.level)} lower bound is {display.optional(shown, bound)}."
    )
