"""A first row of data that has a word in place of a number looks like headings. It is often the worst unit."""

from zfxl.importing.finding import other_rows
from zfxl.importing.grid import Grid
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents, vocabulary
from zfxl.importing.words.headings import Heading
from zfxl.methods.refusal import shown


def question(path: str, grid: Grid, found: Match) -> Question | None:
    """If the row that was taken for the headings may be data."""
    if not found.line or not found.uses or found.layout.has_figures_as_headings:
        return None
    cells, is_measured = [found.heading(at) for at in found.numeric or found.uses], "values" in found.positions
    mishaps = [cell.text for cell in cells if "mishap" in vocabulary.of_cell(cell.text)]
    # A single letter, such as Y or F, is more likely to be a symbol.
    is_an_outcome = is_measured and all(len(cell.text) > 1 and contents.is_status_word(cell.text) for cell in cells)
    above = _full_row_above(grid, found)
    if not (mishaps or is_an_outcome or (above and not any(map(_names_a_quantity, cells)))):
        return None
    status = found.positions.get("status")
    has_a_status = status is not None and found.heading(status).text in found.texts(status)
    is_likely = (is_an_outcome and above) or (mishaps and (is_measured or has_a_status))
    word, row = shown([*mishaps, cells[0].text][0]), f"{grid.row_name} {found.line}"
    first = f"The headings are in {grid.row_name} {above}" if above else "The table has no headings"
    choices = [
        Choice(f"{first}, and {row} is data", Answer("heading-row", str(above))),
        Choice(f"The headings are in {row}", Answer("heading-row", str(found.line))),
    ]
    text = f"{path}, {row} has {word} where a heading should be. Is it data?"
    doubt = "" if is_likely else f"{row}, with {word}, was taken for the headings, although it may be data"
    return Question(text, choices, doubt, is_slight=True, id="first_row_may_be_data")


def _names_a_quantity(heading: Heading) -> bool:
    return heading.is_known or other_rows.is_a_physical_unit(heading.aside) or contents.is_numeric(heading.text)


def _full_row_above(grid: Grid, found: Match) -> int:
    """The highest of the rows just above that fill every column, or 0. A title fills only one."""
    filled, highest = [at for at in range(found.width) if found.texts(at)], 0
    for line, row in reversed([(line, row) for line, row in grid.rows.items() if line < found.line]):
        if not other_rows.is_trimming(row):
            if not all(contents.texts_under(at, [row])[0] for at in filled):
                break
            highest = line
            if any(_names_a_quantity(Heading(row[at])) for at in found.numeric if at < len(row)):
                break
    return highest
