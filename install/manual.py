"""The manual as web pages, which any PC can open."""

import re
import shutil
from pathlib import Path

from markdown_it import MarkdownIt

from zfxl.apps.shared.building import fill

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent


def write(folder: Path) -> None:
    markdown = MarkdownIt().enable("table")
    shutil.copytree(ROOT / "docs", folder, ignore=shutil.ignore_patterns("*.md"))
    for source in (ROOT / "docs").glob("*.md"):
        text = source.read_text("utf-8")
        body = re.sub(r'(href="[\w-]+)\.md', r"\1.html", markdown.render(text))
        body = re.sub(r"<(h[23])>(.*?)</", lambda h: f'<{h[1]} id="{anchor(h[2])}">{h[2]}</', body)
        page = fill(HERE / "manual.html", title=text.partition("\n")[0].lstrip("# "), body=body)
        (folder / source.with_suffix(".html").name).write_text(page, "utf-8")


def anchor(heading: str) -> str:
    """As GitHub makes it."""
    return re.sub(r"<[^>]*>|[^\w -]", "", heading.lower()).replace(" ", "-")
