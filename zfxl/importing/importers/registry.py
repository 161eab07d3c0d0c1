"""The importers by name."""

from zfxl.analyses.registry import ANALYSES
from zfxl.common.registry import ByKind
from zfxl.importing.importers.importer import Importer

IMPORTERS = ByKind[Importer](
    "zfxl.importing.importers", "IMPORTER", [kind for kind in ANALYSES if ANALYSES[kind].table]
)
