"""`zfxl calc`"""

from argparse import Namespace

from zfxl.apps.cli import output, printing, released
from zfxl.common import files
from zfxl.xlsx import Book, apply_setting, calculate, freeze


def run(options: Namespace) -> int:
    if options.values and not options.output:
        options.usage_error("--values freezes a copy, so it needs -o OUT.xlsx")
    book = Book.open(options.book)
    if options.output:
        files.check_suffix(options.output, ".xlsm" if options.book.suffix.lower() == ".xlsm" else ".xlsx")
        files.check_output(options.output, options.force, options.book)
    for name, value in options.set:
        apply_setting(book, name, value)
    with output.progress(f"Calculating {options.book}"):
        results = calculate(book)
        if options.set:
            results = released.with_their_assumptions(book, results, options.set)
    if book.package.parts_of_type("pivotCacheDefinition"):
        output.note("Pivot tables were not refreshed. Refresh them in a spreadsheet program.")
    if options.output:
        if options.values:
            freeze(book)
        files.write(options.output, book.to_bytes(), options.force)
        output.note(f"Wrote {options.output}.")
    return printing.report(results, options.json)
