"""`zfxl next`"""

from argparse import Namespace

from zfxl.apps.cli import output
from zfxl.common import files
from zfxl.templates.entries import next_lot
from zfxl.xlsx import Book


def run(options: Namespace) -> int:
    last = Book.open(options.book)
    target = options.output or files.unused_name(options.book.with_suffix(".xlsx"), "next lot")
    files.check_suffix(target, ".xlsx")
    files.check_output(target, options.force, options.book)
    with output.progress(f"Building {target}"):
        started = next_lot.start(last)
    files.write(target, started.book.to_bytes(), options.force)
    print(next_lot.DONE)
    for warning in (*started.warnings, *files.unsaved_changes(options.book)):
        output.note(f"Warning: {warning}")
    output.note(f"Wrote {target}.")
    return 0
