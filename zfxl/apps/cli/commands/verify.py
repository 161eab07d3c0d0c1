"""`zfxl verify`"""

from argparse import Namespace

from zfxl.apps.cli import output
from zfxl.report import inspecting


def run(options: Namespace) -> int:
    inspected = inspecting.inspect(options.report)
    # Imported late, so that a file that is not a report is rejected at once.
    from zfxl.report import verifying

    with output.progress(f"Recalculating {options.report}"):
        verified = verifying.verify(options.report, inspected)
    print(*verified.said, sep="\n")
    return 0 if verified.agrees else 1
