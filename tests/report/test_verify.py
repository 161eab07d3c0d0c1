"""`zfxl verify` on reports that were changed, annotated, signed or damaged."""

import datetime
import io
from pathlib import Path

import pypdf
import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from pypdf.annotations import FreeText

from tests.report.reports import changed, filled, report_of, retyped
from zfxl.apps.shared import isolated_inspection
from zfxl.report import inspecting


@pytest.fixture(scope="module")
def failed():
    """A FAIL with a caution. Its bound is 0.1 ** (1 / 10), or 79.43%."""
    rows = [("Seal", 5, 200, 1, 0, 1, None, None, None)] * 2
    return report_of(filled("series", rows, product="Pump", report_number="QR-7")).pdf


@pytest.fixture
def verify(zfxl_command):
    def run(pdf):
        Path("report.pdf").write_bytes(pdf)
        status, said, complaint = zfxl_command("verify", "report.pdf")
        assert "Traceback" not in complaint
        return status, said + complaint

    return run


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
    ],
)
def test_a_change_on_a_page_is_caught(failed, verify, old, new, reseals):
    status, said = verify(changed(failed, pages=retyped(old, new), reseals=reseals))
    assert status == 1 and said.startswith("NOT VERIFIED") and "Recalculated verdict: FAIL" in said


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


def test_an_earlier_version_with_other_wording_and_fewer_results_verifies(failed, verify):
    def reword(writer):
        for old, new in (("The requirement is", "We require"), ("(79.4328%)", "()"), ("/zfxl.caution", "/zfxl.prose")):
            retyped(old, new)(writer)

    def age(data):
        data["version"] = "0.2.9"
        del data["results"]["life"]

    status, said = verify(changed(failed, pages=reword, data=age, reseals=True))
    assert status == 0 and "made with zfxl 0.2.9" in said and "Caution:" in said


def test_an_annotated_report_verifies_with_a_remark(failed, verify):
    writer, buffer = pypdf.PdfWriter(io.BytesIO(failed), incremental=True), io.BytesIO()
    writer.add_annotation(0, FreeText(text="PASS, seen by the customer", rect=(50, 600, 200, 650)))
    writer.write(buffer)
    status, said = verify(buffer.getvalue())
    assert status == 0 and "1 added annotation" in said and "verdict: FAIL" in said


def test_a_digitally_signed_report_verifies(failed, verify):
    key, name = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string("CN=Test")
    valid = datetime.datetime(2020, 1, 1), datetime.datetime(2090, 1, 1)
    certificate = x509.CertificateBuilder(name, name, key.public_key(), 1, *valid).sign(key, hashes.SHA256())
    bundle = pkcs12.serialize_key_and_certificates(b"test", key, certificate, None, serialization.NoEncryption())
    Path("key.p12").write_bytes(bundle)
    signed = signers.sign_pdf(
        IncrementalPdfFileWriter(io.BytesIO(failed)),
        signers.PdfSignatureMetadata(field_name="Approved"),
        signers.SimpleSigner.load_pkcs12("key.p12"),
        new_field_spec=fields.SigFieldSpec("Approved", box=(300, 55, 450, 85)),
    )
    status, said = verify(signed.getvalue())
    assert status == 0 and "has a digital signature" in said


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
        (lambda pdf: pdf + bytes(inspecting.MOST_BYTES), "limit of 20 MB"),
        (lambda _: with_attachment(None), "no zfxl attachment"),
        (lambda _: with_attachment(b"{}", 101), "limit of 100 pages"),
        (lambda _: with_attachment(b"[" * 100_000), "attachment is damaged"),
        (lambda _: with_attachment(b"\xff"), "attachment is damaged"),
        (lambda pdf: changed(pdf, pages=lambda writer: writer.encrypt("secret")), "password"),
        (lambda pdf: changed(pdf, pages=lambda w: w.add_attachment("zfxl-report.json", b"{}")), "more than one"),
        (lambda pdf: changed(pdf, data=lambda data: data.update(format=2)), "newer version"),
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
