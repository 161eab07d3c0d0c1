"""What the command line prints and writes: workbooks, reports, files of earlier releases, and imports."""

import contextlib
import hashlib
import io
import os
import re
import shutil
import tempfile
from pathlib import Path
from unittest import mock

import pypdf

from tests.analyses.cases import WITH_TABLE
from tests.support import INPUTS, ROOT, parts
from zfxl.apps.cli.main import main
from zfxl.importing.review_screen import proposal
from zfxl.kinds import KINDS

_TABLES = (".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xls", ".ods")
#: What differs from run to run: the date of a report, and the notes on slow work.
_TODAY, _PROGRESS = re.compile(r"(?<= on )\d{4}-\d\d-\d\d"), re.compile(r"^.*… \d+ s.*\n", re.MULTILINE)
#: In bytes. A larger file is read only for the template that is proposed.
_SMALL_FILE = 6000
_DATED_PART = "docProps/core.xml"


def workbooks():
    with _in_an_empty_folder():
        for kind in KINDS:
            for name, flags in ((f"{kind}-blank", ["--blank"]), (kind, [])):
                yield from _run("new", kind, f"{name}.xlsx", *flags)
                yield from _workbook(f"{name}.xlsx")
                yield from _report_of(name)
            yield from _run("next", f"{kind}.xlsx", "-o", f"{kind}-next.xlsx")
            yield from _workbook(f"{kind}-next.xlsx")


def saved_files():
    with _in_an_empty_folder():
        for path in sorted((ROOT / "tests" / "saved").rglob("*.pdf")):
            shutil.copy(path, path.name)
            yield from _run("verify", path.name)
        for path in sorted((ROOT / "tests" / "saved").glob("*.xlsx")):
            shutil.copy(path, path.name)
            yield from _run("calc", path.name)
            yield from _report_of(path.stem)


def imports(more_folders):
    with _in_an_empty_folder(), _proposing_once_for_each_file():
        for folder in (INPUTS, *more_folders):
            for path in sorted(path for path in folder.rglob("*") if path.suffix.lower() in _TABLES):
                yield from _run("import", path, "--preview", "--json")
                for kind in WITH_TABLE if path.stat().st_size < _SMALL_FILE else ():
                    yield from _run("import", path, "--preview", "--template", kind)


def _proposing_once_for_each_file():
    """The proposal takes most of the time, and does not depend on the template that is chosen."""
    propose, proposed = proposal.propose, {}

    def remembered(source, options):
        if source.path not in proposed:
            proposed[source.path] = propose(source, options)
        return proposed[source.path]

    return mock.patch.object(proposal, "propose", remembered)


@contextlib.contextmanager
def _in_an_empty_folder():
    """With none of the developer's own settings."""
    with (
        tempfile.TemporaryDirectory() as folder,
        contextlib.chdir(folder),
        mock.patch.dict(os.environ, XDG_CONFIG_HOME=folder),
    ):
        yield


def _run(*arguments):
    printed = io.StringIO()
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
        status = main(list(map(str, arguments)))
    case = " ".join(word.name if isinstance(word, Path) else word for word in arguments)
    yield case, _PROGRESS.sub("", printed.getvalue()).replace(str(ROOT), "") + f"status {status}"


def _workbook(name):
    if Path(name).exists():
        for part, data in sorted(parts(Path(name).read_bytes()).items()):
            if part != _DATED_PART:
                yield f"{name} {part}", hashlib.sha256(data).hexdigest()[:16]


def _report_of(name):
    yield from _run("report", f"{name}.xlsx", "--paper", "a4")
    if Path(f"{name}.pdf").exists():
        reader = pypdf.PdfReader(f"{name}.pdf")
        for number, page in enumerate(reader.pages, 1):
            yield f"{name}.pdf page {number}", _TODAY.sub("", page.extract_text())
            drawn = _TODAY.sub("", page.get_contents().get_data().decode("latin-1"))
            yield f"{name}.pdf page {number} drawing", hashlib.sha256(drawn.encode()).hexdigest()[:16]
        attached = reader.attachments["zfxl-report.json"][0].decode().splitlines()
        dated = (' "created"', ' "pages"', ' "checksum"')
        yield f"{name}.pdf attachment", "\n".join(line for line in attached if not line.startswith(dated))
