"""The kit on which every template is laid out. Start at `Workbook`."""

from zfxl.templates.kit.calls import call
from zfxl.templates.kit.contents import Rows
from zfxl.templates.kit.expressions import Formula, pick, quoted
from zfxl.templates.kit.page import GridColumn
from zfxl.templates.kit.template import Template
from zfxl.templates.kit.workbook import Workbook

__all__ = ["Formula", "GridColumn", "Rows", "Template", "Workbook", "call", "pick", "quoted"]
