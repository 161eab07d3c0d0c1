"""Puts everything into one HTML file."""

import base64
import hashlib
from html import escape

import zfxl
from install.page import archives, licences, node
from install.page.workspace import ROOT, WEB
from zfxl import kinds
from zfxl.analyses.core import colours
from zfxl.apps.shared import local_paper
from zfxl.apps.shared.building import fill
from zfxl.report import logo

NAME = "zfxl.html"
_WEIGHTS = {"Regular": 400, "Semibold": 600}
_COLOURS = ("NAVY", "GREY", "RULE", "PALE", "BLUE", "ORANGE", "GRID")


def build() -> bytes:
    script = node.bundle("main.ts", "--format=iife")
    # Pyodide imports Node's own modules only when it runs there.
    worker = node.bundle("worker.ts", "--external:node:*", "--external:ws")
    parts = {"worker": worker.code.encode(), "licences": licences.gather(script.packages | worker.packages).encode()}
    fonts = archives.libraries() / "packages" / "font_source_sans_pro" / "files"
    for name, weight in _WEIGHTS.items():
        parts[f"font-{weight}"] = (fonts / f"SourceSansPro-{name}.ttf").read_bytes()
    for kind in kinds.PURPOSES:
        parts[f"template-{kind}"] = (ROOT / "workbooks" / "blank" / f"{kind}.xlsx").read_bytes()
    embedded = {name: archives.compressed(data) for name, data in parts.items()}
    embedded |= {"libraries": (archives.libraries() / "archive").read_bytes(), "zfxl": archives.of_zfxl()}
    style = _style()
    return fill(
        WEB / "page.html",
        policy=_policy(script.code, style),
        icon=_base64((ROOT / "install" / "payload" / "zfxl.ico").read_bytes()),
        style=style,
        letter_countries=" ".join(local_paper.LETTER_COUNTRIES),
        logo_width=logo.LARGEST[0],
        logo_height=logo.LARGEST[1],
        templates=_templates(),
        not_done=escape(kinds.NOT_DONE),
        version=zfxl.__version__,
        script=script.code,
        embedded="\n".join(
            f'<script type="text/plain" id="embedded-{name}">{_base64(data)}</script>'
            for name, data in embedded.items()
        ),
    ).encode()


def _policy(script: str, style: str) -> str:
    """It allows no address on a network. The worker inherits it."""
    return "; ".join(
        [
            "default-src 'none'",
            f"script-src {_hashed(script)} 'wasm-unsafe-eval' blob:",
            f"style-src {_hashed(style)}",
            "worker-src data:",
            "img-src data:",
            "base-uri 'none'",
            "form-action 'none'",
        ]
    )


def _style() -> str:
    rules = [f":root{{--{name.lower()}:{getattr(colours, name)}}}" for name in _COLOURS]
    for state, shade in colours.STATES.items():
        rules.append(f'[data-state="{state}"]{{--fill:{shade.fill};--text:{shade.text}}}')
    return "\n".join([*rules, (WEB / "page.css").read_text("utf-8")])


def _templates() -> str:
    def button(kind: str) -> str:
        purpose = kinds.PURPOSES[kind]
        words = f"<strong>{escape(purpose.label)}</strong> <span>{escape(purpose.question)}</span>"
        return f'<li><button type="button" data-template="{kind}">{words}</button></li>'

    groups = kinds.by_group().items()
    return "\n".join(f"<div><h3>{group}</h3><ul>{''.join(map(button, listed))}</ul></div>" for group, listed in groups)


def _hashed(text: str) -> str:
    return f"'sha256-{_base64(hashlib.sha256(text.encode()).digest())}'"


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()
