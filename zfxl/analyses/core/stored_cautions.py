"""The cautions that are stored as one text: on a workbook's Source sheet, and in a report's attachment."""

from zfxl.common.messages import Caution

STATUS_AS_NUMBERS = Caution(
    "status_as_numbers",
    "the status 1 is read as a failure and 0 as a suspension, but some software uses the opposite convention.",
    "Type F and S instead.",
)
_CHECK_THE_SOURCE = "Check the Source sheet."
#: Saved files end their cautions with these words, so they are part of the formats.
_STORED_ADVICE = {
    STATUS_AS_NUMBERS.advice: STATUS_AS_NUMBERS.id,
    "Type F and S to be sure.": STATUS_AS_NUMBERS.id,
    _CHECK_THE_SOURCE: "import_doubt",
}


def about_the_import(doubts: str) -> Caution:
    return Caution("import_doubt", f"in the imported file, {doubts}.", _CHECK_THE_SOURCE)


def read(stored: str) -> Caution:
    """The inverse of `Caution.wording`."""
    for advice, identifier in _STORED_ADVICE.items():
        if stored.endswith(f" {advice}"):
            return Caution(identifier, stored.removesuffix(f" {advice}"), advice)
    return Caution("stored_caution", stored)
