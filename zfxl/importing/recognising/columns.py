"""The columns that templates have, and the headings under which people keep them."""

from dataclasses import dataclass, replace
from typing import Literal

from zfxl.methods import checks

#: A kind of number, a list of choices, a name, or failed and not failed.
Holds = checks.Domain | tuple[str, ...] | Literal["label", "status"]


@dataclass(frozen=True)
class Column:
    """`absent` fills a column that a file lacks.

    `spellings` are headings, the surest first, in the meanings of `languages/`. "a/b c [d] | e" is a heading with a or
    b, with c, and perhaps with d, in any order; or else one with e. A * in the brackets allows unknown words.
    """

    name: str
    heading: str
    spellings: tuple[str, ...]
    holds: Holds
    required: bool = True
    absent: float | str | None = None
    may_be_blank: bool = False
    #: Whether a dash or NA is a blank too.
    may_be_unknown: bool = False


COUNTING = "number count n total pieces"
BARE_COUNT = "count/number/pieces"
FAILED_WORDS, SURVIVED_WORDS = "failure/failed/failures", "censored/suspension/survived"
UNIT_WORDS = "symbol multiple digits"
_SAMPLES = (
    f"units [{COUNTING} test tested] | tested [{COUNTING} parts] | item count/size [pieces] | number parts [pieces]"
)
_SPAN = "time/duration/hours/cycles"
_ON_TEST = f"test/tested {_SPAN}/length [per item {UNIT_WORDS}] | {_SPAN} per item [{UNIT_WORDS}] | run_time [symbol]"
_ENDING = "failure/event"
#: Words that may stand beside a time of life without changing what it is.
OF_LIFE = (
    f"time duration life distance test service failure failed failures event end completed measured number {UNIT_WORDS}"
)

