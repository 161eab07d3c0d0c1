"""What a job gives the page to show, and to save."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import NamedTuple

from zfxl.analyses.core.findings import Banner, State
from zfxl.apps.page.nodes import Node
from zfxl.report.paper import Paper


class File(NamedTuple):
    name: str
    data: bytes

    def as_pdf(self, mark: str = "") -> str:
        return f"{PurePosixPath(self.name).stem}{mark}.pdf"


class Settings(NamedTuple):
    company: str
    logo: bytes | None
    paper: Paper


class Offer(NamedTuple):
    """A PDF that the user can save."""

    label: str
    file_name: str
    takes_settings: bool = True


@dataclass(frozen=True)
class Outcome:
    state: State
    banner: Banner
    statement: str
    warnings: Sequence[str] = ()
    view: Sequence[Node] = ()
    offer: Offer | None = None
    #: Makes the PDF, and gives its warnings.
    pdf: Callable[[Settings], tuple[bytes, Sequence[str]]] | None = None
    #: The evidence that a programme lacks. If the user chooses one of these files next, it joins the present ones.
    wanted: Sequence[str] = ()
    cautions: Sequence[str] = ()
    #: The name of the workbook whose result this is.
    source: str = ""
    is_a_programme: bool = False

    @property
    def answer(self) -> dict[str, object]:
        return {
            "state": self.state,
            **self.banner._asdict(),
            "statement": self.statement,
            "cautions": self.cautions,
            "warnings": self.warnings,
            "view": self.view,
            "offer": self.offer and self.offer._asdict(),
            "wanted": self.wanted,
            "source": self.source,
            "is_a_programme": self.is_a_programme,
        }


def refusal(why: str) -> Outcome:
    return Outcome("stop", Banner("NO RESULT", ""), why)
