"""A workbook's view of an analysis: its cells go in, and its findings come back as text. This is workbook format 3."""

import hashlib
import pickle

from zfxl.analyses.core import display, running
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.core.submission import Submission
from zfxl.analyses.registry import ANALYSES
from zfxl.formulas.findings import diagram, records, submitting
from zfxl.formulas.ranges import Range
from zfxl.methods import checks

#: A workbook asks for several parts of the same findings.
_recent: dict[bytes, tuple[Submission, Findings]] = {}
_KEPT = 3


def answer(kind: str, part: str, *ranges: Range) -> str:
    analysis = ANALYSES[checks.choice("kind", kind, ANALYSES)]
    key = hashlib.sha256(pickle.dumps((analysis.kind, ranges))).digest()
    if (known := _recent.pop(key, None)) is None:
        given = submitting.submission(analysis, *ranges)
        known = given, running.run(analysis, given)
    _recent[key] = given, found = known
    for old in list(_recent)[:-_KEPT]:
        del _recent[old]
    with display.decimal_mark(given.decimal_mark):
        if part == "main":
            return records.main(found, running.choices(analysis, given))
        if part == "workings":
            return records.workings(found)
        if part in diagram.CANVASES:
            return records.block_diagram(found, part)
        return found.verdict if part == "verdict" else records.listing(found, part)
