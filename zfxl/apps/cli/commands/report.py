"""`zfxl report`"""

from argparse import Namespace

from zfxl.apps.cli import output
from zfxl.apps.shared import reports, settings
from zfxl.common import files
from zfxl.xlsx import Book


def run(options: Namespace) -> int:
    book = Book.open(options.book)
    target = options.output or options.book.with_suffix(".pdf")
    files.check_suffix(target, ".pdf")
    files.check_output(target, options.force, options.book)
    with output.progress(f"Creating {target}"):
        report = reports.of_workbook(book, settings.load(options.logo), options.paper, options.book.parent)
    files.write(target, report.pdf, options.force)
    print(*report.outcome, sep="\n")
    for warning in (*report.warnings, *files.unsaved_changes(options.book)):
        output.note(f"Warning: {warning}")
    output.note(f"Wrote {target}.")
    return 0
