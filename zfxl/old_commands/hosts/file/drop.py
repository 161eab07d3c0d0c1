"""The released command `python -m zfxl.hosts.file.drop`."""

import runpy

if __name__ == "__main__":
    runpy.run_module("zfxl.apps.desktop.drop", run_name="__main__", alter_sys=True)
