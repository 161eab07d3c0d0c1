"""`zfxl eval`"""

from argparse import Namespace

from zfxl.commands import output
from zfxl.hosts.file import evaluate


def run(options: Namespace) -> int:
    for row in evaluate(options.formula):
        print("\t".join(map(output.as_text, row)))
    return 0
