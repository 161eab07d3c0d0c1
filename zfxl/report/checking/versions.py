"""An earlier version gets fewer checks, so a report's claim to be of one must be credible."""

import re

import zfxl
from zfxl.report import attachment
from zfxl.report.attachment import Attached
from zfxl.report.checking import texts

#: Every version that has made reports, with the format of their attachment. Add each new version.
FORMATS = {"0.2.1": 1, "0.3.0": 1, "0.3.1": 1, "0.3.2": 1, "0.3.3": 2, "0.3.4": 2, "0.3.5": 2, "0.3.6": 2, "0.4.0": 2}
_FIRST_VERSIONS = {"characteristics": "0.4.0"}


def fault(attached: Attached) -> str:
    version = attached.record.version
    if _numbers(version) > _numbers(zfxl.__version__):
        return (
            f"The report states that it was made with zfxl {texts.quoted(version)}, which is newer than this one. "
            "Install the newest version to verify it."
        )
    formats = FORMATS | {zfxl.__version__: attachment.FORMAT}
    if version not in formats:
        return f"The report states that it was made with zfxl {texts.quoted(version)}, which never made reports."
    if attached.format != formats[version] or (attached.format == 1 and attached.record.analysis.kind == "programme"):
        return f"The report states that it was made with zfxl {version}, but that version did not write its attachment."
    if _numbers(version) < _numbers(_FIRST_VERSIONS.get(attached.record.analysis.kind, version)):
        return f"The report states that it was made with zfxl {version}, but that version did not have its analysis."
    return ""


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"[0-9]{1,6}", version)[:3]]
