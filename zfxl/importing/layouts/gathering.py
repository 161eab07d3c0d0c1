"""Finds the rows of data beneath the headings. No other row is dropped without its reason."""

from zfxl.common import progress
from zfxl.common.problem import Problem
from zfxl.importing.finding import other_rows
from zfxl.importing.finding.row_labels import RowLabels
from zfxl.importing.grid import Row
from zfxl.importing.layouts import values
from zfxl.importing.layouts.extract import Extract
from zfxl.importing.opening.text_files import BY_SPACES
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.words import contents
from zfxl.importing.words.headings import Heading
from zfxl.methods.refusal import shown

_LIKE_DATA = (other_rows.TOTAL, other_rows.SUMMARY, other_rows.UNNAMED_SUM, other_rows.ROW_NUMBER)


def gather(extract: Extract) -> None:
    found, numeric, last = extract.match, extract.match.numeric, max(extract.grid.rows, default=0)
    skipped = {"above the headings": [line for line in extract.grid.rows if line < found.line]}
    width = max([len(found.headings), *(at + 1 for at in found.uses)])
    labels = RowLabels(found) if "values" in found.positions else None
    longer = sum(any(map(contents.text_of, row[len(found.headings) :])) for row in found.below) if found.line else 0
    for line, row in progress.counted("Finding the rows", extract.grid.rows.items()):
        if line <= found.line:
            continue
        padded = [*row, *[""] * (width - len(row))]
        kind = other_rows.kind_of(padded, extract.rows.values(), found, numeric, is_last=line == last)
        kind = "" if found.layout.is_data(found, padded) else kind
        kind = other_rows.SPECIFICATION if found.layout.describes_columns(padded) else kind
        if labels and not kind and labels.is_summary(padded):
            kind = other_rows.SUMMARY
        if extract.options.other_rows == "data" and _may_be_data(kind, padded):
            kind = ""
        if kind:
            _check_other_row(extract, line, padded, kind)
            skipped.setdefault(kind, []).append(line)
        else:
            _check_width(extract, line, row, are_headings_short=2 * longer > len(found.below))
            extract.rows[line] = padded
    for why, lines in skipped.items():
        extract.note_skipped(lines, why)
    _confirm_other_rows(extract)
    _select(extract)
    if labels and (stranger := next(filter(None, map(labels.stranger, extract.rows.values())), None)):
        extract.cautions.append(f"the row {shown(stranger)} was read as data, although the other rows are numbered")
    _take_off_units(extract)
    texts = (cell for row in extract.rows.values() for at in numeric if isinstance(cell := row[at], str))
    others = ([cell for row in extract.rows.values() for cell in row[at : at + 1]] for at in found.free)
    extract.mark = extract.options.decimal_mark or values.decimal_mark(texts, others, extract.grid.separator)


def _may_be_data(kind: str, row: Row) -> bool:
    """A specification limit is not, because it is imported as one."""
    if kind not in _LIKE_DATA or not contents.has_a_number(row):
        return False
    return not Heading(next(filter(None, map(contents.text_of, row)))).has("lsl", "usl")


def _confirm_other_rows(extract: Extract) -> None:
    kinds = {
        line: kind for line, kind in extract.skipped.items() if _may_be_data(kind, extract.grid.rows.get(line, ()))
    }
    if kinds and not extract.options.other_rows:
        which, what = other_rows.listed(extract.grid.row_name, sorted(kinds)), "; ".join(dict.fromkeys(kinds.values()))
        choices = [
            Choice("Yes, leave them out", Answer("other-rows", "skip")),
            Choice("No, they are data", Answer("other-rows", "data")),
        ]
        text = f"{extract.path} has rows that do not look like data ({what}): {which}. Should they be left out?"
        doubt = "" if other_rows.UNNAMED_SUM in kinds.values() else f"{which} was left out"
        extract.ask(Question(text, choices, doubt, is_routine=True, id="total_row"))


