"""The Data sheet: the user's table, with no formula beside any row.

Whole rows are unlocked, so that they can be deleted. The yellow is a conditional format, so spare rows cost nothing and
do not print.
"""

from collections.abc import Mapping

from zfxl.analyses.core import colours
from zfxl.analyses.core.fields import Field
from zfxl.templates.kit import banner, inputs, styles
from zfxl.templates.kit.contents import Rows
from zfxl.templates.kit.expressions import Formula, either
from zfxl.templates.kit.page import COPIED, TEXT_LINE, Page, lines_needed
from zfxl.templates.kit.workings import Given
from zfxl.xlsx.references import MAX_ROW, column_letters

HEADING_ROW, NAME_ROW, TOP = 2, 4, 5
_TABLE_WIDTH, _NAME_WIDTH, _WIDEST_COLUMN, _BESIDE = 640, 130, 160, (14, 150, 400)
LAST_WATCHED_COLUMN, _LONG_TABLE = 52, 10_000
# Starts each text above the table, or typing F would be completed to a heading.
NO_COMPLETION = "\u00a0"
_ADVICE = (
    "Type or paste up to {rows} rows, without their headings. To remove a row, right-click its number and choose "
    "Delete Rows, or clear its cells. Blank rows are skipped. For another lot, use Start Next Lot in the zfxl tab or "
    "menu, so that no old row remains."
)


#: The top, left, bottom and right of a range.
Corners = tuple[int, int, int, int]


