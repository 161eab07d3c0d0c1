"""The released command `python -m zfxl.hosts.libreoffice.menu`."""

import runpy

if __name__ == "__main__":
    runpy.run_module("zfxl.apps.libreoffice.menu", run_name="__main__", alter_sys=True)
