"""The block diagram as a live chart: see `formulas/findings/diagram.py`."""

from zfxl.analyses.core import colours, structure
from zfxl.formulas.findings import plotting
from zfxl.formulas.findings.diagram import CANVASES, OVERHANG
from zfxl.templates.kit import answer, charts
from zfxl.templates.kit.expressions import either
from zfxl.templates.kit.frame import Frame
from zfxl.templates.kit.page import GridColumn, Page

#: In pixels, around the canvas.
_SIDE, _ABOVE = 6, 46
_NOTE = 10


def size(part: str) -> tuple[int, int]:
    return CANVASES[part].width + 2 * _SIDE, CANVASES[part].height + _ABOVE + 2


def draw(book: Frame, part: str, page: Page, row: int, column: int, top: int, if_cut: str) -> None:
    """`if_cut` says where to find the whole of a diagram that does not fit."""
    canvas, pieces, (width, height) = CANVASES[part], book.pieces, size(part)
    pieces.page.section(structure.TITLE)
    text, tall = book.workings.ask(part), canvas.height + OVERHANG
    drawn = page.workbook.add_chart({"type": "scatter", "subtype": "straight"})
    line = charts.decoded(pieces, pieces.cell("Line", answer.record(text, "line")), "Line", canvas.points)
    charts.add(drawn, line, {"line": {"color": colours.NAVY, "width": 1}})
    columns = [
        GridColumn("n", "Box", range(1, canvas.boxes + 1)),
        GridColumn("box", "Record", answer.numbered_record(text, "box", "@n")),
        GridColumn("label", "Label", f'{answer.field("@box")}&IF(@box=""," ","")'),
        GridColumn("x", "x", f"IFERROR(VALUE({answer.field('@box', 1)})/{plotting.FULL_SCALE},{charts.NO_X})"),
        GridColumn("y", "y", f"IFERROR(VALUE({answer.field('@box', 2)})/{plotting.FULL_SCALE},NA())"),
    ]
    boxes, unseen = pieces.page.grid(columns, canvas.boxes, style=""), {"line": {"none": True}}
    for n in range(1, canvas.boxes + 1):
        centre = charts.Points(boxes.cell("x", n), boxes.cell("y", n))
        charts.add(drawn, centre, unseen, boxes.cell("label", n), "center")
    note = pieces.cell("Note", answer.record(text, "note"))
    is_cut = f'{answer.field(note, 1)}<>""'
    said = pieces.cell("Label", f'{answer.field(note)}&" "&{either(is_cut, if_cut)}')
    charts.add(drawn, charts.points(pieces, [0.5], [1 + _NOTE / tall]), unseen, said, "center", size=8)
    drawn.set_x_axis(charts.bare(-_SIDE / canvas.width, 1 + _SIDE / canvas.width))
    drawn.set_y_axis(charts.bare((OVERHANG - 2) / tall, 1 + (_ABOVE - charts.TITLE) / tall))
    charts.place(drawn, structure.TITLE, page, (row, column), (width, height), top)
