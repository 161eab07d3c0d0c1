"""Native, live charts in the family's look."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from zfxl.templates.kit import styles
from zfxl.templates.kit.gate import Gate
from zfxl.templates.kit.page import Formula, GridColumn, Page

WIDTH, HEIGHT = 500, 400
_CURVE_POINTS = 21
_FONT = {"name": "Calibri", "size": 9, "color": styles.GREY}
GRID = {"visible": True, "line": {"color": "#E4E7EC", "width": 0.75}}


class Series(NamedTuple):
    """`look` is a dash type, or `points`. Series differ in more than colour, for a grey printer."""

    name: str
    x: str
    y: str
    colour: str
    look: str = "solid"
    marker: str = "circle"
    #: Written at the series' last point, in place of an entry in the legend.
    tag: str = ""


def requirement(x: str, y: str, name: str = "Requirement") -> Series:
    return Series(name, x, y, "#000000", "square_dot")


def point(page: Page, gate: Gate, x: str, y: str, name: str = "Requirement") -> Series:
    """One marked point."""
    page.section(f"Chart data: {name.lower()}")
    return Series(name, gate.result("Across", x), gate.result("Up", y), "#000000", "points", "diamond")


def axis(title: str, number_format: str = "General", **options: Any) -> dict[str, Any]:
    """A `title` that starts with = is the address of a cell."""
    return {
        "name": title,
        "name_font": {**_FONT, "bold": False},
        "num_font": _FONT,
        "num_format": number_format,
        "line": {"color": styles.RULE},
        "major_gridlines": GRID,
        "label_position": "low",
        **options,
    }


def lines(page: Page, title: str, series: Sequence[Series], x: dict[str, Any], y: dict[str, Any]) -> Any:
    chart = page.workbook.add_chart({"type": "scatter", "subtype": "straight"})
    for entry in series:
        fill = {"fill": {"color": entry.colour}, "border": {"color": entry.colour}}
        look: dict[str, Any] = {"line": {"color": entry.colour, "width": 1.75, "dash_type": entry.look}}
        if entry.look == "points":
            look = {"line": {"none": True}, "marker": {"type": entry.marker, "size": 7, **fill}}
        if entry.tag:
            look["line"]["width"] = 0.5
            labels = [{"delete": True}, {"value": entry.tag, "font": _FONT}]
            look["data_labels"] = {"value": True, "position": "right", "font": _FONT, "custom": labels}
        chart.add_series({"name": entry.name, "categories": f"={entry.x}", "values": f"={entry.y}", **look})
    _finished(chart, title, x, y)
    chart.set_legend({"position": "bottom", "font": _FONT, "delete_series": [n for n, s in enumerate(series) if s.tag]})
    return chart


def bars(
    page: Page, title: str, series: Sequence[Series], x: dict[str, Any], y: dict[str, Any], labels: Sequence[str]
) -> Any:
    """Horizontal bars, first at the top. `labels` are the number formats of each series' data labels."""
    chart = page.workbook.add_chart({"type": "bar"})
    for entry, label in zip(series, labels, strict=True):
        chart.add_series(
            {
                "name": entry.name,
                "categories": f"={entry.x}",
                "values": f"={entry.y}",
                "fill": {"color": entry.colour},
                "gap": 40,
                "data_labels": {"value": True, "num_format": label, "font": {**_FONT, "size": 8}},
            }
        )
    categories = {**y, "reverse": True, "major_gridlines": {"visible": False}, "interval_unit": 1}
    return _finished(chart, title, {**x, "label_position": "high"}, {**categories, "crossing": "max"})


class Curve(NamedTuple):
    """`formula` is of `@t`."""

    name: str
    formula: str
    colour: str
    look: str = "solid"


def over_time(
    page: Page,
    gate: Gate,
    title: str,
    end: str,
    curves: Sequence[Curve],
    requirement_at: tuple[str, str] = ("mission_time", "required"),
    *,
    extra: Sequence[Series] = (),
    cycles: bool = False,
) -> Any:
    """Reliability from time 0 to `end`, with the requirement drawn in. Writes its data on `page`."""
    marker = point(page, gate, *requirement_at, name="Required point")
    page.section(f"Chart data: {title}")
    end = gate.result("End of the axis", end)
    across = axis("Cycles", min=0) if cycles else time_axis(page, min=0)
    t = f"{end}*(@k-1)/{_CURVE_POINTS - 1}"
    grid = page.grid(
        [
            GridColumn("t", "Across", f"ROUND({t},0)" if cycles else t, span=2),
            *(GridColumn(f"y{n}", _heading(curve.name), curve.formula) for n, curve in enumerate(curves)),
            GridColumn("required", "Requirement", marker.y),
        ],
        _CURVE_POINTS,
    )
    series = [Series(c.name, grid["t"], grid[f"y{n}"], c.colour, c.look) for n, c in enumerate(curves)]
    return lines(
        page,
        title,
        [*series, *extra, requirement(grid["t"], grid["required"]), marker],
        across,
        reliability_axis("Reliability"),
    )


def _heading(name: str) -> str:
    return Formula(name[1:]) if name.startswith("=") else name


def reliability_axis(title: str) -> dict[str, Any]:
    return axis(title, "0.0#%", max=1)


def time_axis(page: Page, **options: Any) -> dict[str, Any]:
    return axis("=" + page.line("Axis title", '"Time, "&time_unit'), **options)


def _finished(chart: Any, title: str, x: dict[str, Any], y: dict[str, Any]) -> Any:
    chart.set_title({"name": title, "name_font": {**_FONT, "size": 11, "bold": True, "color": styles.NAVY}})
    chart.set_x_axis(x)
    chart.set_y_axis(y)
    chart.set_legend({"position": "bottom", "font": _FONT})
    chart.set_chartarea({"border": {"color": styles.RULE}})
    chart.show_hidden_data()
    chart.description = title
    return chart


def place(page: Page, *charts: Any, height: int = HEIGHT) -> None:
    """Stacks the charts to the right of the page's columns, where they stay when rows are deleted.

    Such a page cannot repeat a heading row in print: a strip of chart would repeat with it.
    """
    page.sheet.set_landscape()
    top = 6
    for chart in charts:
        chart.set_size({"width": WIDTH, "height": height})
        where = {"x_offset": 14, "y_offset": top, "object_position": 3, "description": chart.description}
        page.sheet.insert_chart(0, page.last_column, chart, where)
        top += height + 10
