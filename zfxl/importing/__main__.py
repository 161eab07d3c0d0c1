"""The released command `python -m zfxl.importing`."""

import runpy

if __name__ == "__main__":
    runpy.run_module("zfxl.apps.desktop.import_table", run_name="__main__", alter_sys=True)
