"""Files in real browsers: the page and the desktop must say the same of each. test_using.py has the other origins."""

import datetime
import io
import shutil
import subprocess
from functools import cache

import pypdf
import pytest
from PIL import Image

from tests.analyses.test_programme import FAN_MET
from tests.apps.page.workbooks import trials
from tests.report.reports import attached, changed, filled, pages, report_of, reshaped, retyped
from tests.report.test_programme import SPRING, programme
from tests.support import ROOT, need_host, parts, patched, zipped
from zfxl.apps.shared import settings
from zfxl.apps.shared.settings import Settings
from zfxl.common.problem import Problem
from zfxl.report import inspecting, verifying
from zfxl.xlsx import Book

pytestmark = [
    pytest.mark.host(minutes=4),
    pytest.mark.parametrize("visitor", ["chromium-disk", "firefox-server"], indirect=True),
]
SAVED = ROOT / "tests" / "saved"


@pytest.fixture(autouse=True)
def _nothing_is_shown(visitor, saved):
    """The tests share a page, which remembers a programme until the next file."""
    visitor.choose(saved("nothing", b""))


def tidy(text):
    return " ".join(text.split())


@cache
def on_the_desktop(path):
    return report_of(Book(path.read_bytes(), path.name))


@cache
def verified(name, pdf):
    return verifying.verify(name, inspecting.inspect(pdf))


def verifies_alike(visitor, path):
    expected = verified(path.name, path.read_bytes())
    status = visitor.choose(path)
    assert status == tidy(expected.said[0].replace(": ", " ", 1))
    assert visitor.text("#view p").splitlines()[: len(expected.said) - 1] == expected.said[1:]
    return expected.agrees


@pytest.mark.parametrize("path", sorted(SAVED.glob("*.xlsx")), ids=lambda path: path.name)
def test_a_saved_workbook_gives_the_desktops_report(visitor, path):
    status, expected = visitor.choose(path), on_the_desktop(path)
    assert status.startswith(tidy(" ".join([expected.outcome[0].replace(": ", " ", 1), *expected.outcome[1:2]])))
    assert all(tidy(warning) in status for warning in expected.warnings)
    assert all(caution.wording[1:] in status for caution in expected.findings.cautions)
    assert expected.findings.fingerprint in visitor.text() and len(visitor.text("svg").split()) >= bool(
        expected.findings.charts
    )
    visitor.run('document.getElementById("paper").value = "a4"')
    pdf = visitor.save(f"{path.stem}.pdf")
    assert pages(pdf) == pages(expected.pdf) and not verified("report.pdf", pdf).is_in_doubt


@pytest.mark.parametrize("path", sorted(SAVED.rglob("*.pdf")), ids=lambda path: path.name)
def test_a_saved_report_verifies_as_on_the_desktop(visitor, path):
    assert verifies_alike(visitor, path) == (path.parent == SAVED)


def encrypted(pdf, algorithm, password=""):
    writer, buffer = pypdf.PdfWriter(clone_from=io.BytesIO(pdf)), io.BytesIO()
    writer.encrypt(password, "owner", algorithm=algorithm)
    writer.write(buffer)
    return buffer.getvalue()


def test_altered_and_restricted_reports(visitor, saved):
    pdf = report_of(Book(trials(failures=[1]), "")).pdf
    for change in (retyped("FAIL", "PASS"), reshaped("3", "9")):
        assert not verifies_alike(visitor, saved("forged.pdf", changed(pdf, pages=change, reseals=True)))
    assert pages(visitor.save("forged (redrawn).pdf")) == pages(pdf)
    for algorithm in ("RC4-128", "AES-128", "AES-256"):
        assert verifies_alike(visitor, saved("restricted.pdf", encrypted(pdf, algorithm)))
    assert "protected by a password" in visitor.choose(saved("locked.pdf", encrypted(pdf, "AES-256", "secret")))


def test_the_company_and_the_logo_go_both_ways(visitor, saved):
    picture = Image.new("RGBA", (2500, 400))
    picture.paste((200, 30, 30, 255), (0, 0, 1250, 400))
    picture.save(logo := saved("logo.png", b""))
    assert "is now the logo" in visitor.choose(logo)
    visitor.choose(saved("lot.xlsx", trials()))
    visitor.run('document.getElementById("company").value = "Müller & Сыновья"')
    pdf = visitor.save("lot.pdf")
    visitor.run('document.getElementById("company").value = ""')
    visitor.click("#remove-logo")
    (printed,) = (each.image for each in pypdf.PdfReader(io.BytesIO(pdf)).pages[0].images)
    assert (printed.size, printed.getpixel((9, 9)), printed.getpixel((999, 9))) == (
        (1250, 200),
        (200, 30, 30),
        (255,) * 3,
    )
    assert "Müller & Сыновья" in pages(pdf)[0] and not verified("lot.pdf", pdf).is_in_doubt
    theirs = report_of(Book(trials(), ""), "letter", Settings("Acme", settings.read_logo(logo))).pdf
    assert verifies_alike(visitor, saved("theirs.pdf", theirs))
    assert attached(theirs)["fingerprint"] == attached(pdf)["fingerprint"]


def test_a_programme_takes_its_evidence_at_once_or_afterwards(visitor, saved, tmp_path):
    main, spring = saved("all.xlsx", programme(FAN_MET, SPRING)), saved("spring.xlsx", filled("measurements"))
    assert "spring.xlsx" in visitor.choose(main) and not visitor.shows("#save")
    assert "90.06%" in visitor.choose(saved("other.xlsx", trials())) and "spring.xlsx" in visitor.choose(main)
    assert visitor.choose(spring) == visitor.choose(spring, main) and "Histogram" in visitor.text("svg")
    visitor.run('document.getElementById("paper").value = "a4"')
    pdf = visitor.save("all.pdf")
    assert pages(pdf) == pages(report_of(Book.open(main), folder=tmp_path).pdf) and verified("all.pdf", pdf).agrees


