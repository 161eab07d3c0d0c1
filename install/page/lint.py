"""Checks the types, the style and the format of the page's own sources. `--write` corrects what it can."""

import sys

from install.page import node
from install.page.workspace import WEB

if __name__ == "__main__":
    faults = node.tool("biome", "check", "--error-on-warnings", *sys.argv[1:], folder=WEB)
    with node.sources() as folder:
        sys.exit(node.tool("tsc", folder=folder) or faults)
