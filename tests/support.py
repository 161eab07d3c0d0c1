"""Helpers that several test modules share."""

import io
import os
import re
import zipfile
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import pytest
import xlsxwriter
from lxml import etree

from zfxl import templates
from zfxl.importing import Table
from zfxl.xlsx import Book, calculate
from zfxl.xlsx.book import store
from zfxl.xlsx.engine import Engine
from zfxl.xlsx.references import Place

ROOT = Path(__file__).resolve().parent.parent
INPUTS = ROOT / "tests" / "inputs"

# The pump example, and its IMP-2b bound at 200 h and 90% from an independent mpmath computation.
UNITS, TIMES, SHAPES = [12, 10, 8, 15, 20], [1500, 2000, 1800, 1200, 3000], [1.8, 2.2, 1.5, 2.5, 1.0]
PUMP_IMP2B = 0.9587264215985816


#: The example's inputs that a user's own table does not inherit.
NEEDED_BESIDE_A_TABLE = {
    "system": {name: templates.TEMPLATES["system"].example_inputs[name] for name in ("diagram", "mission_time")},
    "measurements": {"lower_limit": 38},
    "sequential": {"so_far": 6750},
    "compare": {"new": "Design B"},
    "degradation": {"limit": 30, "side": "Upper"},
}


def need_host(present, name):
    if present:
        return
    if os.environ.get("CI"):
        pytest.fail(f"{name} is missing, and CI must run it")
    pytest.skip(f"{name} is not installed")


def column(values):
    return [[float(value) if type(value) is int and value >= 0 else value] for value in values]


def workbook(fill):
    """The bytes of a workbook with one sheet, Data, that `fill(workbook, sheet)` has written."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        fill(book, book.add_worksheet("Data"))
    return buffer.getvalue()


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(contents):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in contents.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def patched(data, part, old, new):
    contents = parts(data)
    assert old.encode() in contents[part]
    return zipped(contents | {part: contents[part].replace(old.encode(), new.encode())})


def place_of(book, name, row=1):
    """A named cell, or the given row of a named column."""
    sheet, area = book.locate(name)
    return Place(sheet.name, area.top + row - 1, area.left)


def type_into(book, name, row, value):
    place = place_of(book, name, row)
    store(book.sheets[place.sheet].cell(place.row, place.column), float(value) if type(value) is int else value)


def shipped(kind):
    return Book.open(ROOT / "workbooks" / f"{kind}.xlsx")


def made(kind, rows=None, **settings):
    settings = [(name, str(value)) for name, value in settings.items()]
    book, results = templates.create(kind, Table(rows) if rows else None, settings)
    assert results.problems() == ([results.named["check"]] if results.named["verdict"] == "CHECK INPUT" else [])
    return book, results.named


def lines(book, sheet):
    """The sheet's rows, without their empty cells."""
    rows = {}
    for (row, _), cell in book.sheets[sheet].cells.items():
        if (value := book.value_of(cell)) not in (None, ""):
            rows.setdefault(row, []).append(value)
    return list(rows.values())


def banner(book, sheet="Report"):
    """The headline and its caption."""
    top = 2 if sheet == "Report" else 7
    return tuple(book.value(Place(sheet, row, 1)) for row in (top, top + 1))


def chart_values(book, title):
    """The saved points, on the unit square, of each series of the first chart with this title.

    A gridline, an axis title or a legend's entry is under its label. The data are under their position.
    """

    def saved(series, *tags):
        values = [v.text for data in series.iter(*(f"{{*}}{tag}" for tag in tags)) for v in data.iter("{*}v")]
        return [float(value) if re.fullmatch(r"[-0-9.e]+", value or "") else value for value in values]

    def points(series):
        """An absent point has a number for its x, but none for its y."""
        x, y = (saved(series, tag) for tag in ("xVal", "yVal"))
        present = [int(point.get("idx")) for point in series.iterfind("{*}yVal//{*}pt")]
        return ([x[at] for at in present] if len(x) > len(y) else x), y

    charts = (etree.fromstring(data) for name, data in parts(book.to_bytes()).items() if "charts/chart" in name)
    chart = next(chart for chart in charts if chart.findtext(".//{*}title//{*}t") == title)
    return {
        (series.findtext("{*}tx//{*}v") or "").strip() or at: points(series)
        for at, series in enumerate(chart.iter("{*}ser"))
    }


