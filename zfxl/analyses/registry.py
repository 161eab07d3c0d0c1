"""The analyses by name."""

from zfxl.analyses.core.analysis import Analysis
from zfxl.common.registry import ByKind
from zfxl.kinds import KINDS

ANALYSES = ByKind[Analysis]("zfxl.analyses", "ANALYSIS", KINDS)
