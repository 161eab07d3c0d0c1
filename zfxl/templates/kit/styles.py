"""The family look: colours and named cell styles."""

from typing import Any

NAVY, GREY, RULE, PALE, INPUT_FILL = "#1F3864", "#595959", "#BFC5CE", "#EAEFF7", "#FFF8DC"
# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, VERMILION, PURPLE = "#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7"

Style = dict[str, Any]

BASE: Style = {"font_name": "Calibri", "font_size": 10, "valign": "vcenter"}
_RULED: Style = {"bottom": 1, "bottom_color": RULE}

STYLES: dict[str, Style] = {
    "title": {"font_size": 16, "bold": True, "font_color": NAVY},
    "note": {"font_color": GREY, "text_wrap": True, "valign": "top"},
    "prose": {"text_wrap": True, "valign": "top"},
    "section": {"bold": True, "font_size": 11, "font_color": NAVY, "bottom": 2, "bottom_color": NAVY},
    "heading": {"bold": True, "font_color": "#FFFFFF", "bg_color": NAVY, "text_wrap": True, "align": "center"},
    "label": _RULED,
    "result": {**_RULED, "align": "center"},
    "input": {"bg_color": INPUT_FILL, "font_color": "#0000C0", "border": 1, "border_color": RULE, "align": "center"},
    "verdict": {"bold": True, "font_size": 20, "align": "center", "bg_color": PALE},
    "statement": {"font_size": 12, "bold": True, "text_wrap": True, "bg_color": PALE, "indent": 1},
    "message": {"text_wrap": True, "indent": 1, **_RULED},
    # Added to any of the above.
    "left": {"align": "left"},
    "indented": {"align": "left", "indent": 1},
    "right": {"align": "right"},
    "plain": {"bottom": 0},
    "quiet": {"font_color": GREY},
    "small": {"font_size": 9},
    "bold": {"bold": True},
    "wrap": {"text_wrap": True},
    "shrink": {"shrink": True},
    "text": {"num_format": "@"},
    "date": {"num_format": "yyyy-mm-dd"},
    "percent": {"num_format": "0.0#######%"},
    "percent1": {"num_format": "0.0%"},
    "percent2": {"num_format": "0.00%"},
    "percent4": {"num_format": "0.0000%"},
    "scientific": {"num_format": "0E+00"},
    "whole": {"num_format": "#,##0"},
}

#: For conditional formats.
PASSED: Style = {"bg_color": "#CDEBDD", "font_color": "#005A3C"}
FAILED: Style = {"bg_color": "#F9D9CC", "font_color": "#9C2F00"}
ATTENTION: Style = {"bg_color": "#FFE3A3", "font_color": "#5C3D00"}
CHOSEN: Style = {"bg_color": "#DCE9F7", "bold": True}
FADED: Style = {"font_color": RULE}
