"""From a file to checked rows. No row or column is passed over without a word."""

import hashlib
from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import chain, groupby
from pathlib import Path

from zfxl.analyses.core.fields import Entry
from zfxl.common import wording
from zfxl.common.problem import Problem
from zfxl.importing.finding import first_row
from zfxl.importing.finding.locating import Located, locate
from zfxl.importing.grid import MOST_NOTES, Grid
from zfxl.importing.importers.importer import Importer
from zfxl.importing.layouts import gathering, naming, unit_of_the_data
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.opening.sources import Source, open_source
from zfxl.importing.questions import Decision, Options, Question
from zfxl.importing.recognising import offers
from zfxl.importing.reviewing import accounting
from zfxl.importing.reviewing.accounting import Leftover
from zfxl.methods import checks
from zfxl.methods.refusal import shown
from zfxl.templates.kit.contents import Imported

#: A shorter table stays as the user has it, row for row.
_MERGED_FROM = 10_000
#: More neighbouring columns with one use are named by their ends.
_MOST_NAMED = 12
# Titles, remarks and a template's own spare rows are read too.
MOST_LINES = checks.MAX_ROWS + checks.MAX_ROWS // 10 + MOST_NOTES


@dataclass
class Table(Imported):
    #: For the review screen.
    leftovers: list[Leftover] = field(default_factory=list)
    doubts: list[Question] = field(default_factory=list)
    skipped: dict[int, str] = field(default_factory=dict)


def read_table(file: Path | Source, importer: Importer, options: Options | None = None) -> Table:
    """Raises `Question` where an answer in `options` would settle it, and otherwise `Problem`."""
    options, source = (
        with_stacked_times(importer, options or Options()),
        open_source(file) if isinstance(file, Path) else file,
    )
    return read_located(source, locate(source, layouts_given(importer, options), options), importer, options)


def read_located(source: Source, located: Located, importer: Importer, options: Options) -> Table:
    found, layouts = located.match, layouts_given(importer, options)
    assert isinstance(found.layout, Layout)
    extract = Extract(source.path, Grid(""), found, importer.columns, options, layouts)
    if options.cells and options.cell_range is None:
        raise Problem(f"{shown(options.cells)} is not a range. Type it like B3:F40, B:F or 3:40.", id="bad_range")
    if located.which_sheet:
        extract.ask(located.which_sheet)
    offers.check_columns(source.path, layouts, found, has_commas=located.top.separator == "," != options.decimal_mark)
    whole = source.whole(located.variant, options, MOST_LINES)
    if len(whole.rows) > MOST_LINES:
        raise _too_long(source.path, checks.MAX_ROWS)
    extract.grid = grid = whole.within(options.cell_range, found.line)
    extract.note_skipped([line for line in whole.rows if line not in grid.rows], f"outside {options.cells}")
    if options.heading_row is None and (doubt := first_row.question(str(source.path), grid, found)):
        extract.ask(doubt)
    gathering.gather(extract)
    if len(extract.rows) > checks.MAX_ROWS:
        raise _too_long(source.path, checks.MAX_ROWS)
    records = found.layout.read(extract) if extract.rows else []
    if not records:
        raise Problem(f"{source.path} has headings but no rows of data. Add the rows below the headings.", id="no_rows")
    extract.time_unit = unit_of_the_data.find(extract, importer.analysis)
    table = Table(_as_rows(extract, records, importer.max_rows), extract.time_unit, inputs=extract.inputs)
    table.leftovers = [] if grid.is_ours else accounting.account_for(extract)
    if grid.code_page and not all(str(entry).isascii() for entry in chain([table.time_unit], *table.rows)):
        extract.ask(grid.code_page)
    other_sheets = [name for name in source.sheets if name != located.variant]
    chosen = [f"the sheet {located.variant}"] if other_sheets else []
    chosen += [f"the cells {options.cells}"] if options.cells else []
    chosen += [f"the rows with {', '.join(f'{at} = {value}' for at, value in options.where)}"] if options.where else []
    table.selection, table.cautions, table.doubts = " and ".join(chosen), extract.cautions, extract.doubts
    table.file_name, table.sha256 = source.path.name, hashlib.sha256(source.data).hexdigest()
    table.test_name, table.skipped = naming.of_the_test(extract), extract.skipped
    table.notes = [*_what_was_taken(extract, other_sheets), *extract.notes]
    return table


