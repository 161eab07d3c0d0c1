"""`zfxl verify` on reports that were changed or damaged."""

import io
import re
from pathlib import Path

import pypdf
import pytest
from PIL import Image

import zfxl
from tests.report.reports import changed, filled, pages, report_of, reshaped, retyped
from zfxl.apps.shared import isolated_inspection
from zfxl.apps.shared.settings import Settings
from zfxl.report import inspecting


def test_an_unchanged_report_verifies_even_when_saved_again(failed, verify):
    for pdf in (failed, changed(failed), changed(failed, reseals=True)):
        status, said = verify(pdf)
        assert status == 0 and all(words in said for words in ("VERIFIED", "verdict: FAIL", "79.43%", "who wrote it"))


@pytest.mark.parametrize("reseals", [False, True])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("(FAIL)", "(PASS)"),
        ("at least 79.43%", "at least 99.43%"),
        ("(79.43%)", "(99.43%)"),
        ("(79.43%)", "()"),
        ("(79.4328%)", "(99.4328%)"),
        ("(no)", "(yes)"),
        ("Reliability of 95%", "Reliability of 75%"),
        ("(Pump)", "(Valve)"),
        ("(QR-7)", "(QR-8)"),
        ("(5) Tj T*", "(50) Tj T*"),
        ("/zfxl.verdict", "/zfxl.prose"),
        ("/zfxl.summary", "/zfxl.prose"),
        ("/zfxl.caution", "/zfxl.prose"),
        ("(Signature)", "(Not binding)"),
        ("1.8 w", "0 w"),
        # A PDF reader would not draw these texts.
        ("(FAIL) Tj", "[(FAIL) Tj"),
        ("(FAIL) Tj T*", "(FAIL) Tj\vT*"),
    ],
)
def test_a_change_on_a_page_is_caught(failed, verify, old, new, reseals):
    status, said = verify(changed(failed, pages=retyped(old, new), reseals=reseals))
    assert status == 1 and said.startswith("NOT VERIFIED") and "Recalculated verdict: FAIL" in said.splitlines()[0]


@pytest.mark.parametrize(
    "change",
    [
        retyped("not demonstrated", "demonstrated"),
        lambda writer: writer.pages[0].merge_page(writer.pages[1]),
        lambda writer: writer.remove_page(1),
        lambda writer: writer.add_blank_page(),
        lambda writer: setattr(writer.pages[0].cropbox, "top", 400),
    ],
)
def test_other_wording_drawing_or_pages_are_caught(failed, verify, change):
    assert verify(changed(failed, pages=change))[0] == 1


@pytest.mark.parametrize("reseals", [False, True])
@pytest.mark.parametrize(
    "change",
    [
        lambda data: data["table"].update(units=[50.0, 5.0]),
        lambda data: data["table"].update(units=[-1.0, 5.0]),
        lambda data: data["inputs"].update(required=0.7),
        lambda data: data["inputs"].update(product="Valve"),
        lambda data: data["results"].update(lcb=0.7944),
        lambda data: data.update(verdict="PASS"),
        lambda data: data.update(statement="Reliability is at least 99%."),
        lambda data: data.update(author="Someone else"),
        lambda data: data.update(cautions=[]),
        lambda data: data.update(paper="letter"),
        lambda data: data["workbook"].update(example_table=data["table"]),
    ],
)
def test_a_change_in_the_attachment_is_caught(failed, verify, change, reseals):
    status, said = verify(changed(failed, data=change, reseals=reseals))
    assert status == 1 and said.startswith("NOT VERIFIED")


def test_a_draft_cannot_lose_its_mark(verify):
    def unmark(writer):
        for _ in range(2):
            retyped("(DRAFT)", "()")(writer)

    assert verify(changed(report_of(filled("cycles", required="")).pdf, pages=unmark, reseals=True))[0] == 1


def test_a_glyph_that_shows_another_digit_is_caught(failed, verify):
    """Every 7 is printed as a 9, and the text of the page is unchanged."""
    status, said = verify(changed(failed, pages=reshaped("7", "9"), reseals=True))
    assert status == 1 and "A font or a picture on page 1 was changed" in said


@pytest.mark.parametrize(
    ("version", "format", "words"),
    [
        ("0.2.0", 1, "never made reports"),
        ("0.2.9", 2, "never made reports"),
        ("0.3.0", 2, "did not write its attachment"),
        ("0.3.0", 1, "was not made by the version"),
        ("9.0.0", 2, "newer than this one"),
    ],
)
def test_a_report_cannot_claim_another_version_to_get_fewer_checks(failed, verify, version, format, words):
    def forge(writer):
        retyped("not demonstrated", "demonstrated")(writer)
        for _ in writer.pages:
            retyped(f"zfxl {zfxl.__version__}", f"zfxl {version}")(writer)

    status, said = verify(
        changed(failed, pages=forge, data=lambda data: data.update(version=version, format=format), reseals=True)
    )
    assert status == 1 and words in said and "Recalculated verdict: FAIL" in said.splitlines()[0]