def widths(columns: Mapping[str, Field]) -> list[int]:
    declared = list(columns.values())
    for_names = [_NAME_WIDTH] if declared[0].holds == "label" else []
    others = declared[len(for_names) :]
    each = min((_TABLE_WIDTH - sum(for_names)) // len(others), _WIDEST_COLUMN)
    # One or two columns must carry the title too.
    each = each * 3 // len(declared) if len(declared) < 3 else each
    longest_words = (max(map(len, column.label.split())) for column in others)
    return [*for_names, *(max(each, 12 + 6 * letters) for letters in longest_words), *_BESIDE]


def capacity(rows: Rows, room: int) -> int:
    return max(room, len(rows) + min(max(50, len(rows) // 10), 1000))


class DataSheet:
    def __init__(self, page: Page, columns: Mapping[str, Field], rows: Rows, capacity: int) -> None:
        self.page, self._columns = page, columns
        self._capacity = capacity
        self._bottom, self._right = TOP + self._capacity - 1, len(columns)
        looks = [page.formats(_style(column)) for column in columns.values()]
        # A blank cell means its default. Each filled one takes about 1 kB of memory, which matters in a long table.
        implied = [column.default if len(rows) > _LONG_TABLE else None for column in columns.values()]
        for row, entries in enumerate(rows, TOP):
            # A row may end before optional columns.
            for at, (look, entry) in enumerate(zip(looks, entries, strict=False)):
                if isinstance(entry, str):
                    page.sheet.write_string(row - 1, at, entry, look)
                elif entry is not None and entry != implied[at]:
                    page.sheet.write_number(row - 1, at, entry, look)

    def draw(self, advice: str, unit_suffix: str, remark: str) -> None:
        """`remark` is a formula for what follows the result's sentence beside the table."""
        page, right = self.page, self._right
        self._draw_the_table(unit_suffix, title_to=right, heading_style="heading")
        for at, width in enumerate(page.widths[right:], right):
            page.sheet.set_column_pixels(at, at, width, page.formats("open"))
        said = f'IF(OR(check="OK",_state="result"),statement&" "&{remark},{banner.SHORT_CHECK})'
        banner.draw(page, 1, (right + 2,) * 2, (right + 3,) * 2, said, "small regular")
        self._advise(f"{advice}\n{_ADVICE.format(rows=self._capacity)}")
        page.sheet.protect("", {"sort": True, "format_columns": True, "delete_rows": True})
        page.sheet.freeze_panes(TOP - 1, 0)
        page.sheet.set_portrait()

    def _draw_the_table(self, unit_suffix: str, *, title_to: int, heading_style: str) -> None:
        page, sheet, right = self.page, self.page.sheet, self._right
        for height in (44, 56, 2, 2):
            sheet.set_row_pixels(page.row - 1, height, page.formats(""))
            page.row += 1
        product = either('IFERROR(product,"")=""', "", Formula('": "&LEFT(product,60)'))
        title = f'"{NO_COMPLETION}Test data"&{product}&CHAR(10)&"Fingerprint "&fingerprint'
        page.put(1, 1, page.result(Formula(title), NO_COMPLETION + COPIED), "bold wrap navy", to=title_to)
        sheet.set_column(len(page.widths), len(page.widths), None, page.formats("open"))
        for at, (name, column) in enumerate(self._columns.items(), 1):
            page.put(HEADING_ROW, at, inputs.label(column, unit_suffix, NO_COMPLETION), heading_style)
            self._draw_column(at, name, column)
        page.workbook.define_name("_table", f"={page.reference(NAME_ROW, 1, self._bottom, right)}")
        page.watched_areas.append(page.reference(NAME_ROW, 1, self._bottom, right))
        for top, left, bottom, last in self._outside():
            page.highlight(page.reference(top, left, bottom, last), f'{column_letters(left)}{top}<>""', styles.FAILED)
        sheet.set_tab_color(colours.ORANGE)
        sheet.set_selection(TOP - 1, 0, TOP - 1, 0)
        sheet.print_area(0, 0, MAX_ROW - 1, right - 1)
        sheet.repeat_rows(0, NAME_ROW - 1)

    def _outside(self) -> list[Corners]:
        """Where an entry would be left out."""
        return [(self._bottom + 1, 1, MAX_ROW, self._right), (TOP, self._right + 1, self._bottom, LAST_WATCHED_COLUMN)]

    def _entries_outside(self) -> str:
        return f"COUNTA({self.page.reference(NAME_ROW, 1, MAX_ROW, LAST_WATCHED_COLUMN)})-COUNTA(_table)"

    def _draw_column(self, at: int, name: str, column: Field) -> None:
        page = self.page
        page.sheet.set_column_pixels(at - 1, at - 1, page.widths[at - 1], page.formats(_style(column)))
        # Sort selects as far as an empty row, and takes only plain text for headings. So the names, which the analysis
        # reads too, stand out of sight between an empty row and the table.
        page.put(NAME_ROW - 1, at, None, "unseen")
        page.put(NAME_ROW, at, NO_COMPLETION + name, "unseen")
        area = page.reference(TOP, at, self._bottom)
        page.workbook.define_name(name, f"={area}")
        page.validate(area, inputs.validation(column))
        # The row that the Check line names stands out. A cell is yellow while it waits for an entry.
        named = ",".join(f'ISNUMBER(SEARCH("Data row "&ROW()&"{after}",check))' for after in (" (", ":"))
        waiting = f'{column_letters(at)}{TOP}=""'
        if column.need == "nothing":
            waiting = f"COUNTA($A{TOP}:${column_letters(self._right)}{TOP})=0"
        page.highlight(area, f"OR({named})", styles.ATTENTION | styles.BOXED)
        page.highlight(area, waiting, styles.STYLES["yellow"])
        page.highlight(area, "TRUE", styles.BOXED)

    def _advise(self, text: str) -> None:
        """In a box, since a cell beside the table would go with a deleted row."""
        width = sum(_BESIDE[1:])
        look = {"font": {"name": "Calibri", "size": 10, "color": colours.GREY}, "line": {"none": True}}
        size = {"width": width, "height": 20 + TEXT_LINE * lines_needed(text, width - 30), "y_offset": 6}
        self.page.sheet.insert_textbox(TOP - 1, self._right + 1, text, look | size | {"object_position": 3})

    def facts(self) -> list[Given]:
        """What only the sheet can tell: where the table lies, and whether anything has left it."""
        page, corner = self.page, self.page.reference(NAME_ROW, 1)
        facts = {
            "_first_row": "_first_row",
            "_last_row": f"IFERROR(ROW({corner})+ROWS(_table)-1,0)",
            "_outside": f"IFERROR({self._entries_outside()},1)",
        }
        for at, name in enumerate(self._columns, 1):
            first, above = f"INDEX({name},1)", page.reference(NAME_ROW, at)
            moved = f"ROW({first})<>_first_row,ROWS({name})<>ROWS(_table)-1,COLUMN({first})<>COLUMN({above})"
            facts[f"_moved_{name}"] = f"IFERROR(IF(OR({moved}),1,0),1)"
        return [Given(name, "Data", Formula(formula)) for name, formula in facts.items()]

    @property
    def first_row(self) -> Formula:
        return Formula(f"ROW({self.page.reference(NAME_ROW, 1)})+1")

    @property
    def rows_in_use(self) -> Formula:
        """The most entries in any one column."""
        return Formula(f"MAX({','.join(f'COUNTA({name})' for name in self._columns)})")


def entry(column: str, row: str = "@row") -> Formula:
    """A column's cell, by the sheet's own row number."""
    return Formula(f"INDEX({column},{row}+1-_first_row)")


def _style(column: Field) -> str:
    return f"entry {inputs.style(column)}" + (" left wrap" if column.holds == "label" else "")
