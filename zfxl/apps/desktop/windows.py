"""Talks to the user through Windows dialogs."""

import contextlib
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path

import pywintypes
import win32api
import win32con as con
import win32gui

from zfxl.apps.desktop import controls, scaling
from zfxl.apps.desktop.dialog import BUTTON, EDIT, INNER, LINE, MARGIN, STATIC, WIDTH, Dialog, lines_needed
from zfxl.apps.shared.person import Blank, Cancelled, Result
from zfxl.common import progress

#: The first of the choices, or of a form's boxes.
FIRST = 100
_QUIET_SECONDS = 1.0


class Windows:
    def __init__(self, title: str) -> None:
        self.title = title
        scaling.draw_sharply()

    def choose(self, text: str, labels: Sequence[str], proposed: int | None = None) -> int:
        """With nothing proposed, Enter alone chooses nothing."""
        dialog, chosen = Dialog(self.title, text), list[int]()
        for at, label in enumerate(labels):
            style = con.BS_AUTORADIOBUTTON | con.BS_MULTILINE | (0 if at else con.WS_GROUP | con.WS_TABSTOP)
            dialog.row(BUTTON, label, FIRST + at, 2 + LINE * lines_needed(label, INNER - 14), style)

        def opened(window: int) -> None:
            focus = win32gui.GetDlgItem(window, con.IDOK if proposed is None else FIRST + proposed)
            if proposed is not None:
                win32gui.SendMessage(focus, con.BM_SETCHECK, con.BST_CHECKED, 0)
            controls.focus(focus)

        def accepted(window: int) -> bool:
            buttons = (win32gui.GetDlgItem(window, FIRST + at) for at in range(len(labels)))
            chosen[:] = [at for at, button in enumerate(buttons) if win32gui.SendMessage(button, con.BM_GETCHECK, 0, 0)]
            if not chosen:
                win32gui.MessageBeep(con.MB_OK)
            return bool(chosen)

        if not dialog.show(("Next", "Cancel"), opened, accepted):
            raise Cancelled
        return chosen[0]

    def fill(self, text: str, blanks: Sequence[Blank], button: str = "Create workbook") -> list[str]:
        dialog, typed = Dialog(self.title, text), list[str]()
        for at, blank in enumerate(blanks):
            dialog.add(STATIC, blank.label, -1, (MARGIN, dialog.y + 2, 130, LINE), 0)
            box = con.WS_BORDER | con.WS_TABSTOP | con.ES_AUTOHSCROLL
            dialog.add(EDIT, blank.value, FIRST + at, (142, dialog.y, 60 if blank.hint else 200, 13), box)
            height = LINE * lines_needed(blank.hint, WIDTH - MARGIN - 208)
            if blank.hint:
                dialog.add(STATIC, blank.hint, -1, (208, dialog.y + 2, WIDTH - MARGIN - 208, height), 0)
            dialog.y += 8 + height
        wrong = next((at for at, blank in enumerate(blanks) if blank.complaint), 0)
        if complaint := blanks[wrong].complaint:
            dialog.row(STATIC, complaint, -1, LINE * lines_needed(complaint, INNER))

        def opened(window: int) -> None:
            box = win32gui.GetDlgItem(window, FIRST + wrong)
            controls.focus(box)
            win32gui.SendMessage(box, con.EM_SETSEL, 0, -1)

        def accepted(window: int) -> bool:
            typed[:] = [win32gui.GetWindowText(win32gui.GetDlgItem(window, FIRST + at)) for at in range(len(blanks))]
            return True

        if not dialog.show((button, "Cancel"), opened, accepted):
            raise Cancelled
        return typed

    def wait(self, work: str, job: Callable[[], Result]) -> Result:
        """Quick work shows no window."""
        with ThreadPoolExecutor(1) as pool:
            running, start = pool.submit(job), time.monotonic()
            if wait([running], _QUIET_SECONDS).not_done:

                def close_when_done(window: int) -> None:
                    running.add_done_callback(lambda _: win32gui.PostMessage(window, con.WM_CLOSE, 1, 0))

                def latest() -> str:
                    return f"{work}… {time.monotonic() - start:.0f} s\n{progress.latest()}"

                Dialog(self.title, latest(), STATIC).show((), close_when_done, latest=latest)
            return running.result()

    def tell(self, text: str, *buttons: str) -> bool:
        """Whether the first button was pressed."""
        return Dialog(self.title, text).show(
            buttons, lambda window: controls.focus(win32gui.GetDlgItem(window, con.IDOK))
        )

    def pick(self, kind: str, patterns: str) -> Path:
        try:
            flags = con.OFN_FILEMUSTEXIST | con.OFN_HIDEREADONLY | con.OFN_EXPLORER
            kinds = f"{kind}\0{patterns}\0All files\0*.*\0"
            return Path(win32gui.GetOpenFileNameW(Title=self.title, Filter=kinds, Flags=flags, MaxFile=32_767)[0])
        except pywintypes.error:
            raise Cancelled from None

    def offer(self, text: str, path: Path, button: str) -> None:
        """Tells of a new file, and opens it if asked to."""
        if self.tell(f"{text}\n\nWrote {path}", button, "Close"):
            try:
                win32api.ShellExecute(0, "open", str(path), None, None, con.SW_SHOWNORMAL)
            except pywintypes.error:
                self.tell(f"This PC has no program that opens {path}.", "Close")

    @contextlib.contextmanager
    def never_silent(self) -> Iterator[None]:
        """pythonw has no console, so after an error a shortcut would seem to do nothing."""
        try:
            with contextlib.suppress(Cancelled):
                yield
        except Exception as error:
            self.tell(f"An internal error occurred in zfxl. Your files were not changed.\n\n{error!r}", "Close")
            raise
