"""The part of zfxl that runs inside LibreOffice."""

import json
from pathlib import Path

SETTINGS = json.loads(Path(__file__).with_name("settings.json").read_text("utf-8"))
