"""The notices of everything in the page."""

import json
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from install import licence_texts, notices
from install.page import archives, node, workspace

_INTRODUCTION = (
    "This page contains the software below. Where only a licence is named, its standard text is at the end.\n"
)
_PYODIDE = """\
Copyright (c) the Pyodide contributors and Mozilla, under MPL-2.0. It is unchanged, except that its Python modules are
compiled, and unused ones are left out. Its source is at https://github.com/pyodide/pyodide.

Its package carries no notices. It is built from the following software, whose sources have the full notices:
"""
_IN_PYODIDE = {
    "CPython, Copyright (c) 2001 Python Software Foundation": "Python-2.0",
    "Emscripten, Copyright (c) the Emscripten authors": "MIT",
    "musl, Copyright (c) Rich Felker and others": "MIT",
    "libc++, libc++abi and compiler-rt, of the LLVM Project": "Apache-2.0 WITH LLVM-exception",
    "hiwire, Copyright (c) Hood Chatham": "MPL-2.0",
    "libffi, Copyright (c) Anthony Green, Red Hat, Inc. and others": "MIT",
    "Expat, Copyright (c) Thai Open Source Software Center Ltd, Clark Cooper and the Expat maintainers": "MIT",
    "HACL*, Copyright (c) INRIA, CMU and Microsoft Corporation": "MIT",
    "mimalloc, Copyright (c) Microsoft Corporation and Daan Leijen": "MIT",
    "libmpdec, Copyright (c) Stefan Krah": "BSD-2-Clause",
    "zlib, Copyright (c) Jean-loup Gailly and Mark Adler": "Zlib",
    "bzip2, Copyright (c) Julian Seward": "bzip2-1.0.6",
    "liblzma, by the XZ Utils authors": "0BSD",
    "Zstandard, Copyright (c) Meta Platforms, Inc. and affiliates": "BSD-3-Clause",
    "SQLite, which is in the public domain": "blessing",
    "MiniLZ4, Copyright (c) Pierre Curto": "MIT",
    "error-stack-parser and stackframe, Copyright (c) Eric Wendelin and other contributors": "MIT",
}


def gather(packages: Iterable[Path]) -> str:
    """`packages` are the folders of the JavaScript packages that were bundled."""
    parts = "".join(f"- {name}: {licence}\n" for name, licence in _IN_PYODIDE.items())
    sections = {_title(node.modules() / "pyodide"): _PYODIDE + parts}
    sections |= json.loads((archives.libraries() / "notices.json").read_bytes())
    # The packages of @stdlib number over a hundred, and most have the same notice.
    by_notice = defaultdict(list)
    for folder in sorted(set(packages) - {(node.modules() / "pyodide").resolve()}):
        by_notice[notices.of_folder(folder)].append(_title(folder))
    sections |= {"\n".join(titles): notice for notice, titles in by_notice.items()}
    kept = workspace.made_once("licences", [Path(__file__)], _fetch_the_standard_texts)
    return notices.compose(_INTRODUCTION, sections, json.loads((kept / "texts.json").read_bytes()))


def _fetch_the_standard_texts(folder: Path) -> None:
    (folder / "texts.json").write_text(json.dumps(licence_texts.of(["MPL-2.0", *_IN_PYODIDE.values()])))


def _title(folder: Path) -> str:
    package = json.loads((folder / "package.json").read_bytes())
    return f"{package['name']} {package['version']}"
