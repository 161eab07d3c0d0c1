"""`@formula` declares a worksheet function once: its name, help, arguments and their kinds."""

import inspect
import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from zfxl.common.messages import Caution
from zfxl.formulas.arguments import Argument
from zfxl.formulas.cells import ErrorInCell
from zfxl.formulas.reader import Reading
from zfxl.formulas.worksheet_advice import WORKSHEET_ADVICE
from zfxl.methods import checks
from zfxl.methods.refusal import Refusal, Unreadable

Value = TypeVar("Value")

CATALOGUE: dict[str, "Formula"] = {}


class Cautioned(Generic[Value]):
    """A result with what `ZF_CHECK` should say of it. None stands for a caution that does not apply."""

    def __init__(self, value: Value, *cautions: Caution | None) -> None:
        self.value = value
        self.cautions = [caution for caution in cautions if caution]


class Refused(NamedTuple):
    """A call without a result: the error value for the cell, and why."""

    error: str
    reason: str

    def __str__(self) -> str:
        return f"{self.error} {self.reason}"


class Answer(NamedTuple):
    """A number, text, TRUE or FALSE, or rows of them."""

    value: object
    cautions: list[Caution]


class Formula:
    """A worksheet function. Call it with cell values; it gives cell values or `Refused`, and never raises."""

    def __init__(self, body: Callable[..., object], example: str) -> None:
        signature = inspect.signature(body)
        self.name = body.__name__
        self.help = " ".join((body.__doc__ or "").split())
        self.example = f"={self.name}({example})"
        self.module = body.__module__
        declared = self.all_arguments = [_declared(parameter) for parameter in signature.parameters.values()]
        self.arguments = tuple(argument for argument in declared if argument.kind.layout != "rest")
        #: The argument that takes all further values unread, if there is one.
        self.rest = declared[-1] if len(declared) > len(self.arguments) else None
        returned = signature.return_annotation
        if getattr(returned, "__origin__", None) is Cautioned:
            returned = returned.__args__[0]
        self.gives_one_value = returned in (float, int, bool, str)
        self._result_layout = getattr(returned, "__metadata__", ("single",))[0]
        self._cautious = [(a.name, a.kind.caution) for a in self.arguments if a.kind.caution]
        self._body = body

    def __call__(self, *given: object) -> object:
        answer = self.attempt(given)
        return answer if isinstance(answer, Refused) else answer.value

    def attempt(self, given: Sequence[object], first_row: int = 1) -> Answer | Refused:
        try:
            return self.answer(given, first_row)
        except ErrorInCell as refusal:
            return Refused(refusal.error if refusal.error in ("#N/A", "#NUM!") else "#VALUE!", str(refusal))
        except Refusal as refusal:
            return Refused("#VALUE!" if isinstance(refusal, Unreadable) else "#NUM!", str(refusal))
        except Exception as fault:
            return Refused("#N/A", f"{self.name}: internal error ({fault!r}). Please report it, with these inputs.")

    def answer(self, given: Sequence[object], first_row: int = 1) -> Answer:
        """The result and its cautions; raises `Refusal`, which counts a table's rows from `first_row`."""
        count = len(self.arguments)
        if len(given) > count and not self.rest:
            raise Unreadable(
                self.name,
                f"it takes at most {count} arguments, not {len(given)}. Remove the extra ones.",
                id="too_many",
            )
        reading = Reading()
        try:
            reading.read(self.arguments, given)
            # An overflow that the mathematics did not plan for must not become a plausible number.
            with checks.floating_point_traps():
                if self.rest:
                    result = self._body(*reading.values.values(), *given[count:])
                else:
                    result = self._body(**reading.values)
            cautions = [caution(reading.values[name]) for name, caution in self._cautious if name in reading.values]
            if isinstance(result, Cautioned):
                cautions += result.cautions
                result = result.value
            return Answer(self._as_cells(result, reading), [caution for caution in cautions if caution])
        except Refusal as refusal:
            reading.locate(refusal, first_row)
            refusal.advice = WORKSHEET_ADVICE.get(refusal.id, refusal.advice)
            raise
        except ArithmeticError as trouble:
            raise Refusal(
                self.name,
                "these inputs are too extreme to calculate reliably. Check their size and their time unit.",
                id="too_extreme",
            ) from trouble

    def _as_cells(self, result: Any, reading: Reading) -> object:
        if isinstance(result, dict):
            return [[label, checks.finite(value)] for label, value in result.items()]
        if self._result_layout == "listing":
            return [[reading.row_of(int(index)), *map(checks.finite, values)] for index, *values in result.tolist()]
        if self._result_layout == "grid":
            return [["" if math.isnan(value) else checks.finite(value) for value in row] for row in result.tolist()]
        if self._result_layout != "single":
            values = list(map(checks.finite, result.tolist()))
            return reading.beside_points(values) if self._result_layout == "points" else reading.beside_rows(values)
        return result if isinstance(result, str | bool) else checks.finite(result)


def formula(example: str) -> Callable[[Callable[..., object]], Formula]:
    """Add a function to the catalogue. Its docstring is its help; `example` is the arguments of a call that works."""

    def declare(body: Callable[..., object]) -> Formula:
        CATALOGUE[body.__name__] = Formula(body, example)
        return CATALOGUE[body.__name__]

    return declare


def pick(values: Mapping[str, float], what: str | None) -> float | dict[str, float]:
    """The value that `what` names, or else all of them, which become a two-column table."""
    return dict(values) if what is None else values[checks.choice("what", what, values)]


def pick_present(
    values: Mapping[str, float | None], what: str | None, needs: Mapping[str, str]
) -> float | dict[str, float]:
    """As `pick`, where these data may not give every value. `needs` says what each such value requires."""
    if what is not None and values[name := checks.choice("what", what, values)] is None:
        raise Refusal("what", f"these data give no {name}. It needs {needs[name]}.", id="result_unavailable")
    return pick({name: value for name, value in values.items() if value is not None}, what)


def _declared(parameter: inspect.Parameter) -> Argument:
    optional = parameter.default is not parameter.empty
    kind = parameter.annotation.__metadata__[0]
    return Argument(parameter.name, kind, optional, parameter.default if optional else None)
