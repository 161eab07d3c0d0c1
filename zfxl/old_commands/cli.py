"""The `zfxl` script of an earlier installation from a checkout imports this."""

from zfxl.apps.cli.main import main

__all__ = ["main"]
