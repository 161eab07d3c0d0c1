"""The released command `python -m zfxl.desktop`."""

import runpy

if __name__ == "__main__":
    runpy.run_module("zfxl.apps.desktop", run_name="__main__", alter_sys=True)