def test_evidence_is_not_taken_for_its_programme_or_for_another_lots(visitor, saved):
    rows = SPRING, SPRING | {"requirement": "Latch force", "evidence": "latch.xlsx"}
    main = saved("all.xlsx", programme(*rows))
    spring, latch = (saved(name, filled("measurements")) for name in ("spring.xlsx", "latch.xlsx"))
    assert "Workbook: all.xlsx" in visitor.choose(main, spring, latch)
    assert "spring.xlsx alone, and not for the test programme all.xlsx" in visitor.choose(spring)
    assert "alone" not in visitor.choose(latch)
    assert "1 further workbook: latch.xlsx" in visitor.choose(main, spring)
    assert "1 further workbook: spring.xlsx" in visitor.choose(main, latch)


MISTAKES = {
    "date": {"trials": [datetime.date(2026, 1, 22)]},
    "duration": {"trials": [datetime.timedelta(hours=22)]},
    "time in an input": {"confidence": datetime.time(21, 36)},
    "error value": {"trials": ["#DIV/0!"]},
    "error value in an input": {"required": "#N/A"},
    "number as text": {"trials": ["22"]},
    "true": {"failures": [False]},
    "impossible": {"failures": [23]},
}


@pytest.mark.parametrize("mistake", MISTAKES)
def test_an_input_mistake_gets_the_desktops_message(visitor, saved, mistake):
    path = saved("book.xlsx", trials(**MISTAKES[mistake]))
    with pytest.raises(Problem) as problem:
        report_of(Book(path.read_bytes(), "book.xlsx"))
    message = str(problem.value).removeprefix("no report was made from book.xlsx. ")
    assert visitor.choose(path) == f"CHECK INPUT not for signing {message} Workbook: book.xlsx"
    assert not visitor.shows("#save")


@cache
def saved_by_libreoffice(folder):
    """It has no extension, and it calculates the workbook, because nothing was saved in it."""
    need_host(shutil.which("soffice"), "LibreOffice")
    folder.mkdir()
    (folder / "lot.xlsx").write_bytes(trials(trials=["=2*11"]))
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "out", "lot.xlsx"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return folder / "out" / "lot.xlsx"


def test_a_workbook_that_libreoffice_saved_without_the_add_in(visitor, tmp_path_factory):
    path = saved_by_libreoffice(tmp_path_factory.getbasetemp() / "without-the-add-in")
    assert "the page zfxl.html" in Book.open(path).named_value("check")
    status = visitor.choose(path)
    assert (
        status.startswith("PASS")
        and "90.06%" in status
        and status.count("Note:") == 1
        and "your own formulas" in status
    )


def test_a_users_text_stays_text(visitor, saved):
    markup = '<img src=x onerror="document.title=1"><b>&amp;'
    visitor.choose(
        saved(
            "<b>x.xlsx", filled("series", [(markup, 5, 200, 1, 0, 1, None, None, None)], product=markup, notes=markup)
        )
    )
    assert markup in visitor.text("dd") and markup[:20] in visitor.text("td") and "<b>x.xlsx" in visitor.answer()
    assert "<b>x.csv is not" in visitor.choose(saved("<b>x.csv", b"a,b"))
    assert visitor.run('return [document.querySelectorAll("b, img:not(#logo)").length, document.title.length > 1]') == [
        0,
        True,
    ]


def test_bad_files_get_a_clear_message_and_the_page_goes_on(visitor, saved):
    book, pdf = trials(), (SAVED / "0.3.3-cycles.pdf").read_bytes()
    entities = '<!DOCTYPE workbook [<!ENTITY a "aaaa">]><workbook '
    bad = {
        "table.csv": (b"time,status\n1,F", "paste your data into it"),
        "empty.xlsx": (b"", "is empty"),
        "old.xls": (b"\xd0\xcf\x11\xe0" + bytes(600), "old Office file"),
        "large.xlsx": (book + bytes(50_000_000), "limit of 50 MB"),
        "cut.xlsx": (book[:9000], "is damaged"),
        "broken.xlsx": (zipped(parts(book) | {"xl/worksheets/sheet1.xml": b"<worksheet"}), "is damaged"),
        "entities.xlsx": (patched(book, "xl/workbook.xml", "<workbook ", entities), "is damaged"),
        "cut.pdf": (pdf[:3000], "is damaged"),
        "text.pdf": (b"Dear customer", "is not a PDF"),
        "logo.png": (b"\x89PNG and no more", "is damaged"),
    }
    for name, (data, words) in bad.items():
        status = visitor.choose(saved(name, data))
        assert name in status and words in status and not visitor.shows("#save") and not visitor.shows("#detail"), (
            status
        )
    assert "one PDF report at a time" in visitor.choose(saved("a.pdf", pdf), saved("a.xlsx", book))
    assert visitor.choose(saved("a.xlsx", book)).startswith("PASS")


@cache
def long_table():
    rows = [(1000 + (row * 7919) % 10_007, "FS"[row % 2], None, None, None) for row in range(10_000)]
    return filled("weibull", rows).to_bytes()


def test_ten_thousand_rows(visitor, saved):
    path = saved("long.xlsx", long_table())
    status = visitor.choose(path)
    assert "10000 units" in visitor.text() and not verified("long.pdf", visitor.save("long.pdf")).is_in_doubt
    assert status.startswith("PASS")
