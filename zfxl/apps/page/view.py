"""A report's content, laid out for a screen."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from zfxl.analyses.core.charts import Chart
from zfxl.analyses.core.findings import Panels
from zfxl.apps.page import charts
from zfxl.apps.page.nodes import Node, node
from zfxl.report.content import METHOD
from zfxl.report.drawing import tables
from zfxl.report.parts import Block, Content, Diagram, Grid, Heading, Line, Words


def of(printed: Content, cautions: Sequence[str], is_narrow: bool) -> list[Node]:
    """The page shows the verdict, what is not finished, and the first cautions above this."""
    about = {"Company": printed.company.text, "Fingerprint": printed.fingerprint.text}
    return [
        node("h2", printed.title),
        *_summary(printed, cautions, [Line(label, Words(text)) for label, text in about.items() if text], is_narrow),
        *_sections(printed.blocks, is_narrow),
        *(_evidence(appendix, is_narrow) for appendix in printed.appendices),
    ]


def _summary(printed: Content, cautions: Sequence[str], about: Sequence[Line], is_narrow: bool) -> Iterator[Node]:
    if cautions:
        yield _lines("dl.shaded", [Line("Caution", Words(text)) for text in cautions], data_state="caution")
    identified = _lines("dl", [*printed.identification, *printed.test, *about])
    yield node(
        "div.columns",
        node("div", _lines("dl.results", printed.summary) if printed.summary else None, identified),
        charts.draw(printed.chart, is_narrow) if printed.chart else None,
    )
    if printed.table:
        yield _table(printed.table)
    if printed.description:
        yield _lines("dl.ruled", printed.description)


def _evidence(appendix: Content, is_narrow: bool) -> Node:
    """Its details are left to the PDF."""
    fingerprint = [Line("Fingerprint", appendix.fingerprint)]
    return node(
        "details",
        node("summary", node("h3", f"{appendix.company.text} ({appendix.headline.text})")),
        node(
            "p.shaded",
            node("strong", f"{appendix.statement.text} {appendix.unfinished}".strip()),
            data_state=appendix.state,
        ),
        *_summary(appendix, [words.text for words in appendix.cautions], fingerprint, is_narrow),
    )


def _sections(blocks: Sequence[Block], is_narrow: bool) -> Iterator[Node]:
    """Each main heading can be folded away. The results are open, and the method and all after it are not."""
    state = {"open": ""}
    starts = [at for at, block in enumerate(blocks) if isinstance(block, Heading) and block.level == 1]
    for start, end in zip(starts, [*starts[1:], None], strict=False):
        heading, *within = blocks[start:end]
        assert isinstance(heading, Heading)
        if heading == METHOD:
            state = {}
        yield node("details", node("summary", node("h3", heading.text)), *_blocks(within, is_narrow), **state)


def _blocks(blocks: Sequence[Block], is_narrow: bool) -> Iterator[Node]:
    for are_charts, group in groupby(blocks, lambda block: isinstance(block, Chart)):
        drawn = [_block(block, is_narrow) for block in group if not isinstance(block, Grid) or block.rows]
        yield from [node("div.columns", *drawn)] if are_charts else drawn


def _block(block: Block, is_narrow: bool) -> Node:
    if isinstance(block, Chart):
        return charts.draw(block, is_narrow)
    if isinstance(block, Diagram):
        return charts.draw_the_diagram(block, is_narrow)
    if isinstance(block, Panels):
        return charts.draw_the_panels(block)
    if isinstance(block, Grid):
        return _table(block)
    return node("h4" if isinstance(block, Heading) else "p", block.text)


def _lines(tag: str, lines: Sequence[Line], **attributes: str) -> Node:
    return node(
        tag, *(node("div", node("dt", line.label), node("dd", line.words.text)) for line in lines), **attributes
    )


def _table(grid: Grid) -> Node:
    """It may be wider than the screen, so the keyboard must be able to scroll it."""
    columns = enumerate(zip(*grid.rows, strict=True))
    looks = [".number" if at and tables.are_numbers(column) else "" for at, column in columns]
    headings = [
        node(f"th{look}", text, scope="col") if text else node("td")
        for text, look in zip(grid.headings, looks, strict=False)
    ]
    rows = []
    for number, row in enumerate(grid.rows):
        cells = [node(f"td{look}", words.text) for words, look in zip(row, looks, strict=True)]
        if grid.states:
            cells[-1] = node("td.shaded", row[-1].text, data_state=grid.states[number])
        rows.append(node("tr", *cells, **({"aria_current": "true"} if number == grid.chosen else {})))
    table = node(
        "table",
        node("caption", grid.title) if grid.title else None,
        node("thead", node("tr", *headings)) if headings else None,
        node("tbody", *rows),
    )
    scrolling = node("div.scrolling", table, tabindex="0", role="group", aria_label=grid.title or "Table")
    return node("div", scrolling, node("p.note", grid.note) if grid.note else None)
