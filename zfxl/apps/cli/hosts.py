"""The spreadsheet programs that have an add-in, as the set-up commands see them."""

from collections.abc import Callable, Iterator
from typing import Protocol

from zfxl.apps.cli import output
from zfxl.apps.excel import setup as excel
from zfxl.apps.libreoffice import setup as libreoffice
from zfxl.apps.shared.diagnosis import Finding
from zfxl.common.problem import Problem


class Host(Protocol):
    NAME: str
    SUFFIX: str
    WHY_UNAVAILABLE: str

    def is_available(self) -> bool: ...
    def addin(self) -> bytes: ...
    def install(self) -> str: ...
    def uninstall(self) -> str: ...
    def diagnose(self) -> Iterator[Finding]: ...


HOSTS: dict[str, Host] = {"excel": excel, "libreoffice": libreoffice}


def selected(chosen: str | None) -> list[Host]:
    return [HOSTS[chosen]] if chosen else list(HOSTS.values())


def for_each(chosen: str | None, action: Callable[[Host], str]) -> tuple[int, int]:
    """Act on the chosen host, or on all that are here. One's failure does not stop another. Counts done and failed."""
    done = failed = 0
    for host in selected(chosen):
        if not host.is_available():
            output.note(f"Skipped {host.NAME}: {host.WHY_UNAVAILABLE}.")
            continue
        try:
            print(action(host))
            done += 1
        except (Problem, OSError) as problem:
            output.note(f"zfxl: {problem}")
            failed += 1
    return done, failed
