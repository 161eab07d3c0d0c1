"""Workbooks and reports for the tests. The pages are read with poppler, which shares no code with zfxl."""

import hashlib
import io
import json
import re
import shutil
import subprocess
from functools import cache

import pypdf
from fontTools.ttLib import TTFont
from pypdf.generic import ContentStream, DictionaryObject, NameObject, StreamObject

from tests.support import need_host
from zfxl import templates
from zfxl.apps.shared import reports
from zfxl.apps.shared.settings import Settings
from zfxl.importing import Table
from zfxl.report import inspecting
from zfxl.xlsx import Book


@cache
def _filled(kind, rows, settings):
    template = templates.TEMPLATES[kind]
    rows = [list(row) for row in (template.example if rows is None else rows)]
    typed = [(name, str(value)) for name, value in (dict(template.example_inputs) | dict(settings)).items()]
    return templates.create(kind, Table(rows) if rows else None, typed, blank=True)[0].to_bytes()


def filled(kind, rows=None, **settings):
    """A blank template into which the user has typed the example's values, or these."""
    return Book(_filled(kind, rows and tuple(rows), tuple(settings.items())), "book.xlsx")


def report_of(book, paper="a4", settings=None, folder=None):
    return reports.of_workbook(book, settings or Settings(), paper, folder)


def pages(pdf, *options):
    need_host(shutil.which("pdftotext"), "poppler")
    text = subprocess.run(["pdftotext", *options, "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def attached(pdf):
    return json.loads(pypdf.PdfReader(io.BytesIO(pdf)).attachments["zfxl-report.json"][0])


def changed(pdf, *, pages=lambda _: None, data=lambda _: None, reseals=False):
    """A forger who `reseals` has read the source, and calculates the digests and the checksum again."""
    writer, stored, buffer = pypdf.PdfWriter(clone_from=io.BytesIO(pdf)), attached(pdf), io.BytesIO()
    pages(writer)
    data(stored)
    if reseals:
        del stored["checksum"]
        stored["pages"] = [inspecting.digest(page) for page in writer.pages]
        stored["checksum"] = hashlib.sha256(json.dumps(stored, sort_keys=True).encode()).hexdigest()
    next(writer.attachment_list).content = json.dumps(stored).encode()
    writer.write(buffer)
    return buffer.getvalue()


def retyped(old, new):
    def change(writer):
        page = next(page for page in writer.pages if old.encode() in page.get_contents().get_data())
        stream = ContentStream(None, writer)
        stream.set_data(page.get_contents().get_data().replace(old.encode(), new.encode(), 1))
        page.replace_contents(stream)

    return change


def reshaped(letter, other):
    """Gives a letter the shape of another, in the embedded fonts."""

    def change(writer):
        for font in writer.pages[0]["/Resources"]["/Font"].values():
            embedded = font["/FontDescriptor"]["/FontFile2"]
            parsed, buffer = TTFont(io.BytesIO(embedded.get_data())), io.BytesIO()
            names = parsed["cmap"].tables[0].cmap
            parsed["glyf"][names[ord(letter)]] = parsed["glyf"][names[ord(other)]]
            parsed.save(buffer)
            del embedded["/Filter"]
            embedded.decoded_self, embedded._data = None, buffer.getvalue()

    return change


def appended(drawing, form=b""):
    """Adds drawing commands to page 1, as a program that signs or stamps it does. They may call the form /Fm0."""

    def change(writer):
        page, stream, called = writer.pages[0], ContentStream(None, writer), StreamObject()
        stream.set_data(b"q\n" + page.get_contents().get_data() + b"\nQ\n" + drawing)
        page.replace_contents(stream)
        called.set_data(form)
        called.update({NameObject("/Subtype"): NameObject("/Form"), NameObject("/BBox"): page.mediabox})
        forms = DictionaryObject({NameObject("/Fm0"): writer._add_object(called)})
        page["/Resources"][NameObject("/XObject")] = forms

    return change


def where(pdf, word):
    """The left, bottom, right and top of a word on page 1, as poppler finds it."""
    need_host(shutil.which("pdftotext"), "poppler")
    command = ["pdftotext", "-l", "1", "-bbox", "-", "-"]
    found = subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode()
    height = float(re.search(r'<page .*height="([\d.]+)"', found)[1])
    edges = re.search(rf'xMin="([\d.]+)" yMin="([\d.]+)" xMax="([\d.]+)" yMax="([\d.]+)">{re.escape(word)}<', found)
    left, top, right, bottom = map(float, edges.groups())
    return left, height - bottom, right, height - top
