"""The tests of the subsystems of a system with backups."""

from zfxl.analyses.redundancy import ANALYSIS
from zfxl.importing.importers import summaries
from zfxl.importing.importers.importer import Importer
from zfxl.importing.layouts import components
from zfxl.importing.recognising.usage import BACKUP_GROUP, COUNTING, FAILURES_IF_ANY, PART_NAME, USUAL, Usage

IMPORTER = Importer(
    ANALYSIS,
    lambda columns: components.layouts(list(columns.values())),
    usages={
        "subsystem": PART_NAME,
        "failures": FAILURES_IF_ANY,
        "copies": Usage((f"copies [{COUNTING} units]",)),
        "needed": Usage(("needed [copies units least pieces]",)),
        "shape": Usage(USUAL["shape"].spellings[:1]),
        "standby": Usage(("standby [type mode]",)),
        "group": BACKUP_GROUP,
    },
    known_by=("copies",),
    summary=summaries.of_tests,
    reads_leniently=True,
)
