"""An analysis declares its inputs and its table as dataclasses, each field annotated with a `Field`."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cache
from typing import Annotated, Any, Literal, NamedTuple

from zfxl.methods import acceleration, checks

#: A kind of number, a list of choices, a name, or failed and not failed.
Holds = checks.Domain | tuple[str, ...] | Literal["label", "status"]
Entry = float | str | None
#: What waits for a blank field: the whole analysis, some results, only the verdict, or nothing.
#: A column that is needed for the "test" may be blank while the test is being planned.
Need = Literal["start", "result", "verdict", "test", "nothing"]

PERCENTAGES = (checks.PROBABILITY, checks.FRACTION, checks.HUMIDITY)
STATUS_ADVICE = "Type F for a failure, or S for a suspension (a unit that had not failed)."
# With no decimals, which differ by locale.
ADVICE = {
    checks.PROBABILITY: "Type a percentage above 0% and below 100%, with its sign: 95%.",
    checks.FRACTION: "Type a percentage from 0% to 100%, with its sign: 20%.",
    checks.POSITIVE: "Type a number above 0, with no unit.",
    checks.NOT_NEGATIVE: "Type 0 or a positive number, with no unit.",
    checks.FINITE: "Type a number, with no unit.",
    checks.SHAPE: "Type a shape above 0 and up to 1000.",
    checks.TEMPERATURE: "Type a temperature in °C, above absolute zero, with no unit.",
    checks.HUMIDITY: "Type a percentage above 0% and up to 100%, with its sign: 85%.",
    checks.ENERGY: "Type an activation energy in eV, from 0 to 10.",
    checks.EXPONENT: "Type a number from 0 to 100.",
    acceleration.Q10: "Type a number from 1 to 100.",
    checks.COUNT: "Type a whole number, 0 or more.",
    checks.POSITIVE_COUNT: "Type a whole number, 1 or more.",
    checks.COPIES: "Type a whole number from 1 to 10000.",
    checks.ALLOWED_FAILURES: "Type a whole number from 0 to 100000.",
}


class Believable(NamedTuple):
    """Below `least` a percentage is taken for a slip, and gets no verdict. Below `usual` it gets a caution."""

    least: float
    words: str
    usual: float = 0.0


@dataclass(frozen=True)
class Field:
    label: str
    holds: Holds
    hint: str = ""
    need: Need = "result"
    #: What a new workbook starts with. For a column, what a blank cell means.
    default: Entry = None
    #: Whether it is in the unit of the data, which its label then shows.
    has_unit: bool = False
    believable: Believable | None = None
    #: For a choice: a sentence on each option.
    meanings: Mapping[str, str] = field(default_factory=dict)
    #: For a choice whose options would mean nothing to a customer: what a report prints with each.
    in_full: Mapping[str, str] = field(default_factory=dict)
    #: Costs are no part of the fingerprint or of a report.
    is_private: bool = False
    #: Whether it is known only after the test, and so is no part of an approved plan.
    is_a_result: bool = False
    #: An input that holds a list of values, which the analysis checks itself.
    is_list: bool = False
    #: A text of several lines, which a report prints in full.
    is_long: bool = False
    #: A column that may be blank, but is filled in for most rows.
    is_usual: bool = False
    #: For messages and the report, if the label also tells the user what to type.
    short_label: str = ""
    #: Another input. Once that is filled in, nothing waits for this one.
    unless: str = ""

    @property
    def name(self) -> str:
        return self.short_label or self.label

    def label_in(self, unit: str) -> str:
        return with_unit(self.label, unit if self.has_unit else "")

    @property
    def advice(self) -> str:
        if self.believable:
            return f"Type a percentage {self.believable.words}, with its sign: 95%."
        if isinstance(self.holds, checks.Domain):
            return ADVICE[self.holds]
        if self.holds == "label":
            return "Type a name for this row."
        return STATUS_ADVICE if self.holds == "status" else f"Type one of: {', '.join(self.holds)}."


def with_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def choice(label: str, meanings: Mapping[str, str], default: str | None, hint: str = "") -> Field:
    return Field(label, tuple(meanings), hint, "start" if default else "nothing", default, meanings=meanings)


def choice_before_the_test(label: str, meanings: Mapping[str, str], default: str) -> Field:
    """Choosing the most favourable method afterwards would void the confidence level."""
    return replace(choice(f"{label} (choose before the test)", meanings, default), short_label=label)


def optional(label: str, holds: Holds, hint: str = "", **more: Any) -> Field:
    return Field(label, holds, hint, "nothing", **more)


def required_proportion(label: str, hint: str) -> Field:
    believable = Believable(0.010000000001, "above 1% and below 100%", usual=0.5)
    return Field(label, checks.PROBABILITY, hint, "verdict", believable=believable)


def confidence_level(hint: str) -> Field:
    return Field("Confidence level", checks.PROBABILITY, hint, believable=Believable(0.5, "from 50% to below 100%"))


@cache
def of(declared: type) -> dict[str, Field]:
    return {each.name: each.type.__metadata__[0] for each in fields(declared)}  # type: ignore[union-attr]


CONFIDENCE = confidence_level("One-sided. 90% is usual.")
PRODUCER_RISK = Field("Producer's risk (α)", checks.PROBABILITY, "The risk of rejection at the upper test level.")
CONSUMER_RISK = Field("Consumer's risk (β)", checks.PROBABILITY, "The risk of acceptance at the lower test level.")

MISSION_TIME = Field(
    "Mission time", checks.POSITIVE, "How long the product must work, in the unit of the data.", has_unit=True
)

MissionTime = Annotated[float | None, MISSION_TIME]
TimeUnit = Annotated[
    str | None, optional("Time unit", "label", "For example h, cycles or km. Nothing is converted.", default="h")
]
Required = Annotated[
    float | None, required_proportion("Required reliability", "Leave it blank for a result with no verdict.")
]
Confidence = Annotated[float | None, CONFIDENCE]


@dataclass(frozen=True)
class Identification:
    product: Annotated[str | None, optional("Product", "label")]
    company: Annotated[str | None, optional("Company", "label")]
    report_number: Annotated[str | None, optional("Report number", "label")]
    part_number: Annotated[str | None, optional("Part number", "label")]
    lot_number: Annotated[str | None, optional("Lot number", "label")]
    specification: Annotated[str | None, optional("Specification", "label")]
    test_dates: Annotated[str | None, optional("Test dates", "label")]
    notes: Annotated[str | None, optional("Notes", "label")]
    test_name: Annotated[str | None, optional("Test name", "label")]
    test_conditions: Annotated[str | None, optional("Test conditions", "label")]
    failure_definition: Annotated[str | None, optional("Failure definition", "label")]
    revision: Annotated[str | None, optional("Revision", "label")]
    customer: Annotated[str | None, optional("Customer", "label")]


#: The identification that says what was tested and how, and so may be a sentence long.
OF_THE_TEST = ("test_name", "test_conditions", "failure_definition")