COMPONENT = Column(
    "component",
    "Component",
    ("component [name]", "part [name]", "name", "part/component id | part_number"),
    "label",
    required=False,
    may_be_blank=True,
)
SUBSYSTEM = replace(COMPONENT, name="subsystem", heading="Subsystem")
ELEMENT = replace(COMPONENT, name="element", heading="Element")
UNITS = Column("units", "Units tested", (_SAMPLES, "n [pieces]", BARE_COUNT), checks.POSITIVE_COUNT)
TEST_TIME = Column(
    "test_time",
    "Test duration per unit",
    (_ON_TEST, f"{_SPAN}/t [{UNIT_WORDS}]", "", "", f"measure/distance [test tested service per item {UNIT_WORDS}]"),
    checks.POSITIVE,
)
SHAPE = Column("shape", "Weibull shape", ("shape [weibull parameter alpha]", "alpha"), checks.SHAPE)
FAILURES = Column(
    "failures",
    "Failures",
    (f"failure/failed/failures [{COUNTING} recorded units parts]", f"defects [{COUNTING}]", "tally"),
    checks.COUNT,
    required=False,
    absent=0.0,
)
QUANTITY = Column(
    "quantity",
    "Quantity in system",
    ("system [count number pieces units used per]", "", "", "count [pieces]"),
    checks.POSITIVE_COUNT,
    required=False,
    absent=1.0,
    may_be_blank=True,
)
COST = Column(
    "cost",
    "Cost per test unit",
    ("cost [test item total per symbol *]",),
    checks.POSITIVE,
    required=False,
    may_be_blank=True,
)
FAILURE_TIME = Column(
    "failure_time",
    "First failure time",
    (f"failed_at [{OF_LIFE}] | failure/failed {_SPAN} [first {UNIT_WORDS}]",),
    checks.NOT_NEGATIVE,
    required=False,
    may_be_blank=True,
    may_be_unknown=True,
)
ACCELERATION = Column(
    "acceleration",
    "Acceleration factor",
    ("acceleration [parameter]",),
    checks.POSITIVE,
    required=False,
    may_be_blank=True,
    may_be_unknown=True,
)
LOT = replace(COMPONENT, name="lot", heading="Lot", spellings=("lot [id name]", "name | component/part [name id]"))
TEST_TEMP = Column(
    "test_temp",
    "Temperature (°C)",
    ("temperature [test stress degrees f alpha censored *]", "degrees [test stress f alpha censored]"),
    checks.TEMPERATURE,
)
TEST_HUMIDITY = Column(
    "test_humidity", "Humidity", ("humidity [test stress *]",), checks.HUMIDITY, required=False, may_be_blank=True
)
TEST_STRESS = Column(
    "test_stress",
    "Voltage or other stress",
    ("voltage [test stress *]", "other_stress [test]"),
    checks.POSITIVE,
    required=False,
    may_be_blank=True,
)
GROUP = replace(
    COMPONENT, name="group", heading="Backup group", spellings=("backup [copies standby id name]",), may_be_unknown=True
)
COPIES = Column("copies", "Units installed (n)", (f"copies [{COUNTING} units]",), checks.COPIES)
NEEDED = Column(
    "needed",
    "Units required (k)",
    ("needed [copies units least pieces]",),
    checks.COPIES,
    required=False,
    absent=1.0,
    may_be_blank=True,
)
STANDBY = Column(
    "standby", "Standby", ("standby [type mode]",), ("hot", "cold"), required=False, absent="hot", may_be_blank=True
)
TRIALS = Column(
    "trials", "Trials", (f"trials [{COUNTING}]", _SAMPLES, "n/total [pieces]", BARE_COUNT), checks.POSITIVE_COUNT
)
TIMES = Column(
    "times",
    "Time",
    (
        f"time [life state end symbol] | {_SPAN} {_ENDING} [suspension censored symbol *]",
        f"{_ON_TEST} | {_SPAN}/life/days/km/miles [symbol]",
        "t [symbol]",
        f"upper/end [{OF_LIFE} t bound]",
        f"time/duration/life/distance/measure [{OF_LIFE} tested]",
        f"time/duration/life/distance/measure [{OF_LIFE} total cumulative *] | calendar [{OF_LIFE}]",
    ),
    checks.POSITIVE,
)
STATUS = Column(
    "status",
    "Status",
    (
        "status | failed/censored/survived [upper flag] | failed f denial | f s [state] | passed failure"
        " | failure/failed suspension/censored",
        "state | event | failure [flag] | suspension | result",
        "",
        "status/state/result/event/censored/failure/failed/failures/passed/survived"
        " [flag type item test recorded suspension upper digits f s]",
    ),
    "status",
)
COUNT = Column(
    "count",
    "Number of units",
    (f"{BARE_COUNT} | {_SAMPLES} | n | frequency",),
    checks.POSITIVE_COUNT,
    required=False,
    absent=1.0,
    may_be_blank=True,
)
SINCE = Column(
    "since",
    "Last seen working",
    (f"last_seen/lower/start [{OF_LIFE.replace(' end ', ' ')} t bound inspection] | since",),
    checks.NOT_NEGATIVE,
    required=False,
    may_be_blank=True,
)
VALUES = Column("values", "Measured value", ("measured [symbol *]", "result/t"), checks.FINITE)
SUBGROUP = replace(
    COMPONENT, name="subgroup", heading="Subgroup or lot", spellings=("subgroup [id name number]", "lot [id name]")
)
FAILED_AT = Column(
    "failed_at",
    "Total test time or trial number at each failure",
    (
        f"failed_at [{OF_LIFE} trial] | failure/failed {_SPAN}/trial [total cumulative {OF_LIFE}]"
        " | total count per failure",
    ),
    checks.POSITIVE,
)
UNIT = replace(COMPONENT, name="unit", heading="Unit", spellings=("item [id]", "name | trial [id]", "id"))
MODE = replace(COMPONENT, name="mode", heading="Failure mode", spellings=())
_STRESSES = "voltage/humidity/other_stress/stress [test number digits *]"
STRESS = Column("stress", "Stress", (TEST_TEMP.spellings[0], _STRESSES), checks.FINITE)
STRESS2 = Column("stress2", "Second stress", ("", _STRESSES), checks.FINITE, required=False, may_be_blank=True)
DESIGN = Column("group", "Design or supplier", ("group [id name type *]", "lot/type [id name]"), "label")
REPAIRED = replace(UNIT, spellings=("item/system [id name *]", "name | id"))
CYCLES = Column(
    "cycles",
    "Failure-free cycles",
    (f"cycles [{COUNTING} denial failure completed *]", "run_time/t [symbol]"),
    checks.COUNT,
)
