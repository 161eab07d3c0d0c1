"""The mathematics, on floats and arrays, one module per topic. Every bound is one-sided.

Input that cannot be used raises `Refusal`, which names the argument, the row and how to fix it.
"""

from zfxl.methods.few_failures import FewFailuresWarning
from zfxl.methods.refusal import Refusal, Unreadable

__all__ = ["FewFailuresWarning", "Refusal", "Unreadable"]
