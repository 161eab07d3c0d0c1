"""The process that the add-in starts: xlwings's COM server, without the libraries that xlwings would merely try."""

import faulthandler
import os
import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path

from zfxl.apps.excel import exit_hook

_NOT_NEEDED = ("pandas", "polars", "matplotlib", "plotly", "PIL", "jinja2", "xlwings.pro")
_TIMEOUT = float(os.environ.get("ZFXL_TIMEOUT", "120"))


def main(class_id: str) -> None:
    # xlwings prints as it starts, which under pythonw fails if the parent has a console.
    sys.stdout = sys.stderr = Path(os.devnull).open("w")  # noqa: SIM115
    # None in sys.modules makes an import fail at once, which xlwings takes as "not installed".
    sys.modules.update(dict.fromkeys(_NOT_NEEDED))  # type: ignore[arg-type]
    xlwings = import_module("xlwings")
    exit_hook.remove()
    for name in _NOT_NEEDED:
        del sys.modules[name]
    com_server = vars(import_module("xlwings.com_server"))
    com_server["call_udf"] = _within_the_time_limit(com_server["call_udf"])
    xlwings.serve(class_id)


def _within_the_time_limit(call: Callable[..., object]) -> Callable[..., object]:
    """Excel waits for an answer without end, so a call that hangs ends the server. This needs no turn from Python."""

    def limited(*arguments: object) -> object:
        faulthandler.dump_traceback_later(_TIMEOUT, exit=True)
        try:
            return call(*arguments)
        finally:
            faulthandler.cancel_dump_traceback_later()

    return limited


if __name__ == "__main__":
    main(sys.argv[1])
