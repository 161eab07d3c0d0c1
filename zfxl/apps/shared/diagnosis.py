"""What `zfxl doctor` finds about one link of the chain."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    """A finding with a `cure` is a problem, or a note if it is not `serious`."""

    fact: str
    cure: str = ""
    serious: bool = True

    @property
    def is_problem(self) -> bool:
        return bool(self.cure) and self.serious

    def __str__(self) -> str:
        mark = "PROBLEM" if self.is_problem else "note" if self.cure else "ok"
        return f"{mark:<8} {self.fact}" + (f"\n{'':<8} {self.cure}" if self.cure else "")
