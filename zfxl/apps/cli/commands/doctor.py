"""`zfxl doctor`"""

import platform
import sys
from argparse import Namespace
from collections.abc import Iterator

import zfxl
from zfxl.apps.shared.diagnosis import Finding


def run(options: Namespace) -> int:
    print(f"zfxl {zfxl.__version__} on Python {platform.python_version()} at {sys.executable}")
    problems = 0
    for finding in _findings(options.host):
        print(finding, flush=True)
        problems += finding.is_problem
    print(
        f"{problems} problem(s) found."
        if problems
        else "No problem found. To complete the check, run the self-test workbook."
    )
    return 1 if problems else 0


def _findings(chosen: str | None) -> Iterator[Finding]:
    # Imported here, since a broken library is one of the things to be found.
    try:
        from zfxl.apps.cli import hosts
        from zfxl.formulas import CATALOGUE, Refused, reference_cases
        from zfxl.xlsx import evaluate
    except (ImportError, OSError) as error:
        yield Finding(
            f"A library could not be loaded: {error}",
            "Install zfxl again. If the problem remains, ask your IT department whether the library is blocked.",
        )
        return
    cases = reference_cases.load()
    results = [CATALOGUE[case.fn](*case.cells()) for case in cases]
    wrong = {c.fn for c, r in zip(cases, results, strict=True) if not c.holds(str(r) if isinstance(r, Refused) else r)}
    if wrong:
        yield Finding(
            f"These functions gave incorrect results: {', '.join(sorted(wrong))}.",
            "Do not rely on this installation. Install zfxl again.",
        )
    else:
        yield Finding(f"All {len(cases)} reference cases give the expected results.")
    engine_works = evaluate("=ZF_PLAN_N(0.9,0.95)") == [[29]]
    yield (
        Finding("zfxl calc works.")
        if engine_works
        else Finding("zfxl calc gave an incorrect result.", "Install zfxl again.")
    )
    for host in hosts.selected(chosen):
        if host.is_available():
            yield from host.diagnose()
        else:
            yield Finding(f"{host.NAME} was not checked:", f"{host.WHY_UNAVAILABLE}.", serious=bool(chosen))
