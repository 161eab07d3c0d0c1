"""Help"""

from typing import Annotated

import zfxl
from zfxl.common import messages
from zfxl.formulas.arguments import Kind, choice
from zfxl.formulas.catalogue import CATALOGUE, Answer, Refused, formula
from zfxl.methods.refusal import Unreadable, shown


@formula('"ZF_PLAN_N",0.9,95')
def ZF_CHECK(
    name: Annotated[str, choice('The name of a zfxl function, in quotes, such as "ZF_PLAN_N".')],
    *args: Annotated[object, Kind("The arguments of that function, in the same order.", "rest")],
) -> str:
    """Checks a function call.

    Returns "Refused:" and the reason if an input is invalid, "Caution:" and a warning if one applies, and otherwise
    "OK".
    """
    checked = CATALOGUE.get("ZF_" + name.upper().removeprefix("=").removeprefix("ZF_"))
    if checked is None:
        raise Unreadable(
            "name",
            f'{shown(name)} is not a zfxl function. Type a name in quotes, such as "ZF_PLAN_N".',
            id="unknown_choice",
        )
    return explained(checked.attempt(args))


def explained(answer: Answer | Refused) -> str:
    if isinstance(answer, Refused):
        return f"Refused: {answer.reason}"
    return " ".join(map(str, answer.cautions)) or messages.NONE


@formula("")
def ZF_VERSION() -> str:
    """The version of zfxl that calculated this cell, for recording in a report."""
    return zfxl.__version__
