"""Reliability from tests with no or few failures.

`zfxl.analyse` runs a whole analysis, and `zfxl.methods` has the separate calculations.
"""

from pathlib import Path
from typing import TYPE_CHECKING, Any

__version__ = "0.4.0"
__all__ = ["Findings", "ReportWarning", "analyse"]

# The start-up commands of earlier add-ins and shortcuts, such as zfxl.hosts.excel.server.
__path__.append(str(Path(__file__).with_name("old_commands")))

if TYPE_CHECKING:
    from zfxl.apps.python import Findings, ReportWarning, analyse
else:

    def __getattr__(name: str) -> Any:
        # Imported late, so that the command line starts without numpy.
        if name not in __all__:
            raise AttributeError(f"module 'zfxl' has no attribute '{name}'")
        from zfxl.apps import python

        return getattr(python, name)
