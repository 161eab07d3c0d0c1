"""`zfxl eval`"""

from argparse import Namespace

from zfxl.commands import printing
from zfxl.hosts.file import evaluate


def run(options: Namespace) -> int:
    for row in evaluate(options.formula):
        print("\t".join(map(printing.as_text, row)))
    return 0