def calls_into_python(book):
    """When every formula is calculated, which is the most that an edit can cause."""
    with mock.patch.object(Engine, "_call", autospec=True, side_effect=Engine._call) as counted:
        calculate(book)
    return counted.call_count


def tutorial():
    """What the tutorial of a series system says to type, and what it says will follow."""
    text = " ".join((ROOT / "docs" / "series.md").read_text("utf-8").replace("\n> ", "\n").split())
    rows = re.findall(r"\| (?:Motor|Bearing|Seal) \|(?:[^|]*\|){6}", text)
    plan = re.search(r"(\d+) motors, (\d+) bearings and (\d+) seals, at a total cost of (\d+)", text)
    return SimpleNamespace(
        text=text,
        rows=[[cell.strip() for cell in row.split("|")[1:-1]] for row in rows],
        plan=[int(units) for units in plan.groups()[:3]],
        cost=int(plan[4]),
        statement=re.search(r"With 90% confidence .*? The requirement is \d+%\.", text)[0],
    )


def roughly(value):
    """A cell's value, as another machine or program may calculate it."""
    if isinstance(value, str) and re.fullmatch(r"(?=.{22})[ 0-9E-]+", value):
        return _RoughlyPacked(value)
    if isinstance(value, str) and _IN_THE_FINDINGS.search(value):
        return _RoughFindings(value)
    return pytest.approx(value, rel=1e-7, abs=1e-11) if type(value) is float else value


_IN_THE_FINDINGS = re.compile(r"([+-][0-9]{17}E[+-][0-9]{3})")


class _RoughFindings(str):
    __hash__ = None

    def __eq__(self, other):
        own, others = _IN_THE_FINDINGS.split(self), _IN_THE_FINDINGS.split(str(other))
        return own[::2] == others[::2] and [roughly(float(n)) for n in own[1::2]] == list(map(float, others[1::2]))


class _RoughlyPacked(str):
    __hash__ = None

    def __eq__(self, other):
        return len(self) == len(other) and [roughly(float(n)) for n in self.split()] == list(map(float, other.split()))


def linked_to_the_add_in(data):
    """With the link that Excel saves, which `[1]!` in a formula refers to."""
    schemas = "http://schemas.openxmlformats.org"
    kinds, link = f"{schemas}/officeDocument/2006/relationships", "externalLinks/externalLink1.xml"
    content_type = "application/vnd.openxmlformats-officedocument.spreadsheetml.externalLink+xml"
    for part, end, addition in (
        (
            "xl/workbook.xml",
            "</sheets>",
            '</sheets><externalReferences><externalReference r:id="rId99"/></externalReferences>',
        ),
        (
            "xl/_rels/workbook.xml.rels",
            "</Rel",
            f'<Relationship Id="rId99" Type="{kinds}/externalLink" Target="{link}"/></Rel',
        ),
        ("[Content_Types].xml", "</Types>", f'<Override PartName="/xl/{link}" ContentType="{content_type}"/></Types>'),
    ):
        data = patched(data, part, end, addition)
    added = {
        f"xl/{link}": f'<externalLink xmlns="{schemas}/spreadsheetml/2006/main"><externalBook xmlns:r="{kinds}" '
        'r:id="rId1"><definedNames><definedName name="ZF_PLAN_N"/></definedNames></externalBook></externalLink>',
        "xl/externalLinks/_rels/externalLink1.xml.rels": f'<Relationships xmlns="{schemas}/package/2006/relationships">'
        f'<Relationship Id="rId1" Type="{kinds}/externalLinkPath" Target="file:///C:/Other/zfxl.xlam" '
        'TargetMode="External"/></Relationships>',
    }
    return zipped(parts(data) | added)
