"""The requirements of a test programme, with their plans and results."""

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import MOST_LISTED
from zfxl.analyses.programme import ANALYSIS
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import requirements
from zfxl.importing.recognising.usage import Usage

#: Whole headings, because single words such as "planned" and "allowed" decide what a column means.
_HEADINGS = {
    "requirement": "test, test name, test item, name, requirements, Anforderung, Prüfung, exigence, essai, requisito",
    "conditions": "condition, test conditions, test condition, Bedingungen, Prüfbedingungen, condiciones",
    "required": "reliability, R, target reliability, reliability target, Zuverlässigkeit, fiabilité, fiabilidad",
    "confidence": "C, CL, Aussagewahrscheinlichkeit, Vertrauensniveau, confiance, confianza",
    "mission_time": (
        "mission, mission life, required life, design life, service life, target life, life target, Lebensdauer"
    ),
    "time_unit": "unit of time, Zeiteinheit",
    "shape": "beta, β, Weibull beta, Weibull slope, shape parameter, Formparameter",
    "acceleration": "AF, Raffungsfaktor",
    "planned_units": (
        "planned samples, planned quantity, planned qty, units planned, samples required, sample size, samples"
    ),
    "planned_time": "planned test duration, planned test time, duration planned, duration",
    "allowed_failures": "max failures, maximum failures, acceptance number, allowable failures, zulässige Ausfälle",
    "units": "tested, samples tested, quantity tested, qty tested, actual units, actual sample size",
    "test_time": "actual duration, hours run, actual test duration, actual test time, test duration per unit",
    "failures": "failed, number of failures, actual failures, failures observed, units failed, Ausfälle",
    "evidence": "evidence file, workbook, Nachweis",
}


def _summary(cells: Cells) -> str:
    failures, named = cells.numbers("failures"), sum(map(bool, cells.of["evidence"]))
    results = f"{len(failures)} with a result ({display.failures(sum(failures))})" if failures else "none with a result"
    return f"{display.counted(cells.rows, 'requirement')}: {results}, and {named or 'none'} with an evidence workbook."


IMPORTER = Importer(
    ANALYSIS,
    requirements.layouts,
    usages={
        name: Usage(labels=tuple(headings.split(", ")), may_be_unknown=name != "requirement")
        for name, headings in _HEADINGS.items()
    },
    known_by=("requirement required confidence", "requirement levels"),
    summary=_summary,
    max_rows=MOST_LISTED,
)
