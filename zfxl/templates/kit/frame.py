"""The file, its pages and its hidden calculations: what every sheet of a workbook is built on."""

import datetime
import io
from collections.abc import Sequence
from functools import cache
from typing import Any

import xlsxwriter

from zfxl.kinds import FORMAT_VERSION
from zfxl.templates.kit import answer, copied_sheets, styles, workings
from zfxl.templates.kit.answer import Pieces
from zfxl.templates.kit.charts import Plotted
from zfxl.templates.kit.contents import Contents
from zfxl.templates.kit.outline import Outline
from zfxl.templates.kit.page import Page
from zfxl.templates.kit.workings import Workings
from zfxl.xlsx.saved_results import EXCEL_CALCULATION_ENGINE

#: The certificate and its data print one after the other. A template's own sheets come where the order is 0.
_ORDER = {
    "Report": -4,
    "Identification": -3,
    "Certificate": -2,
    "Data": -1,
    "Source": 1,
    "Method": 2,
    "Workings": 3,
    "Curves": 4,
}


class Frame:
    def __init__(self, template: Outline, contents: Contents, front_widths: Sequence[int]) -> None:
        self.template, self.analysis, self.contents = template, template.analysis, contents
        self._buffer = io.BytesIO()
        self._file = file = xlsxwriter.Workbook(self._buffer, {"in_memory": True})
        file.set_calc_mode("auto", EXCEL_CALCULATION_ENGINE)
        file.calc_on_load = template.starts_uncalculated
        file.set_size(1366, 728)
        file.set_tab_ratio(80)
        file.set_properties({"title": template.title, "created": datetime.datetime(2026, 1, 1)})
        file.set_custom_property("zfxl template", template.kind)
        file.set_custom_property("zfxl format", FORMAT_VERSION)
        self._formats = cache(self._new_format)
        self._plotted: dict[str, Plotted] = {}
        self._pages_with_results: list[Page] = []
        #: Ranges that the analysis is given. Those that a template lacks are two empty cells.
        self.absent = {"_table", "_lists", "_example"}
        self.front = Page(file, self._formats, "Report", front_widths)
        self.pieces = Pieces(Page(file, self._formats, "Curves", answer.WIDTHS))
        self._tell_from_its_copies(self.front)
        self.workings = Workings(
            self.page("Workings", workings.WIDTHS), self.pieces, template.kind, self.analysis.results
        )
        #: Follows the label of a value that has the data's unit.
        self.unit_suffix = self._unit_suffix()

    def page(self, name: str, widths: Sequence[int], *, has_results: bool = True) -> Page:
        page = Page(self._file, self._formats, name, widths)
        if has_results:
            self._tell_from_its_copies(page)
        return page

    def plotted(self, key: str) -> Plotted:
        if key not in self._plotted:
            self._plotted[key] = Plotted(self.pieces, key, self.template.specimen.charts[key])
        return self._plotted[key]

    def written(self) -> bytes:
        """The workbook, not yet calculated."""
        sheets = self._file.worksheets_objs
        sheets.sort(key=lambda sheet: _ORDER.get(sheet.get_name(), 0))
        for index, sheet in enumerate(sheets):
            sheet.index = index
        for page in self._pages_with_results:
            copied_sheets.define(page, self.pieces)
        self._file.close()
        for sheet in sheets:
            # XlsxWriter's objects refer to each other, so a long table would stay in memory.
            sheet.table.clear()
        return self._buffer.getvalue()

    def _tell_from_its_copies(self, page: Page) -> None:
        page.is_a_copy = copied_sheets.condition(page)
        self._pages_with_results.append(page)

    def _unit_suffix(self) -> str:
        unit = self.analysis.unit_input
        if unit not in self.analysis.own_inputs:
            return f" ({self.analysis.fixed_unit})"
        return self.pieces.cell("Unit", f'IFERROR(IF(TRIM({unit})="",""," ("&LEFT(TRIM({unit}),20)&")"),"")')

    def _new_format(self, names: str) -> Any:
        style = dict(styles.BASE)
        for name in names.split():
            style |= styles.STYLES[name]
        return self._file.add_format(style)
