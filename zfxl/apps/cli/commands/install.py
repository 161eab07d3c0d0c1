"""`zfxl install`"""

from argparse import Namespace

from zfxl.apps.cli import hosts
from zfxl.common.problem import Problem


def run(options: Namespace) -> int:
    done, failed = hosts.for_each(options.host, lambda host: host.install())
    if not done and not failed:
        raise Problem(
            "nothing was installed. Install LibreOffice first, or use zfxl calc, which needs no add-in.",
            id="nothing_installed",
        )
    return 1 if failed else 0
