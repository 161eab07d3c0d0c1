"""The Python API, which `zfxl` exports."""

from zfxl.apps.python.analysing import analyse
from zfxl.apps.python.results import Findings, ReportWarning

__all__ = ["Findings", "ReportWarning", "analyse"]
