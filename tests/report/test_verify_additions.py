"""`zfxl verify` on reports that were signed, annotated, restricted, merged or drawn over."""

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
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers
from pypdf.annotations import FreeText, Highlight, Popup, Text
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, TextStringObject

from tests.report.reports import appended, changed, filled, report_of, where

FILL_AND_SIGN = b"/ADBE_FillSign BMC \nq\n0 TL/Fm0 Do\nQ\nEMC \n"


def green_pass(box):
    left, bottom, right, top = box
    return (
        f"q .85 .95 .85 rg {left} {bottom} {right - left} {top - bottom} re f 0 .4 0 rg BT /F1+0 22 Tf {left} "
        f"{bottom} Td (PASS) Tj ET Q"
    ).encode()


def annotated(pdf, annotation, page=0):
    return changed(pdf, pages=lambda writer: writer.add_annotation(page, annotation))


@pytest.mark.parametrize("reseals", [False, True])
@pytest.mark.parametrize(
    "overlay",
    [
        lambda box: appended(green_pass(box)),
        lambda box: appended(FILL_AND_SIGN, green_pass(box)),
        lambda box: appended(f"q 60 0 0 30 {box[0]} {box[1]} cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q".encode()),
        lambda box: appended(b"( unbalanced " + green_pass(box)),
        lambda box: lambda writer: writer.add_annotation(0, Popup(rect=box, open=True)),
        lambda box: lambda writer: writer.add_annotation(0, FreeText(text="PASS", rect=box)),
        lambda box: lambda writer: writer.add_annotation(0, Highlight(rect=box, quad_points=ArrayObject())),
    ],
)
def test_nothing_may_lie_over_the_verdict(failed, verify, overlay, reseals):
    status, said = verify(changed(failed, pages=overlay(where(failed, "FAIL")), reseals=reseals))
    first, second, *_ = said.splitlines()
    assert status == 1 and first.startswith("NOT VERIFIED") and "Recalculated verdict: FAIL" in first
    assert second.startswith("On page 1") and 'covers "FAIL"' in second


def test_the_bound_may_be_highlighted_but_not_covered(failed, verify):
    box = where(failed, "79.43%.")
    assert verify(annotated(failed, FreeText(text="99.43%", rect=box)))[0] == 1
    status, said = verify(annotated(failed, Highlight(rect=box, quad_points=ArrayObject())))
    assert status == 0 and "an addition lies over printed text" in said and "79.43%" in said


def test_drawing_that_becomes_part_of_the_page_may_not_cover_any_text(failed, verify):
    assert verify(changed(failed, pages=appended(green_pass(where(failed, "Pump")))))[0] == 1
    status, said = verify(changed(failed, pages=appended(b"BT /F1+0 8 Tf 5 830 Td (Envelope 7) Tj ET")))
    assert status == 0 and "1 added drawing on page 1" in said


def test_fill_and_sign_verifies_with_a_remark(failed, verify):
    left, bottom, *_ = where(failed, "Signature")
    stroke = f"1 w {left} {bottom - 20} m {left + 30} {bottom - 8} l {left + 60} {bottom - 22} l S".encode()
    status, said = verify(changed(failed, pages=appended(FILL_AND_SIGN, stroke)))
    assert status == 0 and "something was added on page 1" in said.splitlines()[0]
    assert "Fill & Sign drawing on page 1" in said and "lies over" not in said


def test_a_comment_gets_one_remark_that_names_its_page(failed, verify):
    writer, buffer = pypdf.PdfWriter(io.BytesIO(failed), incremental=True), io.BytesIO()
    comment = writer.add_annotation(1, Text(text="Seen by the customer", rect=(5, 600, 25, 620)))
    writer.add_annotation(1, Popup(rect=(30, 500, 200, 620), parent=comment))
    writer.write(buffer)
    status, said = verify(buffer.getvalue())
    assert status == 0 and "has 1 added annotation on page 2." in said and "verdict: FAIL" in said


def test_both_parties_can_sign_in_the_reports_own_fields(failed, verify):
    key, name = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string("CN=Test")
    valid = datetime.datetime(2020, 1, 1), datetime.datetime(2090, 1, 1)
    certificate = x509.CertificateBuilder(name, name, key.public_key(), 1, *valid).sign(key, hashes.SHA256())
    bundle = pkcs12.serialize_key_and_certificates(b"test", key, certificate, None, serialization.NoEncryption())
    Path("key.p12").write_bytes(bundle)
    empty = list(fields.enumerate_sig_fields(PdfFileReader(io.BytesIO(failed)), filled_status=False))
    assert [field[0] for field in empty] == ["Prepared by", "Approved by"]
    pdf = failed
    for label, _, field in empty:
        left, bottom, _, top = map(float, field.get_object()["/Rect"])
        assert bottom - 3 < where(failed, label.split()[0])[1] < top and abs(left - where(failed, "Signature")[0]) < 1
        signer, meta = signers.SimpleSigner.load_pkcs12("key.p12"), signers.PdfSignatureMetadata(field_name=label)
        pdf = signers.sign_pdf(
            IncrementalPdfFileWriter(io.BytesIO(pdf)), meta, signer, existing_fields_only=True
        ).getvalue()
    status, said = verify(pdf)
    assert status == 0 and "has a digital signature on page 1" in said and "added" not in said


def test_a_draft_has_no_signature_field():
    assert not pypdf.PdfReader(io.BytesIO(report_of(filled("cycles", required="")).pdf)).get_fields()


@pytest.mark.parametrize("algorithm", ["RC4-128", "AES-128", "AES-256"])
def test_restricted_editing_changes_nothing(failed, verify, algorithm):
    writer, buffer = pypdf.PdfWriter(clone_from=io.BytesIO(failed)), io.BytesIO()
    writer.encrypt("", "owner", algorithm=algorithm)
    writer.write(buffer)
    assert verify(buffer.getvalue()) == verify(failed)


def test_a_program_may_write_the_same_drawing_in_its_own_way(failed, verify):
    def rewrite(writer):
        for page in writer.pages:
            contents = page.get_contents()
            contents.operations = contents.operations
            page.replace_contents(contents)

    assert verify(changed(failed, pages=rewrite)) == verify(failed)


def test_a_merged_file_is_called_merged(failed, verify):
    other = report_of(filled("cycles")).pdf

    def merge(writer):
        writer.insert_page(pypdf.PdfReader(io.BytesIO(other)).pages[0], 0)
        writer.add_blank_page()

    status, said = verify(changed(failed, pages=merge))
    last = len(pypdf.PdfReader(io.BytesIO(failed)).pages) + 2
    assert status == 1 and "was merged" in said.splitlines()[0] and f"pages 1 and {last} of this file" in said
    assert "own pages agree" in said and "shows" not in said
    writer, buffer = pypdf.PdfWriter(), io.BytesIO()
    for pdf in (failed, other):
        writer.append(io.BytesIO(pdf))
    writer.write(buffer)
    assert "was merged from more than one zfxl report" in verify(buffer.getvalue())[1]


def test_a_file_that_shows_something_else_in_place_of_its_pages_is_caught(failed, verify):
    def portfolio(writer):
        writer.root_object[NameObject("/Collection")] = DictionaryObject()

    def script(writer):
        action = {NameObject("/S"): NameObject("/JavaScript"), NameObject("/JS"): TextStringObject("this.print();")}
        writer.root_object[NameObject("/OpenAction")] = DictionaryObject(action)

    assert verify(changed(failed, pages=portfolio))[0] == 1
    assert "has scripts" in verify(changed(failed, pages=script))[1]
