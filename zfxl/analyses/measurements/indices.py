"""Ppk, its lower bound, and Cpk. With two limits, each is the lower of the two."""

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import attempt
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.measurements import fitting, words
from zfxl.analyses.measurements.inputs import Inputs
from zfxl.methods import measurements
from zfxl.methods.checks import Floats


def add(inputs: Inputs, values: Floats, sd_within: float, found: Findings) -> None:
    normal = attempt(fitting.fit, inputs, values, "normal")
    if normal is None or not inputs.limits:
        return
    mean = normal.sample.mean
    room = {side: limit - mean if side == "upper" else mean - limit for side, limit in inputs.sides.items()}
    nearer = min(room, key=room.__getitem__)
    ppk = room[nearer] / (3 * normal.sample.sd)
    cpk = room[nearer] / (3 * sd_within) if sd_within else None
    bound = attempt(measurements.ppk_bound, values, inputs.sides[nearer], inputs.confidence, side=nearer)
    found.record(ppk=ppk, lcb_ppk=bound, cpk=cpk)
    doubt = " (not reliable)" if normal.is_rejected else ""
    lines = {"Ppk": ppk, "Ppk, lower bound": bound, "Cpk": cpk}
    found.summarise(
        {label + doubt: display.if_any(lambda index: display.down(index, 3), index) for label, index in lines.items()}
    )
    found.notes["indices"] = words.INDICES + (words.NOT_NORMAL if normal.is_rejected else "")
