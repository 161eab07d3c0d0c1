"""LibreOffice Calc: an extension that passes each call to one worker process.

`extension/` runs inside LibreOffice's own Python, which may be as old as 3.8 and has only the standard library.
"""

IDENTIFIER = "org.zfxl.addin"
SERVICE = "org.zfxl.Functions"
