"""Reading and writing users' files: one clear line when it cannot be done, and never half a file."""

import contextlib
import errno
import itertools
import os
import re
import secrets
import signal
import threading
import time
from collections.abc import Iterator
from pathlib import Path

from zfxl.common.problem import Problem

MAX_FILE_BYTES = 50_000_000
_DRAFT = re.compile(r"\.zfxl-[0-9a-f]{12}\.tmp")
#: No write takes so long, so an older draft is that of a process that was killed.
_DRAFT_LIFETIME = 3600
_DISK_FULL = "the disk is full. Free some space, or use another drive."


def read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise Problem(f"cannot read {path}: {_cause(path, error)}", id="cannot_read") from None
    if len(data) > MAX_FILE_BYTES:
        raise Problem(
            f"{path} is larger than the limit of 50 MB. Save only the sheets and rows that are needed.",
            id="file_too_large",
        )
    if not data:
        raise Problem(f"{path} is empty. Check the file name, or save the file again.", id="empty_file")
    return data


def check_suffix(output: Path, suffix: str) -> None:
    if output.suffix.lower() != suffix:
        raise Problem(
            f"{output} has the wrong file extension and would not open. Use a name that ends with {suffix}.",
            id="wrong_extension",
        )


def check_output(path: Path, force: bool, source: Path | None = None) -> None:
    """Refuse before any work is done."""
    try:
        path.stat()
    except (FileNotFoundError, NotADirectoryError):
        return
    except OSError as error:
        raise Problem(f"cannot write {path}: {_cause(path, error)}", id="cannot_write") from None
    if source is not None and source.exists() and path.samefile(source):
        raise Problem(
            f"{path} is the input file, which is never changed. Choose another name for the output.",
            id="output_is_input",
        )
    if not force:
        raise _exists(path)
    if not path.is_file():
        raise Problem(f"cannot write {path}: it is not a file. Choose another name.", id="cannot_write")
    # Only Windows stops the replacement of an open file.
    if lock := _lock_file(path):
        raise Problem(
            f"cannot write {path}: it is open in another program. Close it. If it is not open, delete the lock file "
            f"{lock}.",
            id="file_in_use",
        )


def unsaved_changes(path: Path) -> list[str]:
    """A warning, if the workbook is open."""
    said = f"{path.name} is open in a spreadsheet program. Any changes that you have not saved were left out."
    return [said] if _lock_file(path) else []


def _lock_file(path: Path) -> str:
    """Excel's or LibreOffice's mark that the file is open."""
    return next((lock for lock in (f"~${path.name}", f".~lock.{path.name}#") if _is_there(path.with_name(lock))), "")


def unused_name(path: Path, mark: str) -> Path:
    """Beside `path`: "runs (mark).xlsx", then "runs (mark 2).xlsx"."""
    names = (f"{path.stem} ({mark} {n})" if n > 1 else f"{path.stem} ({mark})" for n in itertools.count(1))
    return next(candidate for name in names if not _is_there(candidate := path.with_stem(name)))


def _is_there(path: Path) -> bool:
    return os.path.exists(path)  # noqa: PTH110  Path.exists raises for a name that is too long


def legible(text: str) -> str:
    """A file name that is not UTF-8 arrives with characters that no file can hold."""
    return re.sub("[\ud800-\udfff]", "\ufffd", text)


def where_it_can_be_written(path: Path) -> Path:
    """In the user's documents, if its own folder is read-only, as that of a mail's attachment is."""
    try:
        probe = _draft_beside(path)
        probe.touch(exist_ok=False)
        probe.unlink()
    except OSError:
        return documents() / path.name
    return path


def documents() -> Path:
    # Imported late, to keep it off the formula path.
    import platformdirs

    folder = platformdirs.user_documents_path()
    return folder if folder.is_dir() else Path.home()


def write(path: Path, data: bytes, force: bool = False) -> None:
    """Write all of `data` or nothing."""
    try:
        with _draft_for(path) as draft:
            with draft.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if path.exists():
                if not force:
                    raise _exists(path)
                if not os.access(path, os.W_OK):
                    raise PermissionError
                draft.chmod(path.stat().st_mode)
            draft.replace(path)
    except FileNotFoundError:
        raise Problem(
            f"cannot write {path}: the folder {path.parent} does not exist. Create it first.", id="cannot_write"
        ) from None
    except OSError as error:
        raise Problem(f"cannot write {path}: {_cause(path, error)}", id="cannot_write") from None


@contextlib.contextmanager
def _draft_for(path: Path) -> Iterator[Path]:
    """A name beside `path` that is gone afterwards, even if the process is told to end."""
    draft = _draft_beside(path)
    _remove_abandoned_drafts(path.parent)

    def end(number: int, _: object) -> None:
        draft.unlink(missing_ok=True)
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    fatal = _fatal_signals()
    for number in fatal:
        signal.signal(number, end)
    try:
        yield draft
    finally:
        draft.unlink(missing_ok=True)
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)


def _fatal_signals() -> list[int]:
    """Those that would end the process at once, and that this thread may handle."""
    if threading.current_thread() is not threading.main_thread():
        return []
    known = (getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name))
    return [number for number in known if signal.getsignal(number) == signal.SIG_DFL]


def _remove_abandoned_drafts(folder: Path) -> None:
    with contextlib.suppress(OSError):
        for draft in folder.glob(".zfxl-*.tmp"):
            if _DRAFT.fullmatch(draft.name) and time.time() - draft.stat().st_mtime > _DRAFT_LIFETIME:
                draft.unlink()


def _draft_beside(path: Path) -> Path:
    return path.with_name(f".zfxl-{secrets.token_hex(6)}.tmp")


def _exists(path: Path) -> Problem:
    return Problem(f"{path} already exists. Choose another name, or add --force to replace it.", id="file_exists")


def explain(error: OSError) -> str:
    """For an error that no step expected. One with no file name comes from printing the results."""
    if error.filename:
        path = Path(os.fsdecode(error.filename))
        return f"cannot use {path}: {_cause(path, error)}"
    cause = _DISK_FULL if error.errno == errno.ENOSPC else f"{error.strerror or error}."
    return f"cannot write the output: {cause}"


def _cause(path: Path, error: OSError) -> str:
    if isinstance(error, FileNotFoundError):
        return "there is no such file. Check the name and the folder."
    if os.path.isdir(path):  # noqa: PTH112  Path.is_dir can itself raise
        return "it is a folder. Give the name of a file."
    if isinstance(error, PermissionError):
        return "it is open in another program, or you do not have permission. Close it, or use another folder."
    if error.errno == errno.ENOSPC:
        return _DISK_FULL
    if error.errno == errno.ENAMETOOLONG:
        return "the name is too long. Choose a shorter name."
    return f"{error.strerror or error}. Check the name and the drive."
