"""Calls a function of the checkout in the page's Python, under Node. The arguments and the result go as JSON."""

import json
import tempfile
from pathlib import Path

from install.page import archives, node
from tests.support import ROOT, need_host

_SCRIPT = """
import importlib, json, pathlib, sys
sys.dont_write_bytecode = True
sys.path += ["/packages", "/checkout"]
module, name, arguments = json.loads(pathlib.Path("/work/call.json").read_text())
result = getattr(importlib.import_module(module), name)(*arguments)
pathlib.Path("/work/result.json").write_text(json.dumps(result))
"""


def call(function, *arguments):
    need_host(node.is_installed(), "Node.js")
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        (work / "script.py").write_text(_SCRIPT)
        (work / "call.json").write_text(json.dumps([function.__module__, function.__name__, arguments]))
        node.run_python(work / "script.py", work=work, checkout=ROOT, packages=archives.libraries() / "packages")
        return json.loads((work / "result.json").read_text())
