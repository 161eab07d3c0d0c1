"""The released command `python -m zfxl.hosts.excel.server`."""

import runpy

if __name__ == "__main__":
    runpy.run_module("zfxl.apps.excel.server", run_name="__main__", alter_sys=True)
