"""`zfxl verify`"""

from argparse import Namespace

from zfxl.apps.cli import output
from zfxl.apps.shared import verification
from zfxl.common import files


def run(options: Namespace) -> int:
    if options.copy:
        files.check_suffix(options.copy, ".pdf")
        files.check_output(options.copy, options.force, options.report)
    with output.progress(f"Verifying {options.report}"):
        verified = verification.verify(options.report)
    print(*verified.said, sep="\n")
    if options.copy and verified.copy:
        files.write(options.copy, verified.copy, options.force)
        output.note(f"Wrote {options.copy}. {verification.ABOUT_THE_COPY}")
    elif options.copy:
        output.note("No copy was written, because the attached data are invalid.")
    elif verified.is_in_doubt and verified.copy:
        output.note("To save the report as its attached data give it, add --copy OUT.pdf.")
    return 0 if verified.agrees else 1
