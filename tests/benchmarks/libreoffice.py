"""In real LibreOffice: the bridge's cost per call, and each template's recalculation against `zfxl calc`."""

import runpy
import shutil
import statistics
import sys
from functools import partial
from pathlib import Path

from tests.apps.libreoffice.office import Office, installed_profile
from tests.benchmarks.timing import report, seconds
from tests.support import ROOT
from zfxl.apps.libreoffice import build
from zfxl.formulas import CATALOGUE
from zfxl.templates import TEMPLATES
from zfxl.xlsx import Book, apply_setting, calculate

BRIDGE = Path(build.__file__).with_name("extension") / "pythonpath" / "zfxl_calc" / "bridge.py"


def by_zfxl_calc(path: Path) -> None:
    """Without Python's start-up, which would flatter LibreOffice."""
    book = Book.open(path)
    apply_setting(book, "confidence", "0.8")
    calculate(book)


def main() -> bool:
    worker = runpy.run_path(str(BRIDGE))["Worker"](build.worker_command())
    call = ("ZF_PLAN_N", (0.9, 0.95))
    cost = seconds(partial(worker.answer, *call)) - seconds(partial(CATALOGUE[call[0]], *call[1]))
    print(f"The bridge adds {cost * 1e3:.3f} ms to a call.")
    met = []
    with installed_profile() as profile, Office(profile) as office:
        for kind in (kind for kind, template in TEMPLATES.items() if template.requirement):
            path = Path(shutil.copy(ROOT / "workbooks" / f"{kind}.xlsx", profile.folder))
            office.open(path)
            ours = statistics.median(office.timed("confidence", 0.8 + step / 100) for step in range(5))
            office.close()
            met.append(
                report(
                    f"LibreOffice recalculates {kind}", "zfxl calc", ours, seconds(partial(by_zfxl_calc, path)), 1 / 3
                )
            )
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
