"""The released command `python -m zfxl.hosts.libreoffice.worker`."""

import runpy

if __name__ == "__main__":
    runpy.run_module("zfxl.apps.libreoffice.worker", run_name="__main__", alter_sys=True)
