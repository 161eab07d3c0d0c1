"""`zfxl verify`"""

from argparse import Namespace

from zfxl.apps.cli import output
from zfxl.apps.shared import verification


def run(options: Namespace) -> int:
    with output.progress(f"Verifying {options.report}"):
        verified = verification.verify(options.report)
    print(*verified.said, sep="\n")
    return 0 if verified.agrees else 1