def test_a_report_cannot_claim_a_version_that_lacked_its_analysis(verify):
    pdf = report_of(filled("characteristics")).pdf
    status, said = verify(changed(pdf, data=lambda data: data.update(version="0.3.6"), reseals=True))
    assert status == 1 and "did not have its analysis" in said


def test_a_curve_may_differ_in_its_last_digit_as_on_another_machine(failed, verify):
    x, y = re.search(
        r"([\d.]+) ([\d.]+) l [\d.]+ [\d.]+ l",
        pypdf.PdfReader(io.BytesIO(failed)).pages[0].get_contents().get_data().decode(),
    ).groups()
    moved = [changed(failed, pages=retyped(f"{x} {y} l", f"{x} {float(y) + by:.1f} l")) for by in (0.1, 2)]
    assert [verify(pdf)[0] for pdf in moved] == [0, 1]


def test_the_copy_shows_what_the_data_give_and_replaces_nothing_unasked(failed, zfxl_command):
    Path("forged.pdf").write_bytes(changed(failed, pages=retyped("(FAIL)", "(PASS)"), reseals=True))
    assert zfxl_command("verify", "forged.pdf", "--copy", "copy.pdf")[0] == 1
    assert pages(Path("copy.pdf").read_bytes()) == pages(failed) and zfxl_command("verify", "copy.pdf")[0] == 0
    assert "already exists" in zfxl_command("verify", "forged.pdf", "--copy", "copy.pdf")[2]
    assert "is the input file" in zfxl_command("verify", "copy.pdf", "--copy", "copy.pdf", "--force")[2]


def test_the_copy_has_the_logo_and_the_paper_of_the_original(zfxl_command):
    Image.new("RGB", (300, 100), "navy").save(logo := io.BytesIO(), "PNG")
    Path("r.pdf").write_bytes(report_of(filled("cycles"), "letter", Settings("Works", logo.getvalue())).pdf)
    assert zfxl_command("verify", "r.pdf", "--copy", "copy.pdf")[0] == 0
    first = pypdf.PdfReader("copy.pdf").pages[0]
    assert first.mediabox.width == 612 and first.images[0].image.getpixel((0, 0)) == (0, 0, 128)


def with_attachment(data, pages=1):
    writer, buffer = pypdf.PdfWriter(), io.BytesIO()
    for _ in range(pages):
        writer.add_blank_page(100, 100)
    if data:
        writer.add_attachment("zfxl-report.json", data)
    writer.write(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda _: b"Dear customer", "not a PDF"),
        (lambda pdf: pdf[: len(pdf) // 2], "damaged"),
        (lambda pdf: pdf + bytes(inspecting.MOST_BYTES), "limit of 50 MB"),
        (lambda _: with_attachment(None), "no zfxl attachment"),
        (lambda _: with_attachment(b"{}", 1501), "limit of 1500 pages"),
        (lambda _: with_attachment(b"[" * 100_000), "attachment is damaged"),
        (lambda _: with_attachment(b"\xff"), "attachment is damaged"),
        (lambda pdf: changed(pdf, pages=lambda writer: writer.encrypt("secret")), "password"),
        (lambda pdf: changed(pdf, pages=lambda w: w.add_attachment("zfxl-report.json", b"{}")), "more than one"),
        (lambda pdf: changed(pdf, data=lambda data: data.update(format=3)), "newer version"),
        (lambda pdf: changed(pdf, data=lambda data: data.update(logo="AAAA")), "damaged"),
        (lambda pdf: changed(pdf, data=lambda data: data["inputs"].update(required=[[1]])), "damaged"),
        (lambda pdf: changed(pdf, data=lambda data: data["table"].update(units=[1])), "damaged"),
        (lambda pdf: changed(pdf, data=lambda data: data["table"].update(units=[1] * 200_001)), "limit of 200,000"),
    ],
)
def test_what_is_not_a_report_is_rejected_with_the_reason(failed, verify, make, words):
    status, said = verify(make(failed))
    assert status == 1 and words in said


def test_reading_is_ended_at_its_time_limit(failed, verify, monkeypatch):
    monkeypatch.setattr(isolated_inspection, "MOST_SECONDS", 0.001)
    assert "could not be read in" in verify(failed)[1]


def test_a_strangers_text_cannot_control_the_terminal(failed, verify):
    assert "\x1b" not in verify(changed(failed, data=lambda data: data["inputs"].update(product="\x1b[2JVERIFIED")))[1]
