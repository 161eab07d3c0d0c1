"""`zfxl upgrade`"""

from argparse import Namespace

from zfxl.apps.cli import output
from zfxl.common import files
from zfxl.templates.entries import upgrading
from zfxl.xlsx import Book, summary


def run(options: Namespace) -> int:
    old = Book.open(options.book)
    target = options.output or options.book.with_name(f"{options.book.stem} (upgraded).xlsx")
    files.check_suffix(target, ".xlsx")
    files.check_output(target, options.force, options.book)
    with output.progress(f"Building and calculating {target}"):
        upgraded = upgrading.upgrade(old)
    files.write(target, upgraded.book.to_bytes(), options.force)
    print(*summary.of(upgraded.book, upgraded.results), sep="\n")
    for warning in (*upgraded.warnings, *files.unsaved_changes(options.book)):
        output.note(f"Warning: {warning}")
    output.note(f"Wrote {target}.")
    return 0
