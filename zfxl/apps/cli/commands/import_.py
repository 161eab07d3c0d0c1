"""`zfxl import`"""

import json
from argparse import Namespace

from zfxl.apps.cli import output, reading_options, terminal
from zfxl.apps.shared import creating, screen_text
from zfxl.importing.opening.sources import open_source
from zfxl.importing.review_screen.review import Review


def run(options: Namespace) -> int:
    if options.json and not options.preview:
        options.usage_error("--json needs --preview")
    with output.progress(f"Reading {options.table}"):
        review = Review(open_source(options.table), options.template, reading_options.of(options))
        screen = review.screen()
    if options.preview:
        print(json.dumps(screen_text.as_data(screen), indent=2) if options.json else screen_text.as_text(screen))
        return 0
    made = creating.create(terminal.Terminal(), options.table, terminal.confirm(review, screen))
    output.note(f"\nWrote {made.path}.")
    print(made.outcome)
    return 0