def with_stacked_times(importer: Importer, options: Options) -> Options:
    """A command line gives `times` once for each column of lives."""
    places = list(dict.fromkeys(at for name, at in options.columns if name == "times"))
    if not any(column.name == "more_times" for layout in importer.layouts() for column in layout.columns):
        return options
    renamed = [("more_times" if name == "times" and at != places[0] else name, at) for name, at in options.columns]
    return replace(options, columns=renamed)


def layouts_given(importer: Importer, options: Options) -> list[Layout]:
    """Those that have every column that the user named."""
    layouts, given = importer.layouts(), {name for name, _ in options.columns if name}
    if fitting := [layout for layout in layouts if given <= {column.name for column in layout.columns}]:
        return fitting
    forms = "; or ".join(", ".join(column.name for column in layout.columns) for layout in layouts)
    raise Problem(
        f"--column {' and '.join(sorted(given))}: this template has no such table. Its columns are: {forms}.",
        id="no_such_layout",
    )


def _too_long(path: Path, limit: int) -> Problem:
    return Problem(
        f"{path} has more than {limit:,} rows, the limit of this template. Combine identical rows.", id="too_many_rows"
    )


def _as_rows(extract: Extract, records: list[Record], max_rows: int) -> list[list[Entry]]:
    names = [column.name for column in extract.columns]
    rows = [[record.get(column.name, column.absent) for column in extract.columns] for record in records]
    counts = [int(record.get("count") or 1) for record in records]
    if "count" not in names and max(counts) > 1:
        if sum(counts) > max_rows:
            raise _too_long(extract.path, max_rows)
        rows = [list(row) for row, count in zip(rows, counts, strict=True) for _ in range(count)]
    elif "status" in names and "count" in names and len(rows) > _MERGED_FROM:
        at, merged = names.index("count"), Counter[tuple[Entry, ...]]()
        for row, count in zip(rows, counts, strict=True):
            merged[(*row[:at], *row[at + 1 :])] += count
        if len(merged) < len(rows):
            rows = [[*row[:at], float(count), *row[at:]] for row, count in merged.items()]
            extract.notes.append(f"Identical rows were combined, which leaves {len(rows):,} rows.")
    if len(rows) > max_rows:
        raise _too_long(extract.path, max_rows)
    return rows


def _what_was_taken(extract: Extract, other_sheets: list[str]) -> list[str]:
    found, count = extract.match, len(extract.rows)
    how = extract.grid.description
    if extract.mark == ",":
        how += ", decimal comma"
    if not found.headings:
        how += ", no headings"
    taken: list[str] = []
    for name, uses in groupby(sorted(found.uses.items()), key=lambda use: use[1]):
        titles = [found.title(at) for at, _ in uses]
        run = [f"the {len(titles)} columns {titles[0]} to {titles[-1]}"] if len(titles) > _MOST_NAMED else titles
        taken += (f"{name} from {title}" for title in run)
    derived = ("status", "failures") if extract.failed is not None else ("status",)
    possible = {column.name for column in found.layout.columns} - {*found.positions, *derived}
    assumed = [column for column in extract.columns if column.absent is not None and column.name in possible]
    notes: list[str] = [Decision(f"Read {count:,} {wording.plural('row', count)} from {extract.path.name} ({how}).")]
    if other_sheets:
        notes.append(f"Sheets not imported: {', '.join(other_sheets)}.")
    if flags := extract.options.as_flags():
        notes.append(Decision(f"Choices: {flags}"))
    notes.append(Decision(f"Columns used: {', '.join(taken)}."))
    notes += (Decision(f"The file gives {name} = {shown(value)}.") for name, value in extract.inputs.items())
    notes += (f"There is no {c.name} column, so every row has {c.name} = {shown(c.absent)}." for c in assumed)
    return notes
