"""The named cell styles."""

from typing import Any

from zfxl.analyses.core.colours import BLUE, GREY, NAVY, PALE, RULE, STATES

INPUT_FILL = "#FFF8DC"

Style = dict[str, Any]

BASE: Style = {"font_name": "Calibri", "font_size": 10, "valign": "vcenter"}
UNSEEN: Style = {"bg_color": "#FFFFFF", "font_color": "#FFFFFF"}
RULED: Style = {"bottom": 1, "bottom_color": RULE}
BOXED: Style = {"border": 1, "border_color": RULE}

STYLES: dict[str, Style] = {
    "title": {"font_size": 14, "bold": True, "font_color": NAVY},
    "note": {"font_color": GREY, "text_wrap": True},
    "prose": {"text_wrap": True, "valign": "top"},
    "section": {"bold": True, "font_size": 11, "font_color": NAVY, "bottom": 2, "bottom_color": NAVY},
    "heading": {"bold": True, "font_color": "#FFFFFF", "bg_color": NAVY, "text_wrap": True, "align": "center"},
    "label": RULED,
    "result": {**RULED, "align": "center"},
    "entry": {"locked": False, "font_color": "#0000C0", "align": "center"},
    "headline": {"bold": True, "font_size": 16, "align": "center", "bg_color": PALE, "shrink": True},
    "caption": {"bold": True, "align": "center", "valign": "top", "bg_color": PALE},
    "statement": {"font_size": 11, "bold": True, "text_wrap": True, "bg_color": PALE, "align": "left", "indent": 1},
    "link": {"font_color": BLUE, "underline": 1},
    "open": {"locked": False},
    "unseen": {"bg_color": NAVY, "font_color": NAVY, "font_size": 1},
    # Added to any of the above.
    "yellow": {"bg_color": INPUT_FILL, **BOXED},
    "ruled": RULED,
    "plain": {"bottom": 0},
    "left": {"align": "left"},
    "indented": {"align": "left", "indent": 1},
    "apart": {"align": "left", "indent": 3},
    # Of the button beside a list.
    "clear": {"align": "left", "indent": 2},
    "right": {"align": "right"},
    "top": {"valign": "top"},
    "bottom": {"valign": "bottom"},
    "navy": {"font_color": NAVY},
    "quiet": {"font_color": GREY},
    "small": {"font_size": 9},
    "bold": {"bold": True},
    "regular": {"bold": False},
    "wrap": {"text_wrap": True},
    "shrink": {"shrink": True},
    "text": {"num_format": "@"},
    "date": {"num_format": "yyyy-mm-dd"},
    "duration": {"num_format": "[h]:mm"},
    "fraction": {"num_format": "0.00#############"},
    "magnitude": {"num_format": "0E+00"},
}

#: For conditional formats.
BY_STATE = {state: {"bg_color": shade.fill, "font_color": shade.text} for state, shade in STATES.items()}
FAILED, ATTENTION, STOPPED, TO_DO = BY_STATE["fail"], BY_STATE["caution"], BY_STATE["stop"], BY_STATE["to do"]
CHOSEN: Style = {"bg_color": TO_DO["bg_color"], "bold": True}
FADED: Style = {"font_color": "#A6ADB8"}
