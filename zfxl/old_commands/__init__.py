"""Add-ins and shortcuts that were set up with 0.3 or earlier start these modules, which only hand over to `apps`.

`zfxl/__init__.py` adds this folder to the package's path, so `hosts/excel/server.py` is `zfxl.hosts.excel.server`.
"""
