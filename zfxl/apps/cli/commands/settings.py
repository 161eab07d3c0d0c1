"""`zfxl settings`"""

from argparse import Namespace

from zfxl.apps.shared import settings


def run(options: Namespace) -> int:
    settings.change(options.company, options.logo)
    print(f"Company: {settings.company() or 'not set'}")
    print(f"Logo: {'set' if settings.has_logo() else 'not set'}")
    print(f"The settings are in {settings.folder()}.")
    return 0
