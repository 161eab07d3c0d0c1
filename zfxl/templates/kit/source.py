"""The Source sheet: the record of an import. What comes from the user's file stands there as plain text."""

from collections.abc import Sequence

from zfxl.analyses.core import stored_cautions
from zfxl.common import files
from zfxl.formulas.findings.submitting import FROM_THE_SOURCE
from zfxl.templates.kit.contents import Imported
from zfxl.templates.kit.expressions import Formula
from zfxl.templates.kit.page import TEXT_LINE, Page, lines_needed

WIDTHS = (125, 585)
_MOST_CAUTIONS = 3


def lines(table: Imported) -> list[tuple[str, str]]:
    origin = table.file_name + (f", only {table.selection}" if table.selection else "")
    recorded = [("File", origin), ("SHA-256 of the file", table.sha256)]
    recorded += [("" if number else "How it was read", note) for number, note in enumerate(table.notes)]
    if table.cautions:
        more = len(table.cautions) - _MOST_CAUTIONS
        listed = "; ".join(table.cautions[:_MOST_CAUTIONS]) + (f"; and {more} more" if more > 0 else "")
        recorded.append(("Caution", stored_cautions.about_the_import(listed).wording))
    return recorded


def write(page: Page, recorded: Sequence[tuple[str, str]]) -> dict[str, Formula]:
    """Returns the cells that the analysis is told of."""
    page.title("Source")
    page.paragraph("How the Data sheet was imported. Later changes to that sheet are not recorded here.", "note")
    cells = {}
    for label, text in recorded:
        row = page.advance(6 + TEXT_LINE * lines_needed(text, WIDTHS[1] - 40))
        page.put(row, 1, label, "label bold")
        cells[label] = page.put(row, 2, files.legible(text[:30_000]), "label wrap left text")
    return {name: cells[label] for label, name in FROM_THE_SOURCE.items() if label in cells}
