"""A first row of data that has a word in place of a number looks like headings. It is often the worst unit."""

import re

from zfxl.importing.finding import other_rows
from zfxl.importing.grid import Grid, Row
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents, vocabulary
from zfxl.importing.words.headings import TIMING, Heading
from zfxl.methods.refusal import shown

_ROWS_COMPARED = 10
_ONLY_A_TIME = f"{'/'.join(TIMING)} [symbol]"


def question(path: str, grid: Grid, found: Match) -> Question | None:
    """If the row that was taken for the headings may be data."""
    if not found.line or not found.numeric or found.layout.has_figures_as_headings:
        return None
    row = grid.rows[found.line]
    cells = [contents.texts_under(at, [row])[0] for at in found.numeric]
    if all(Heading(text).fits(_ONLY_A_TIME) for text in cells):
        return None
    strange = [text for text in cells if text and not _names_a_quantity(text, found)]
    above = _other_headings(grid, found)
    is_an_outcome = "values" in found.positions and any(map(_is_an_outcome, strange))
    has_rival = above > 0 and (is_an_outcome or (strange == cells and _states_a_unit(grid.rows[above], found)))
    is_likely = _continues_below(row, found) or has_rival or _is_a_lost_unit(row, cells, found)
    if not (is_likely or is_an_outcome or (above and strange == cells)):
        return None
    word = shown(entry) if (entry := (strange or cells)[0]) else "a blank cell"
    kind = "line" if grid.separator else "row"
    first = f"The headings are in {kind} {above}" if above else "The table has no headings"
    choices = [
        Choice(f"{first}, and {kind} {found.line} is data", Answer("heading-row", str(above))),
        Choice(f"The headings are in {kind} {found.line}", Answer("heading-row", str(found.line))),
    ]
    text = f"{path}, {kind} {found.line} has {word} where the rows below have numbers. Is it data?"
    doubt = f"{kind} {found.line}, with {word}, was taken for the headings, although it may be data"
    return Question(text, choices, "" if is_likely else doubt, is_slight=not is_likely, id="first_row_may_be_data")


def _is_an_outcome(text: str) -> bool:
    """A single letter, such as Y or F, is more likely to be a symbol."""
    return len(text) > 1 and contents.is_status_word(text)


def _is_a_lost_unit(row: Row, cells: list[str], found: Match) -> bool:
    """It says what happened to one unit, and any status beside it is one that the rows below have too."""
    if not any("mishap" in vocabulary.of_cell(text) for text in cells):
        return False
    at = found.positions.get("status")
    return "values" in found.positions or (at is not None and contents.texts_under(at, [row])[0] in found.texts(at))


def _states_a_unit(row: Row, found: Match) -> bool:
    headings = (Heading(contents.texts_under(at, [row])[0]) for at in found.numeric)
    return any(
        other_rows.is_a_physical_unit(each.aside) or (each.aside and each.has("characteristic")) for each in headings
    )


def _names_a_quantity(text: str, found: Match) -> bool:
    heading = Heading(text)
    if "values" in found.positions and _is_an_outcome(text):
        return False
    is_known = any(word.meanings - {"filler", "digits", "denial", "number"} for word in heading.words)
    return is_known or other_rows.is_a_physical_unit(heading.aside) or contents.is_numeric(text)


def _other_headings(grid: Grid, found: Match) -> int:
    """The highest of the rows just above that fill every column, or 0. A title fills only one."""
    filled, highest = [at for at in range(found.width) if found.texts(at)], 0
    for line in sorted((line for line in grid.rows if line < found.line), reverse=True):
        if other_rows.is_trimming(grid.rows[line]):
            continue
        if not all(contents.texts_under(at, [grid.rows[line]])[0] for at in filled):
            break
        highest = line
        texts = [contents.texts_under(at, [grid.rows[line]])[0] for at in found.numeric]
        if any(_names_a_quantity(text, found) for text in texts) and not _continues_below(grid.rows[line], found):
            break
    return highest


def _continues_below(row: Row, found: Match) -> bool:
    """Whether one of its other cells is like those beneath it, as SN101 is above SN102, or lot A above lot A."""
    below = [each for each in found.below[:_ROWS_COMPARED] if list(each) != list(row)]
    for at, text in enumerate(map(contents.text_of, row)):
        texts = list(filter(None, contents.texts_under(at, below)))
        if at in found.numeric or not (text and texts) or contents.is_status_word(text):
            continue
        if contents.is_numeric(text):
            if contents.count_up([text, *texts]):
                return True
        elif _form(text) == _form(texts[0]):
            return True
    return False


def _form(text: str) -> str:
    return re.sub("[0-9]+", "0", text)
