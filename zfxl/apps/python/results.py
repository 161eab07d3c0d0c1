"""The findings of an analysis, with the views that suit a script or a notebook."""

import datetime
import os
import warnings
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import TYPE_CHECKING

from zfxl.analyses.core import findings
from zfxl.analyses.core.submission import Submission
from zfxl.analyses.registry import ANALYSES
from zfxl.apps.python import overview, tables
from zfxl.apps.python.tables import Table
from zfxl.methods import checks
from zfxl.methods.refusal import Refusal

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from zfxl.report.paper import Paper

_NO_MATPLOTLIB = "Charts need matplotlib, which is not installed. Install it with: pip install matplotlib"


class ReportWarning(UserWarning):
    """The report was written, but it is marked DRAFT, or it cannot print some of your characters."""


@dataclass(repr=False)
class Findings(findings.Findings):
    """What `zfxl.analyse` returns. A PASS can have cautions, so read `cautions` as well as `verdict`."""

    #: The obstacle as text. It was released as a field, so it stays one.
    problem: str = ""
    tables: dict[str, Table] = field(default_factory=dict)  # type: ignore[assignment]
    _given: Submission = field(default_factory=lambda: Submission({}), compare=False)

    def __repr__(self) -> str:
        return overview.as_text(self)

    def _repr_html_(self) -> str:
        return overview.as_html(self)

    def plot(self, key: str | None = None, ax: "Axes | None" = None) -> "Axes":
        """Draws a chart with matplotlib, in the units of the data.

        Parameters
        ----------
        key
            One of the keys of `charts`, or "diagram" for a system's block diagram, or the name of a characteristic
            for its histogram. The default is the chart on the first page of the report.
        ax
            The axes to draw on. The default is those of a new figure.

        Returns
        -------
        The matplotlib axes.
        """
        panel = self.panels.by_name.get(key) if self.panels and key and key not in self.charts else None
        key = self._chart_key(None if panel else key)
        try:
            from zfxl.apps.python import plotting
        except ModuleNotFoundError as missing:
            if (missing.name or "").partition(".")[0] != "matplotlib":
                raise
            raise ModuleNotFoundError(_NO_MATPLOTLIB, name="matplotlib") from None
        if self.structure and key == overview.DIAGRAM:
            return plotting.draw_the_diagram(self.structure, ax)
        return plotting.draw(panel.chart if panel else self.charts[key], ax)

    def report(
        self,
        path: str | os.PathLike[str],
        *,
        author: str = "",
        date: str | datetime.date = "",
        logo: str | os.PathLike[str] | None = None,
        paper: "Paper | None" = None,
        force: bool = False,
    ) -> Path:
        """Writes the PDF report, which `zfxl verify` can check. It is calculated again from the inputs and the table.

        Parameters
        ----------
        path
            The file to write. Its name must end with .pdf.
        author, date
            Printed beside the line for the signature.
        logo
            A PNG or JPEG file. The default is the logo from `zfxl settings`, which also gives the company name.
        paper
            "a4" or "letter". The default is the paper size of your locale.
        force
            Whether to replace an existing file. Otherwise that raises `FileExistsError`.

        Returns
        -------
        The path of the report.
        """
        # Imported late: the PDF libraries take longer to load than most analyses take to run.
        from zfxl.apps.python import reporting

        target, picture = Path(path), None if logo is None else Path(logo)
        for warning in reporting.write(self.kind, self._given, target, author, date, picture, paper, force):
            warnings.warn(warning, ReportWarning, stacklevel=2)
        return target

    def _chart_key(self, key: str | None) -> str:
        if not (keys := overview.chart_keys(self)):
            raise Refusal("key", f"there is no chart yet. {self.problem}".rstrip(), id="no_chart")
        if key is not None:
            return checks.choice("key", key, keys)
        main = ANALYSES[self.kind].printed.chart
        return main if main in keys else keys[0]


def of(found: findings.Findings, given: Submission) -> Findings:
    every = {each.name: getattr(found, each.name) for each in fields(found)}
    # Plain text, which any library can store.
    every["summary"] = {label: str(text) for label, text in found.summary.items()}
    every["tables"] = {key: tables.of(table) for key, table in found.tables.items()}
    return Findings(**every, problem=found.problem, _given=given)
