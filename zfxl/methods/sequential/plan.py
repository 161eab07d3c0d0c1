"""A plan as the handbooks print it."""

from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.refusal import Refusal, shown

Kind = Literal["mtbf", "passfail"]

MAX_ROWS = 200


class Plan:
    """A sequential test plan, as the handbooks print it. It has at most 200 rows, and the last row only rejects.

    Parameters
    ----------
    failures : array_like
        The number of failures of each row: 0, 1, 2 and so on.
    accept : array_like
        The test accepts on reaching this total time, or number of trials, with that many failures.
    reject : array_like
        The test rejects if that failure comes at or before this value. In both columns, None, NaN or 0 means never.
    """

    def __init__(self, failures: ArrayLike, accept: ArrayLike, reject: ArrayLike) -> None:
        self.failures, self.accept, self.reject = checks.table(
            MAX_ROWS,
            failures=checks.COUNT.array("failures", failures),
            accept=checks.NOT_NEGATIVE.or_blank("accept", accept, 0),
            reject=checks.NOT_NEGATIVE.or_blank("reject", reject, 0),
        )
        for column in (self.failures, self.accept, self.reject):
            # A designed plan is shared, through a cache.
            column.flags.writeable = False
        rows, accept, reject = np.arange(self.failures.size), self.accept, self.reject
        last = rows == rows[-1]
        self._refuse(
            "failures", self.failures != rows, "is out of order. Number the rows 0, 1, 2 and so on.", id="out_of_order"
        )
        self._refuse(
            "failures",
            last & (rows == 0),
            "is the only row. Add a row for the number of failures at which the test rejects.",
            id="plan_never_ends",
        )
        self._refuse(
            "reject",
            (rows == 0) & (reject > 0),
            "would reject a test that has no failures.",
            id="plan_rejects_without_failures",
            advice="Leave it blank.",
        )
        self._refuse(
            "accept",
            last & (accept > 0),
            "is an accept value in the last row, so the test might never end. Add a final row that has only a reject "
            "value.",
            id="plan_never_ends",
        )
        self._refuse(
            "accept",
            ~last & (accept == 0),
            "means that this row never accepts, so the test might never end. Only the last row may have no accept "
            "value.",
            id="plan_never_ends",
        )
        for name, line, applies in (("accept", accept, ~last), ("reject", reject, rows > 0)):
            falls = applies & (np.diff(line, prepend=0) < 0)
            self._refuse(
                name,
                falls,
                "is less than the value in the previous row. The accept and reject values must not decrease. Check "
                "the table.",
                id="out_of_order",
            )
        self._refuse(
            "reject",
            ~last & (reject >= accept),
            "is not below the accept value, so the accept and reject lines cross. Check the table.",
            id="plan_lines_cross",
        )
        self.longest = float(accept[-2])
        short = f"is less than the maximum test length, {shown(self.longest)}, so the test might never end."
        self._refuse(
            "reject",
            last & (reject < self.longest),
            short,
            id="plan_last_row_too_short",
            advice="Type the maximum test length instead.",
        )

    def counts_trials(self, kind: Kind) -> bool:
        """Checks that it can, if the `kind` says so."""
        if is_passfail(kind):
            for name, line in (("accept", self.accept), ("reject", self.reject)):
                checks.COUNT.array(name, line)
        return is_passfail(kind)

    def _refuse(self, column: str, bad: NDArray[np.bool_], reason: str, *, id: str, advice: str = "") -> None:
        if bad.any():
            values: Floats = getattr(self, column)
            raise Refusal(column, f"{shown(values[bad][0])} {reason}", int(bad.argmax()), id=id, advice=advice)


def is_passfail(kind: Kind) -> bool:
    return bool(checks.choice("kind", kind, get_args(Kind)) == "passfail")
