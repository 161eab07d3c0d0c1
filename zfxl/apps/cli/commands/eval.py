"""`zfxl eval`"""

from argparse import Namespace

from zfxl.apps.cli import output, printing
from zfxl.xlsx import evaluate_with_cautions


def run(options: Namespace) -> int:
    rows, cautions = evaluate_with_cautions(options.formula)
    for row in rows:
        print("\t".join(map(printing.as_text, row)))
    for caution in cautions:
        output.note(str(caution))
    return 0
