from zfxl.analyses.leaks import ANALYSIS

from zfxl.importing.importers import evidence
from zfxl.importing.importers.importer import Importer

IMPORTER = Importer(ANALYSIS, evidence=evidence.of_components)
