"""A line for each characteristic, and each one's cautions in full."""

from collections.abc import Sequence

from zfxl.analyses.characteristics.inputs import Inputs
from zfxl.analyses.characteristics.judging import Judged
from zfxl.analyses.core import display
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.measurements import fitting, indices
from zfxl.common import wording

#: For the first sheet of a workbook.
_MOST_ON_A_SCREEN = 8
#: By the caution's identifier. A value outside the limits always has its own remark.
_REMARKS = {
    "distribution_rejected": "does not fit",
    "ppk_not_reliable": "not normal",
    "verdict_depends_on_distribution": "depends on model",
    "too_few_to_test_fit": "few values",
    "fewer_values_than_others": "fewer values",
    "lots_differ": "subgroups differ",
    "limit_far_from_values": "distant limit",
    "ppk_too_high": "distant limit",
    "too_many_outside_limits": "",
    "ppk_despite_nonconforming": "",
}


def add(inputs: Inputs, ranked: Sequence[Judged], found: Findings) -> None:
    lines = [_line(inputs, each) for each in ranked]
    headings, states = list(lines[0]), [each.state for each in ranked]
    rows = [list(line.values()) for line in lines]
    found.tables["characteristics"] = Table("Characteristics", rows, headings, states=states)
    short = [headings[0], *headings[5:8], headings[-1]]
    first = [[line[heading] for heading in short] for line in lines[:_MOST_ON_A_SCREEN]]
    found.tables["worst"] = Table("The worst characteristics (the Characteristics sheet has the rest)", first, short)
    cautions = [(each.label, wording.capitalised(caution.text)) for each in ranked for caution in each.found.cautions]
    found.tables["cautions"] = Table("Cautions by characteristic", cautions, ("Characteristic", "Caution"))


def verdict(each: Judged) -> str:
    if each.obstacle:
        return "check input" if each.obstacle.severity == "error" else "to do"
    return each.found.verdict if each.found.verdict in ("PASS", "FAIL") else display.ABSENT


def _line(inputs: Inputs, each: Judged) -> dict[str, str]:
    mean, ppk, lcb_ppk, lcb = map(each.found.number, ("mean", "ppk", "lcb_ppk", "lcb"))
    return {
        "Characteristic": each.label,
        "Sample size": display.plain(each.values.size),
        "LSL": display.optional(display.plain, each.lower_limit),
        "USL": display.optional(display.plain, each.upper_limit),
        "Mean": display.optional(lambda value: display.about(value, fitting.figures(each.values)), mean),
        "Ppk": display.optional(lambda value: indices.shown(value, inputs.required_ppk), ppk),
        "Ppk, lower bound": display.optional(indices.shown, lcb_ppk),
        "Conforming, lower bound": display.optional(
            lambda value: display.percent_at_least(value, inputs.required), lcb
        ),
        "Remarks": _remarks(each),
        "Verdict": verdict(each),
    }


def _remarks(each: Judged) -> str:
    outside = each.found.number("failure_count")
    remarks = [f"{display.plain(outside)} outside" if outside else ""]
    remarks += (_REMARKS.get(caution.id, "see caution") for caution in each.found.cautions)
    return "; ".join(filter(None, dict.fromkeys(remarks)))
