"""Adds the attachment and the signature fields to the drawn pages."""

import io
from collections.abc import Sequence

import pypdf
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, NumberObject, RectangleObject, TextStringObject

from zfxl.analyses.core.findings import Findings
from zfxl.common.problem import Problem
from zfxl.report import attachment, inspecting
from zfxl.report.drawing.pages import Drawn
from zfxl.report.drawing.signatures import Field
from zfxl.report.record import Record

_PRINTED = 4


def seal(drawn: Drawn, made: Record, found: Findings) -> bytes:
    writer, buffer = pypdf.PdfWriter(clone_from=io.BytesIO(drawn.pdf)), io.BytesIO()
    data = attachment.write(made, found, [inspecting.digest(page) for page in writer.pages])
    attached = writer.add_attachment(inspecting.ATTACHMENT, data)
    attached.description = TextStringObject("The inputs, the data and the results of this report")
    if drawn.fields:
        _add_signature_fields(writer, drawn.fields)
    writer.write(buffer)
    if buffer.tell() > inspecting.MOST_BYTES or len(writer.pages) > inspecting.MOST_PAGES:
        raise Problem(
            f"the report would exceed {inspecting.MOST_BYTES // 10**6} MB or {inspecting.MOST_PAGES} pages, and could "
            "not be verified. Shorten the names in the table, or divide a programme into two.",
            id="attachment_too_large",
        )
    return buffer.getvalue()


def _add_signature_fields(writer: pypdf.PdfWriter, fields: Sequence[Field]) -> None:
    added = ArrayObject()
    for field in fields:
        entries = {
            "/Type": NameObject("/Annot"),
            "/Subtype": NameObject("/Widget"),
            "/FT": NameObject("/Sig"),
            "/T": TextStringObject(field.name),
            "/TU": TextStringObject(f"Signature: {field.name}"),
            "/Rect": RectangleObject(field.box),
            "/F": NumberObject(_PRINTED),
        }
        widget = DictionaryObject({NameObject(key): value for key, value in entries.items()})
        added.append(writer.add_annotation(field.page - 1, widget).indirect_reference)
    writer.root_object[NameObject("/AcroForm")] = DictionaryObject({NameObject("/Fields"): added})
