"""Where the controls of the review dialog are. Its two lists share whatever room the screen leaves."""

import win32con as con

from zfxl.apps.desktop import scaling
from zfxl.apps.desktop.controls import COMBO_CLASS, COMBO_STYLE, LIST_CLASS, LIST_STYLE
from zfxl.apps.desktop.dialog import BUTTON, EDIT, FRAME, STATIC

ANALYSIS, SHEET, SEPARATOR, HEADING_ROW, RANGE, GRID, COLUMNS, USE, DETAIL, SUMMARY = range(100, 110)
#: In dialog units.
_LARGEST, _LEFT, _MARGIN = (680, 380), 46, 6
_BESIDE_THE_LISTS = 124


def template(title: str, *, has_sheets: bool) -> list[list[object]]:
    width, height = map(min, _LARGEST, scaling.room_for_a_dialog())
    right, inner = width - _MARGIN, width - _MARGIN - _LEFT
    grid = (height - _BESIDE_THE_LISTS) // 2
    columns = 37 + grid
    use = columns + grid + 3
    text, box = con.ES_MULTILINE | con.ES_READONLY | con.WS_VSCROLL, con.WS_BORDER | con.WS_TABSTOP
    items = [
        (STATIC, "&Analysis:", -1, (_MARGIN, 6, 38, 9), 0),
        (COMBO_CLASS, "", ANALYSIS, (_LEFT, 4, inner, 200), COMBO_STYLE),
        (STATIC, "&Sheet:" if has_sheets else "&Separator:", -1, (_MARGIN, 22, 39, 9), 0),
        (COMBO_CLASS, "", SHEET if has_sheets else SEPARATOR, (_LEFT, 20, 130, 200), COMBO_STYLE),
        (STATIC, "&Headings in row:", -1, (186, 22, 62, 9), 0),
        (EDIT, "", HEADING_ROW, (250, 20, 24, 12), box | con.ES_NUMBER),
        (STATIC, "&Range, such as B3:F40:", -1, (286, 22, 84, 9), 0),
        (EDIT, "", RANGE, (372, 20, 64, 12), box | con.ES_UPPERCASE | con.ES_AUTOHSCROLL),
        (STATIC, "&File:", -1, (_MARGIN, 37, 38, 9), 0),
        (LIST_CLASS, "", GRID, (_LEFT, 35, inner, grid), LIST_STYLE),
        (STATIC, "&Columns:", -1, (_MARGIN, columns + 2, 38, 9), 0),
        (LIST_CLASS, "", COLUMNS, (_LEFT, columns, inner, grid), LIST_STYLE),
        (STATIC, "&Use as:", -1, (_MARGIN, use + 2, 38, 9), 0),
        (COMBO_CLASS, "", USE, (_LEFT, use, inner, 160), COMBO_STYLE),
        (EDIT, "", DETAIL, (_LEFT, use + 15, inner, 26), text | con.WS_TABSTOP),
        (STATIC, "Result:", -1, (_MARGIN, use + 44, 38, 9), 0),
        (EDIT, "", SUMMARY, (_LEFT, use + 44, inner - 84, 35), text | con.WS_TABSTOP),
        (BUTTON, "Create workbook…", con.IDOK, (right - 80, use + 46, 80, 15), con.WS_TABSTOP | con.BS_DEFPUSHBUTTON),
        (BUTTON, "Cancel", con.IDCANCEL, (right - 80, use + 64, 80, 15), con.WS_TABSTOP),
    ]
    frame: list[object] = [title, (0, 0, width, height), FRAME, con.WS_EX_APPWINDOW, (9, "Segoe UI")]
    return [frame, *([*item[:4], item[4] | con.WS_CHILD | con.WS_VISIBLE] for item in items)]
