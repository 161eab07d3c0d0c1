"""How people keep the templates' columns in their own files. The columns themselves are declared in `analyses`."""

from dataclasses import dataclass

from zfxl.analyses.core.fields import Entry


@dataclass(frozen=True)
class Usage:
    """`spellings` are headings, the surest first, in the meanings of `words/languages/`.

    "a/b c [d] | e" is a heading with a or b, with c, and perhaps with d, in any order; or else one with e. A * in the
    brackets allows unknown words.
    """

    spellings: tuple[str, ...] = ()
    #: Whole headings, beside the column's own name and label.
    labels: tuple[str, ...] = ()
    #: What every row has if a file lacks the column, although the template requires it.
    assumed: Entry = None
    #: Whether a dash or NA is a blank too.
    may_be_unknown: bool = False
    #: Whether the template's cells stay blank if a file lacks the column, instead of showing their default.
    stays_blank: bool = False
    #: Whether a cell may be blank because its test is still to be planned.
    may_be_planned: bool = False


COUNTING = "number count n total pieces"
BARE_COUNT = "count/number/pieces"
FAILED_WORDS, SURVIVED_WORDS = "failure/failed/failures", "censored/suspension/survived"
UNIT_WORDS = "symbol multiple digits"
SAMPLES = (
    f"units [{COUNTING} test tested] | tested [{COUNTING} parts] | item count/size [pieces] | number parts [pieces]"
)
_SPAN = "time/duration/hours/cycles"
_ON_TEST = f"test/tested {_SPAN}/length [per item {UNIT_WORDS}] | {_SPAN} per item [{UNIT_WORDS}] | run_time [symbol]"
_ENDING = "failure/event"
#: Words that may stand beside a time of life without changing what it is.
OF_LIFE = (
    f"time duration life distance test service failure failed failures event end completed measured number {UNIT_WORDS}"
)
_TEMPERATURE = "temperature [test stress degrees f alpha censored *]"
_STRESSES = "voltage/humidity/other_stress/stress [test number digits *]"

PART_NAME = Usage(("component [name]", "part [name]", "name", "part/component id | part_number"))
MACHINE_NAME = Usage(("item/system [id name *]", "name | id"))
BACKUP_GROUP = Usage(("backup [copies standby id name]",), may_be_unknown=True)
ACCELERATION = Usage(("acceleration [parameter]",), may_be_unknown=True, stays_blank=True)
QUANTITY_IN_SYSTEM = Usage(("system [count number pieces units used per]", "", "", "count [pieces]"))
DESIGN_NAME = Usage(("group [id name type *]", "lot/type [id name]"))
#: By the column's name. An importer states only where its own columns differ.
USUAL = {
    "units": Usage((SAMPLES, "n [pieces]", BARE_COUNT)),
    "test_time": Usage(
        (_ON_TEST, f"{_SPAN}/t [{UNIT_WORDS}]", "", "", f"measure/distance [test tested service per item {UNIT_WORDS}]")
    ),
    "failures": Usage((f"failure/failed/failures [{COUNTING} recorded units parts]", f"defects [{COUNTING}]", "tally")),
    "shape": Usage(("shape [weibull parameter alpha]", "alpha")),
    "cost": Usage(("cost [test item total per symbol *]",)),
    "failure_time": Usage(
        (f"failed_at [{OF_LIFE}] | failure/failed {_SPAN} [first {UNIT_WORDS}]",), may_be_unknown=True
    ),
    "lot": Usage(("lot [id name]", "name | component/part [name id]")),
    "test_temp": Usage((_TEMPERATURE, "degrees [test stress f alpha censored]")),
    "times": Usage(
        (
            f"time [life state end symbol] | {_SPAN} {_ENDING} [suspension censored symbol *]",
            f"{_ON_TEST} | {_SPAN}/life/days/km/miles [symbol]",
            "t [symbol]",
            f"upper/end [{OF_LIFE} t bound]",
            f"time/duration/life/distance/measure [{OF_LIFE} tested]",
            f"time/duration/life/distance/measure [{OF_LIFE} total cumulative *] | calendar [{OF_LIFE}]",
        )
    ),
    "status": Usage(
        (
            "status | failed/censored/survived [upper flag] | failed f denial | f s [state] | passed failure"
            " | failure/failed suspension/censored",
            "state | event | failure [flag] | suspension | result",
            "",
            "status/state/result/event/censored/failure/failed/failures/passed/survived"
            " [flag type item test recorded suspension upper digits f s]",
        )
    ),
    "count": Usage((f"{BARE_COUNT} | {SAMPLES} | n | frequency",)),
    "since": Usage((f"last_seen/lower/start [{OF_LIFE.replace(' end ', ' ')} t bound inspection] | since",)),
    "failed_at": Usage(
        (
            f"failed_at [{OF_LIFE} trial] | failure/failed {_SPAN}/trial [total cumulative {OF_LIFE}]"
            " | total count per failure",
        )
    ),
    #: It is found by its entries, which are beside the failures.
    "mode": Usage(),
    "values": Usage(("measured [symbol *]", "result/t")),
    "subgroup": Usage(("subgroup [id name number]", "lot [id name]")),
    "unit": Usage(("item [id]", "name | trial [id]", "id")),
    "stress": Usage((_TEMPERATURE, _STRESSES)),
    "stress2": Usage(("", _STRESSES)),
}
#: A list of the components that were tested need not mention failures if there were none.
FAILURES_IF_ANY = Usage(USUAL["failures"].spellings, assumed=0.0)
