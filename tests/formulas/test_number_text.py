import pytest

from zfxl.formulas.number_text import AmbiguousNumber, parse

READINGS = {
    "0,95": 0.95, "95%": 0.95, "99,9 %": 0.999, "1 500": 1500, "1\u00a0500": 1500, "1\u202f500,25": 1500.25,
    "1.234,5": 1234.5, "1,234.5": 1234.5, "1e3": 1000, "1,5E-3": 0.0015, "1.500": 1.5, "0,950": 0.95,
    "1234,567": 1234.567,
    "1,500,000": 1.5e6, "1.500.000": 1.5e6, "1'500": 1500, "−3": -3, "+.5": 0.5, " 12\t": 12, "\u200b7": 7, "5.": 5,
}  # fmt: skip


@pytest.mark.parametrize(("text", "number"), READINGS.items())
def test_text_that_can_only_be_one_number(text, number):
    assert parse(text) == number


@pytest.mark.parametrize(
    "text",
    ["", ".", "%", "1 5", "12 34", "1,2,3", "1.2.2024", "12 h", "nan", "inf", "1e999", "1_000", "1-2", "1:30", "²"],
)
def test_text_that_is_no_number(text):
    assert parse(text) is None


@pytest.mark.parametrize("text", ["1,500", "12,000", "-999,999"])
def test_text_that_could_be_two_numbers(text):
    with pytest.raises(AmbiguousNumber):
        parse(text)


def test_a_files_decimal_mark_decides():
    assert [parse(text, mark) for text in ("1,500", "1.500") for mark in ".,"] == [1500, 1.5, 1.5, 1500]
