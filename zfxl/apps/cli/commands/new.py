"""`zfxl new`"""

import sys
from argparse import Namespace
from dataclasses import replace

from zfxl import templates
from zfxl.apps.cli import output, printing, reading_options, released, terminal
from zfxl.common import files
from zfxl.common.problem import Problem
from zfxl.importing import IMPORTERS, Question, Table, read_table
from zfxl.importing.opening.sources import open_source

_ROWS_OF_A_LAYOUT = {"log": "readouts", "totals": "separate", "periods": "periods"}


def run(options: Namespace) -> int:
    template = templates.TEMPLATES[options.kind]
    files.check_suffix(options.output, ".xlsx")
    files.check_output(options.output, options.force, options.table)
    table = _read(options) if options.table else None
    with output.progress(f"Building and calculating {options.output}"):
        book, results = templates.create(options.kind, table, options.set, blank=options.blank)
        results = released.with_their_assumptions(book, results, options.set)
        files.write(options.output, book.to_bytes(), options.force)
    if table and (unit := results.named.get("time_unit")):
        output.note(f"All times, in the table and in the inputs, are taken to be in {unit}.")
    if table and not options.blank:
        given = {name.lower() for name, _ in options.set}
        left = [name for name in template.requirement if name not in given and results.named[name] is not None]
        kept = [f"{name} = {printing.as_text(results.named[name])}" for name in left]
        if kept:
            output.note(
                f"These inputs are still from the worked example: {', '.join(kept)}. Set your own with --set "
                "NAME=VALUE, or in the workbook."
            )
    output.note(f"Wrote {options.output}.")
    return printing.report(results, options.json, unfinished_is_fine=options.blank)


def _read(options: Namespace) -> Table:
    if (importer := IMPORTERS.get(options.kind)) is None:
        raise Problem(
            f"the {options.kind} template has no table. Leave out --from, and use --set NAME=VALUE.",
            id="template_has_no_table",
        )
    answers = replace(reading_options.of(options), asks_doubts=not importer.reads_leniently)
    settings = {name.lower(): value for name, value in options.set}
    answers = replace(answers, time_unit=answers.time_unit or settings.get("time_unit") or None)
    # The mtbf template's own input answers the question whether its times are cumulative.
    if answers.rows is None and (layout := settings.get("layout")):
        answers = replace(answers, rows=_ROWS_OF_A_LAYOUT.get(layout.lower()))
    can_ask = sys.stdin and sys.stdin.isatty() and sys.stderr.isatty() and not options.json
    table = None
    with output.progress(f"Opening {options.table}"):
        source = open_source(options.table)
    while table is None:
        try:
            with output.progress(f"Reading {options.table}"):
                table = read_table(source, importer, answers)
        except Question as question:
            if not can_ask:
                raise
            answers = answers.given(terminal.answer(question))
    for line in table.notes:
        output.note(line)
    return table
