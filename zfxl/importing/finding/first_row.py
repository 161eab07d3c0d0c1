"""A first row of data that has a word in place of a number looks like headings. It is often the worst unit."""

from zfxl.importing.grid import Grid
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents, vocabulary
from zfxl.methods.refusal import shown


def question(path: str, grid: Grid, found: Match) -> Question | None:
    """If the row that was taken for the headings may be data."""
    if not found.line or not found.uses or found.layout.has_figures_as_headings:
        return None
    cells, is_measured = [found.heading(at) for at in found.numeric or found.uses], "values" in found.positions
    mishaps = [cell.text for cell in cells if "mishap" in vocabulary.of_cell(cell.text)]
    upper = grid.rows.get(found.line - 1, ())
    above = found.line - 1 if all(contents.texts_under(at, [upper])[0] for at in (*found.uses, *found.free)) else 0
    # A single letter, such as Y or F, is more likely to be a symbol.
    is_an_outcome = is_measured and all(len(cell.text) > 1 and contents.is_status_word(cell.text) for cell in cells)
    if not (mishaps or is_an_outcome or (above and not any(cell.is_known or cell.aside for cell in cells))):
        return None
    is_likely = is_measured and (mishaps or (is_an_outcome and above))
    word, row = shown([*mishaps, cells[0].text][0]), f"{grid.row_name} {found.line}"
    first = f"The headings are in {grid.row_name} {above}" if above else "The table has no headings"
    choices = [
        Choice(f"{first}, and {row} is data", Answer("heading-row", str(above))),
        Choice(f"The headings are in {row}", Answer("heading-row", str(found.line))),
    ]
    text = f"{path}, {row} has {word} where a heading should be. Is it data?"
    doubt = "" if is_likely else f"{row}, with {word}, was taken for the headings, although it may be data"
    return Question(text, choices, doubt, is_slight=True, id="first_row_may_be_data")
