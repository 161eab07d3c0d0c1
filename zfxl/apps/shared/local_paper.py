"""The paper size of the user's locale."""

import os
import re
import sys

from zfxl.report.paper import Paper

#: From the Unicode CLDR.
LETTER_COUNTRIES = ("BZ", "CA", "CL", "CO", "CR", "GT", "MX", "NI", "PA", "PH", "PR", "SV", "US", "VE")
_LOCALE_IPAPERSIZE, _WINDOWS_LETTER = 0x100A, "1"


def size() -> Paper:
    if sys.platform == "win32":
        import ctypes

        size = ctypes.create_unicode_buffer(8)
        ctypes.windll.kernel32.GetLocaleInfoEx(None, _LOCALE_IPAPERSIZE, size, len(size))
        return "letter" if size.value == _WINDOWS_LETTER else "a4"
    name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_PAPER", "LANG"))), "")
    country = re.search(r"_([A-Z]{2})", name)
    return "letter" if country and country[1] in LETTER_COUNTRIES else "a4"
