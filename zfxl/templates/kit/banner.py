"""The verdict as people see it. The cell `verdict` is for programs; the banner says more."""

from zfxl.templates.kit import styles
from zfxl.templates.kit.expressions import Formula
from zfxl.templates.kit.page import COPIED, Page
from zfxl.xlsx.references import column_letters

_ON_A_COPY = "NOT CALCULATED"
WHAT_TO_DO = "For another lot, use Start Next Lot in the zfxl tab or menu."
#: The Check line, for a banner that has little room.
SHORT_CHECK = 'IF(LEN(check)>400,LEFT(check,370)&"… See the Report sheet.",check)'


def draw(
    page: Page, row: int, words: tuple[int, int], text: tuple[int, int], content: str, style: str = "", name: str = ""
) -> None:
    """Two rows: the headline over its caption in the columns `words`, and beside them `content`."""
    page.put(row, words[0], page.result(Formula("_headline"), _ON_A_COPY), "headline bottom", to=words[1])
    page.put(row + 1, words[0], page.result(Formula("_caption"), "not for signing"), "caption small", to=words[1])
    said = page.result(Formula(content), f"{COPIED}. {WHAT_TO_DO}")
    page.put(row, text[0], said, f"statement {style}", to=text[1], down_to=row + 1, name=name)
    whole = page.reference(row, words[0], row + 1, text[1])
    page.highlight(whole, f'${column_letters(words[0])}${row}="{_ON_A_COPY}"', styles.STOPPED)
    for state, look in styles.BY_STATE.items():
        page.highlight(whole, f'_state="{state}"', look)
