"""A column that says how many units or trials a row stands for. Taking any other for it multiplies the evidence."""

from zfxl.importing.layouts.extract import Extract
from zfxl.importing.questions import Question
from zfxl.importing.words import contents
from zfxl.importing.words.headings import Heading


def may_count(heading: Heading, texts: list[str]) -> bool:
    numbers_rows = heading.has("units", "trials") and len(texts) > 2 and contents.count_up(texts)
    return not (numbers_rows or heading.is_measured)


def check(extract: Extract) -> None:
    found = extract.match
    if not extract.has("count") or "count" in found.given:
        return
    at = found.positions["count"]
    title, texts = found.in_words(at), list(extract.texts(at).values())
    serials = [other for other in found.free if found.heading(other).fits("id/item [test]")]
    if extract.heading("count").fits("number") and len(set(texts)) == len(texts) > 2:
        text = f"every value in {title} is different, so it may be a row number and not a count."
    elif extract.heading("count").has("trials") and serials and set(texts) != {"1"}:
        text = f"{title} may be the number of attempts that one unit needed to pass. Retests are not supported."
    else:
        return
    choices = [
        extract.ignoring(at, "Count each row once"),
        extract.use_as("count", at, "It is the number of units or trials in each row"),
    ]
    extract.ask(
        Question(f"{extract.path}: {text}", choices, f"{title} was read as a count", id="count_may_be_cumulative")
    )
