"""The findings on one screen: the verdict, the statement, the cautions and the main results."""

import textwrap
from html import escape

from zfxl.analyses.core import colours
from zfxl.analyses.core.findings import Findings

DIAGRAM = "diagram"
_WIDTH = 100


def as_text(found: Findings) -> str:
    lines = [_headline(found), *(textwrap.fill(paragraph, _WIDTH) for paragraph in _paragraphs(found))]
    width = max(map(len, found.summary), default=0)
    lines += (f"  {label:<{width}}  {text}" for label, text in found.summary.items())
    return "\n".join([*lines, *_contents(found)])


def as_html(found: Findings) -> str:
    shade = colours.STATES[found.state]
    banner = (
        f'<p style="background:{shade.fill};color:{shade.text};padding:0.4em '
        f'0.6em"><b>{escape(_headline(found))}</b></p>'
    )
    paragraphs = "".join(f"<p>{escape(paragraph)}</p>" for paragraph in _paragraphs(found))
    rows = "".join(
        f'<tr><td style="text-align:left">{escape(label)}</td><td>{escape(text)}</td></tr>'
        for label, text in found.summary.items()
    )
    contents = "<br>".join(map(escape, _contents(found)))
    # Without these classes, a notebook would set a user's text between dollar signs as mathematics.
    return (
        f'<div class="tex2jax_ignore mathjax_ignore" style="max-width:55em">{banner}{paragraphs}'
        f"<table>{rows}</table><p><small>{contents}</small></p></div>"
    )


def chart_keys(found: Findings) -> list[str]:
    return [*found.charts, *([DIAGRAM] if found.structure else [])]


def _headline(found: Findings) -> str:
    return f"{found.banner.headline}: {found.banner.caption} ({found.kind})"


def _paragraphs(found: Findings) -> list[str]:
    statement = [found.statement] if found.has_result else []
    return [*statement, *(str(message) for message in (found.obstacle, *found.cautions) if message)]


def _contents(found: Findings) -> list[str]:
    keys = {"Tables": list(found.tables), "Charts": chart_keys(found)}
    return [f"{what}: {', '.join(each)}" for what, each in keys.items() if each]
