"""What the extension was told when it was built."""

import json
from pathlib import Path

SETTINGS = json.loads(Path(__file__).with_name("settings.json").read_text("utf-8"))
