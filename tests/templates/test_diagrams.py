"""The block diagram in a workbook and in its report."""

import pytest

from tests.methods import diagram_oracle as oracle
from tests.report.reports import filled, pages, report_of
from tests.support import chart_values, shipped, type_into
from zfxl.xlsx import calculate


def boxes(book):
    """Where each label stands."""
    series = chart_values(book, "Block diagram")
    return {name: (x[0], y[0]) for name, (x, y) in series.items() if isinstance(name, str) and y and y[0] < 1}


def test_the_picture_follows_the_text():
    book = shipped("system")
    at = boxes(book)
    assert at["Rectifier"][0] == at["Battery"][0] > at["Controller"][0] and at["Rectifier"][1] == at["Filter"][1]
    type_into(book, "diagram", 1, "parallel(Controller, Rectifier, Filter, Battery, Inverter, Inverter)")
    calculate(book)
    at = boxes(book)
    assert list(at)[-2:] == ["Inverter #1", "Inverter #2"] and len(at) == 6 and len({x for x, _ in at.values()}) == 1


def test_a_blank_template_draws_nothing():
    assert boxes(shipped("blank/system")) == boxes(shipped("blank/redundancy")) == {}


def test_a_row_is_the_examples_only_if_its_whole_test_is():
    book = shipped("system")
    for row in range(1, 6):
        type_into(book, "test_time", row, 3000.0)
    assert calculate(book).named["check"] == "OK"


@pytest.mark.parametrize(("kind", "label"), [("system", "Inverter"), ("redundancy", "Subsystem 5 #2")])
def test_the_report_draws_it(kind, label):
    drawn = pages(report_of(filled(kind)).pdf)[1].partition("Each block is a separate unit.")[0]
    assert "Block diagram" in drawn and label in drawn


def test_the_report_has_all_of_a_large_diagram_and_of_its_text():
    text = oracle.text((40, [(1, [3 * n, 3 * n + 1, 3 * n + 2]) for n in range(40)]))
    book = filled("system", [(name, 30, 2000, 1, 0) for name in oracle.names(120)], diagram=text)
    assert any("See the Diagram sheet" in str(name) for name in chart_values(book, "Block diagram"))
    printed = " ".join(pages(report_of(book).pdf))
    drawn = printed.partition("Detailed results")[2].partition("The worst case, by component")[0]
    assert "Block diagram, continued" in drawn and set(oracle.names(120)) <= set(drawn.split()) and text in printed
