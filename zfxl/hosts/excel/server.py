"""The process that the add-in starts: xlwings's COM server, without the libraries that xlwings would merely try."""

import sys
from importlib import import_module

_NOT_NEEDED = ("pandas", "polars", "matplotlib", "plotly", "PIL", "jinja2", "xlwings.pro")


def main(class_id: str) -> None:
    # None in sys.modules makes an import fail at once, which xlwings takes as "not installed".
    sys.modules.update(dict.fromkeys(_NOT_NEEDED))  # type: ignore[arg-type]
    xlwings = import_module("xlwings")
    for name in _NOT_NEEDED:
        del sys.modules[name]
    xlwings.serve(class_id)


if __name__ == "__main__":
    main(sys.argv[1])
