"""What an analysis finds. It knows nothing of cells or pages: a workbook, a report and the Python API all show this."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from zfxl.analyses.core.charts import Chart
from zfxl.analyses.core.structure import Structure
from zfxl.common import messages
from zfxl.common.messages import Caution, Message
from zfxl.methods import checks
from zfxl.methods.checks import Floats

Verdict = Literal["PASS", "FAIL", "CONTINUE", "CHECK INPUT"]
#: Decides the banner's colour.
State = Literal["pass", "caution", "fail", "example", "go on", "result", "to do", "stop"]

NO_RESULT = "There is no result yet. The Check line says why."


class Banner(NamedTuple):
    headline: str
    caption: str


PASSED, FAILED = Banner("PASS", "requirement demonstrated"), Banner("FAIL", "requirement not demonstrated")
TEST_PLAN, TOO_SMALL = (
    Banner("TEST PLAN", "a plan, not a test result"),
    Banner("TOO SMALL", "test more units, or for longer"),
)


@dataclass(frozen=True)
class Table:
    """Its cells are already rounded and written out. `chosen` is the row on which the verdict rests."""

    title: str
    rows: Sequence[Sequence[str]]
    headings: Sequence[str] = ()
    chosen: int | None = None
    #: The number of rows that there would be if a long list had not been cut short.
    length: int = 0
    #: For a table whose last column is a verdict: the colour of each.
    states: Sequence[State] = ()


class Panel(NamedTuple):
    chart: Chart
    #: A word beside its title, in the colour of its `state`.
    mark: str
    state: State


class Panels(NamedTuple):
    """Many small charts of one kind. The `note` stands for their legend. A workbook has no room for them."""

    title: str
    note: str
    by_name: Mapping[str, Panel]


@dataclass(frozen=True)
class Plan:
    """A test that has no results yet, as it is printed for approval."""

    title: str
    statement: str
    #: By label: the requirement, the acceptance rule and the method.
    description: Mapping[str, str]
    table: Table | None = None
    summary: Mapping[str, str] = field(default_factory=dict)
    #: The key of the chart on the page that is signed.
    chart: str = ""
    #: 0 if the plan fixes none.
    sample_size: float = 0
    #: A plan that cannot demonstrate its requirement is not for approval.
    is_sufficient: bool = True
    #: How much each row is to be tested, if that may depend on costs, which a report does not carry.
    amounts: Sequence[float] = ()

    @property
    def banner(self) -> Banner:
        return TEST_PLAN if self.is_sufficient else TOO_SMALL


@dataclass
class Findings:
    kind: str
    verdict: Verdict = "CHECK INPUT"
    banner: Banner = PASSED
    state: State = "to do"
    #: The result in one or two sentences.
    statement: str = NO_RESULT
    #: Why there is no verdict: an error, or something that is merely not filled in yet.
    obstacle: Message | None = None
    #: Whether entries of the worked example are still present.
    is_example: bool = False
    cautions: list[Caution] = field(default_factory=list)
    #: Unrounded, under the names of the workbook's cells. A result that cannot be calculated yet is absent.
    results: dict[str, float | str] = field(default_factory=dict)
    #: Of the inputs and the table.
    fingerprint: str = ""
    #: For the customer, by label: the product and its identification, the bound and the estimates, and the test.
    identification: dict[str, str] = field(default_factory=dict)
    summary: dict[str, str] = field(default_factory=dict)
    description: dict[str, str] = field(default_factory=dict)
    title: str = ""
    tables: dict[str, Table] = field(default_factory=dict)
    charts: dict[str, Chart] = field(default_factory=dict)
    #: Sentences that go with a table, and the answers of the calculators.
    notes: dict[str, str] = field(default_factory=dict)
    #: Intermediate values, from which a workbook repeats the result in plain formulas.
    workings: dict[str, Floats] = field(default_factory=dict)
    #: The notes that only say why there is no answer.
    unanswered: dict[str, Message] = field(default_factory=dict)
    #: Only while there is no test result.
    plan: Plan | None = None
    #: Of a system, for its block diagram.
    structure: Structure | None = field(default=None, kw_only=True)
    panels: Panels | None = field(default=None, kw_only=True)

    @property
    def problem(self) -> str:
        return str(self.obstacle) if self.obstacle else ""

    @property
    def check(self) -> str:
        """The Check line: "OK", or the problem and the cautions."""
        return " ".join(filter(None, [self.problem, *map(str, self.cautions)])) or messages.NONE

    @property
    def has_result(self) -> bool:
        return self.statement != NO_RESULT

    def number(self, name: str) -> float | None:
        return float(self.results[name]) if name in self.results else None

    def record(self, **results: float | str | None) -> None:
        self.results |= {
            name: value if isinstance(value, str) else checks.finite(value)
            for name, value in results.items()
            if value is not None
        }

    def summarise(self, lines: Mapping[str, str | None]) -> None:
        self.summary |= {label: text for label, text in lines.items() if text is not None}

    def caution(self, id: str, text: str, advice: str = "") -> None:
        """Only for news: what always holds is an assumption."""
        self.add(Caution(id, text, advice))

    def add(self, caution: Caution | None) -> None:
        if caution:
            self.cautions.append(caution)

    def leave_unanswered(self, key: str, why: Message, error_prefix: str = "") -> None:
        self.unanswered[key] = why
        self.notes[key] = f"{error_prefix}{why}" if why.severity == "error" else str(why)

    def conclude(self, statement: str, passed: bool | None, banners: tuple[Banner, Banner] = (PASSED, FAILED)) -> None:
        """`passed` is None while there is no requirement."""
        self.statement = statement
        if passed is not None:
            self.verdict, self.banner = ("PASS", banners[0]) if passed else ("FAIL", banners[1])
