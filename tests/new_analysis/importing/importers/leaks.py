from zfxl.analyses.leaks import ANALYSIS

from zfxl.importing.importers.importer import Importer

IMPORTER = Importer(ANALYSIS, known_by=("seals leaking",))
