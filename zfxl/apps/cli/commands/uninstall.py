"""`zfxl uninstall`"""

from argparse import Namespace

from zfxl.apps.cli import hosts


def run(options: Namespace) -> int:
    _, failed = hosts.for_each(options.host, lambda host: host.uninstall())
    return 1 if failed else 0
