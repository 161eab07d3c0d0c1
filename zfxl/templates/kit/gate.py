"""A gate guards results. It opens only when its own checks are silent and `ZF_CHECK` does not refuse.

While it is shut, results are #N/A: never text, which a spreadsheet ranks above every number.
"""

from collections.abc import Sequence

from zfxl.templates.kit.expressions import quoted
from zfxl.templates.kit.page import Page

#: A label, and a formula for a message that is empty when all is well.
Check = tuple[str, str]

_NO_ADD_IN = (
    "The zfxl functions did not answer, so nothing was calculated. Install the zfxl add-in and open this workbook "
    'again, or use "Calculate with zfxl" or zfxl calc.'
)


class Gate:
    #: Cells: OK, a caution or why the gate is shut; and whether it is open.
    message: str
    ready: str

    def __init__(
        self, page: Page, title: str, checks: Sequence[Check] = (), ask: str = '"OK"', after: "Gate | None" = None
    ) -> None:
        """`ask` answers as `ZF_CHECK` does. A gate `after` another is shut while that one is."""
        page.section(f"Checks: {title}")
        cells = [
            page.line(label, f"IFERROR({problem},{quoted(_unreadable(label))})", "small", wide=True)
            for label, problem in checks
        ]
        message = f"IFERROR({ask},{quoted(_NO_ADD_IN)})"
        for cell in reversed(cells):
            message = f'IF({cell}<>"",{cell},{message})'
        if after:
            message = f"IF({after.ready},{message},{after.message})"
        self.message = page.line("Outcome", message, "small", wide=True)
        self.ready = page.line("May be calculated", f'OR({self.message}="OK",LEFT({self.message},8)="Caution:")')
        self._page = page

    def guarded(self, formula: str, otherwise: str = "NA()") -> str:
        # 0+ turns a refusal that arrives as text, as it does through plain xlwings, into an error.
        return f"IF({self.ready},0+{formula},{otherwise})"

    def shown(self, formula: str, otherwise: str = "withheld") -> str:
        """For a cell that people read and no formula uses."""
        return f'IFERROR(IF({self.ready},{formula},"{otherwise}"),"{otherwise}")'

    def result(self, label: str, formula: str, name: str = "") -> str:
        """An unrounded result on the Workings sheet."""
        return self._page.line(label, self.guarded(formula), name=name)


def check_call(call: str) -> str:
    """`ZF_CHECK` for a call."""
    name, _, arguments = call.partition("(")
    return f'ZF_CHECK("{name}",{arguments}'


def unless(condition: str, message: str) -> str:
    """A check that gives `message` unless `condition` holds."""
    return f'IF({condition},"",{quoted(message)})'


def _unreadable(label: str) -> str:
    return f'The check "{label}" met an error value. Undo the last change, or copy the inputs into a new workbook.'
