"""Finds what was put on top of a page after it was made: annotations, signatures, and appended drawing."""

from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from zfxl.report.pdf import painting, resources
from zfxl.report.pdf.painting import IDENTITY, Box, Form, Forms

#: An "empty field" waits for a signature, and shows nothing. A "highlight" marks text, and leaves it legible.
Kind = Literal["annotation", "highlight", "pop-up", "signature", "empty field", "Fill & Sign", "drawing"]
_MARKING_TEXT = ("/Highlight", "/Underline", "/Squiggly")


class Addition(NamedTuple):
    kind: Kind
    boxes: list[Box]


def on(page: Any, appended: bytes) -> Iterator[Addition]:
    """`page` is pypdf's, and `appended` is the drawing that follows the report's own."""
    for entry in page.annotations or ():
        annotation = entry.get_object()
        # The closed window of a comment is listed beside the comment itself, and shows nothing.
        is_closed = "/Parent" in annotation and "/AP" not in annotation and not _is_true(annotation.get("/Open"))
        if not (annotation.get("/Subtype") == "/Popup" and is_closed):
            yield Addition(_kind(annotation), [Box.around(_numbers(annotation["/Rect"]))])
    if boxes := [paint.box for paint in painting.of(appended, _forms(page))]:
        yield Addition("Fill & Sign" if appended.lstrip(b"Qq \r\n").startswith(b"/ADBE_FillSign") else "drawing", boxes)


def _kind(annotation: Any) -> Kind:
    subtype = annotation.get("/Subtype")
    field = annotation["/Parent"] if "/FT" not in annotation and "/Parent" in annotation else annotation
    if subtype == "/Widget" and field.get("/FT") == "/Sig":
        if "/V" in field:
            return "signature"
        if "/AP" not in annotation and "/MK" not in annotation:
            return "empty field"
    return "pop-up" if subtype == "/Popup" else "highlight" if subtype in _MARKING_TEXT else "annotation"


def _forms(owner: Any, inherited: Forms = lambda _: None) -> Forms:
    if "/Resources" not in owner:
        return inherited
    named = resources.within(owner, "/Resources", "/XObject")

    def find(name: str) -> Form | None:
        if name not in named or named[name].get("/Subtype") != "/Form":
            return None
        form = named[name]
        matrix = painting.product(_numbers(form["/Matrix"]), IDENTITY) if "/Matrix" in form else IDENTITY
        return Form(form.get_data(), matrix, _forms(form, find))

    return find


def _numbers(array: Any) -> list[float]:
    return [float(number.get_object()) for number in array]


def _is_true(flag: Any) -> bool:
    return flag is not None and bool(flag.get_object().value)
