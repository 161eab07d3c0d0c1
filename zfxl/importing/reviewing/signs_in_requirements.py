"""Unused columns of a list of requirements. Each row is judged alone, so even a column that never varies can matter."""

from zfxl.importing.layouts import values
from zfxl.importing.questions import Question
from zfxl.importing.recognising.columns import TEST_TIME
from zfxl.importing.reviewing.unused_column import Unused
from zfxl.importing.words import contents
from zfxl.methods import checks


def applies(column: Unused) -> bool:
    return any(each.name == "requirement" for each in column.extract.columns)


def question(column: Unused) -> Question | None:
    """None for a column that only numbers or describes the rows."""
    extract, heading = column.extract, column.heading
    has_amounts = any(contents.is_numeric(text) or values.without_unit(TEST_TIME, text) for text in column.filled)
    numbers_the_rows = contents.count_up(column.filled) or heading.has("id", "specification", "calendar")
    ignoring = extract.ignoring(column.at, "It does not affect the result: ignore this column")
    if has_amounts and not numbers_the_rows:
        uses = [
            extract.use_as(each.name, column.at, f"It is the column {each.heading}")
            for each in extract.columns
            if isinstance(each.holds, checks.Domain) and column.lacks(each.name)
            if not (each.name == "failures" and heading.mentions("passed", "survived"))
        ]
        about = "has numbers that were not used. It may be part of the requirement, the plan or the result."
        return column.ask(about, [*uses, ignoring], is_sure=True, id="may_affect_result")
    has_results = extract.has("failures") and any(extract.texts(extract.match.positions["failures"]).values())
    if has_results and heading.has("status", "state") and not all(map(contents.is_status_word, column.filled)):
        about = "may say that a test has not ended. A row whose failures are filled in is judged as if it had ended."
        return column.ask(about, [ignoring], is_sure=True, id="may_affect_result")
    return None