def _check_width(extract: Extract, line: int, row: Row, *, are_headings_short: bool) -> None:
    width = len(extract.match.headings or extract.match.below[0])
    may_be_split = not are_headings_short or all(str(cell).isdigit() for cell in row[width - 1 : width + 1])
    if extract.grid.separator == "," and any(map(contents.text_of, row[width:])) and may_be_split:
        raise Problem(
            f"{extract.path}, line {line} has more values than there are headings. A number or a name may hold a "
            "comma: put it in quotes, or save the table with semicolons.",
            id="too_many_values",
        )
    if extract.grid.separator in BY_SPACES and len(row) != width:
        raise Problem(
            f"{extract.path}, line {line} has {len(row)} values, where the table has {width} columns. Put a name with "
            "spaces in quotes, and NA for a blank, or save the table as CSV.",
            id="wrong_number_of_values",
        )


def _check_other_row(extract: Extract, line: int, row: Row, kind: str) -> None:
    if kind == other_rows.UNITS:
        extract.unit_row = row
    if kind == other_rows.SUMMARY:
        extract.summary_rows.append(row)
    at = extract.match.positions.get("failures")
    if kind == other_rows.TOTAL and at is not None:
        total, *above = map(contents.says_none, contents.texts_under(at, [row, *extract.rows.values()]))
        if all(above) and not total:
            cure = "Put the failures on their own rows, or rename this row if it is not a total."
            reason = f"the total has {shown(row[at])}, but no row above it has a failure. {cure}"
            raise extract.problem(line, at, reason, id="failures_only_in_total")


def _select(extract: Extract) -> None:
    """Several values for one column keep the rows of each, or leave them out."""
    for is_kept, pairs in ((True, extract.options.where), (False, extract.options.unless)):
        wanted: dict[int, list[str]] = {}
        for reference, value in pairs:
            wanted.setdefault(extract.match.position_of(reference) or 0, []).append(contents.text_of(value))
        for at, chosen in wanted.items():
            _select_by(extract, at, chosen, is_kept=is_kept)


def _select_by(extract: Extract, at: int, chosen: list[str], *, is_kept: bool) -> None:
    texts, title = extract.texts(at), extract.match.title(at)
    keys = {line: contents.key_of(text) for line, text in texts.items()}
    for value in chosen if is_kept else ():
        if contents.key_of(value) not in keys.values():
            there = ", ".join(map(shown, list(dict.fromkeys(texts.values()))[:12]))
            text = f"{extract.path}: no row has {shown(value)} under {title}. Choose from {there}."
            raise Problem(text, id="no_rows_selected")
    named, values = set(map(contents.key_of, chosen)), " or ".join(value or "blank" for value in chosen)
    others = [line for line, key in keys.items() if (key in named) != is_kept]
    extract.skipped |= dict.fromkeys(others, f"{title} is {'not ' * is_kept}{values}")
    extract.rows = {line: row for line, row in extract.rows.items() if line not in extract.skipped}
    if is_kept:
        extract.notes.append(f"Kept only the rows whose {title} is {values}, and left out {len(others):,}.")
        extract.match.settled.add(at)
    elif others:
        # They may have been failures, so the customer is told.
        count = f"{len(others):,} of {len(texts):,} rows"
        extract.cautions.append(f"{count}, whose {title} is {values}, {'was' if len(others) == 1 else 'were'} left out")


def _take_off_units(extract: Extract) -> None:
    columns = {column.name: column for column in extract.match.layout.columns}
    for at in extract.match.numeric:
        if extract.match.uses[at] in extract.match.layout.units_vary_by_row:
            continue
        cells = {line: cell for line, row in extract.rows.items() if isinstance(cell := row[at], str)}
        split = {text: values.without_unit(columns[extract.match.uses[at]], text) for text in set(cells.values())}
        stated = {line: found for line, text in cells.items() if (found := split[text])}
        if not stated:
            continue
        first = next(iter(stated.values()))
        for line, found in stated.items():
            if found.meaning != first.meaning:
                reason = f"this is in {found.unit}, but other rows are in {first.unit}. Use one unit in the table."
                raise extract.problem(line, at, reason, id="mixed_units")
            extract.rows[line] = [*extract.rows[line][:at], found.number, *extract.rows[line][at + 1 :]]
        extract.cell_units[at] = first.unit
