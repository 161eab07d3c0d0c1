"""The Certificate sheet: one page for the customer, on A4 or Letter."""

from collections.abc import Mapping
from typing import NamedTuple

from zfxl.templates.kit import answer, banner, styles
from zfxl.templates.kit.answer import Pieces
from zfxl.templates.kit.charts import Plotted
from zfxl.templates.kit.expressions import Formula, either
from zfxl.templates.kit.page import COPIED, Page

#: A4 is the narrower paper, and Letter the shorter.
WIDTHS, _HEIGHT = (92, 124, 104, 96, 136, 104), 955
_TALLEST_CHART, _SIGNING, _ROW, _LINE = 330, 106, 18, 16
_IDENTIFYING = 8


class Item(NamedTuple):
    """`text` is plain or a `Formula`, which may grow to this many `lines`."""

    label: str
    text: str
    lines: int


def described(pieces: Pieces, lines: Mapping[str, int]) -> list[Item]:
    """From the findings' description. A label shows only with its text."""
    texts = {label: pieces.text(f"about.{label}") for label in lines}
    return [Item(either(f'{text}=""', "", label), text, lines[label]) for label, text in texts.items()]


def write(
    page: Page, pieces: Pieces, title: str, items: list[Item], results: int, chart: Plotted | None, is_wordy: bool
) -> None:
    """The last of the `items` is the cautions. A statement that `is_wordy` gets a further line."""
    last = page.last_column
    page.put(page.advance(32), 1, page.result(title, COPIED), "title shrink", to=last - 2)
    page.put(1, last - 1, page.result(Formula('"Fingerprint "&fingerprint')), "quiet right", to=last)
    _identification(page, pieces)
    page.advance(4)
    banner.draw(page, page.row, (1, 2), (3, last), "statement")
    for height in (44, 28 + _ROW * is_wordy, 4):
        page.advance(height)
    for number in range(1, results + 1, 2):
        row = page.advance(_ROW)
        for left, line in ((1, pieces.line(f"summary.{number}")), (4, pieces.line(f"summary.{number + 1}"))):
            bold = " bold" if number == left == 1 else ""
            page.put(row, left, answer.field(line), "shrink" + bold + (" apart" if left > 1 else ""), to=left + 1)
            page.put(row, left + 2, page.result(answer.field(line, 1)), "right shrink" + bold)
            page.highlight(page.reference(row, left, right=left + 2), f'${"AD"[left > 1]}${row}<>""', styles.RULED)
    page.advance(4)
    for item in items:
        row = page.advance(2 + _LINE * item.lines)
        page.put(row, 1, item.label, "bold top")
        page.put(row, 2, page.result(item.text), "prose left", to=last)
        whole = page.reference(row, 1, right=last)
        if item is items[-1]:
            page.highlight(whole, f'AND($B${row}<>"",$B${row}<>"None.")', styles.ATTENTION)
        page.highlight(whole, f'$B${row}<>""', styles.RULED)
    if chart:
        height = min(_TALLEST_CHART, _HEIGHT - page.height - _SIGNING)
        chart.draw(page, page.advance(height), 1, sum(WIDTHS) - 6, height - 6, top=4)
    _signatures(page)
    page.sheet.print_area(0, 0, page.row - 2, last - 1)
    page.sheet.set_margins(0.55, 0.55, 0.4, 0.55)
    page.sheet.fit_to_pages(1, 1)
    page.sheet.center_horizontally()


def _identification(page: Page, pieces: Pieces) -> None:
    """Only what is filled in, two to a row."""
    lines = [
        pieces.cell(f"identification.{n}", answer.record("_answer", f"identification.{n}"))
        for n in range(1, _IDENTIFYING + 1)
    ]
    for at, line in enumerate(lines):
        row, left = (page.row - 1, 4) if at % 2 else (page.advance(_ROW), 1)
        page.put(row, left, answer.field(line), "bold shrink" + (" indented" if left > 1 else ""))
        page.put(row, left + 1, page.result(answer.field(line, 1)), "left shrink", to=left + 2)


def _signatures(page: Page) -> None:
    row = page.advance(18)
    for column, heading in ((2, "Name"), (4, "Signature"), (6, "Date")):
        page.put(row, column, heading, "quiet bottom")
    page.sheet.set_selection(row, 1, row, 1)
    for label, name, date in (("Prepared by", "author", "report_date"), ("Approved by", "", "")):
        row = page.advance(30)
        page.put(row, 1, label, "bold bottom")
        page.put(row, 2, None, "entry text ruled left bottom", to=3, name=name)
        page.put(row, 4, None, "ruled", to=5)
        page.put(row, 6, None, "entry date ruled left bottom", name=date)
    note = '"Calculated with zfxl "&version&". Confidence bounds are one-sided, and are rounded conservatively."'
    page.put(page.advance(24), 1, Formula(note), "quiet bottom", to=page.last_column)
