"""The printed pages, from a LibreOffice that has no add-in, as a customer's would not."""

import re
import shutil
import subprocess
import tempfile
from itertools import pairwise
from pathlib import Path

import pytest
from lxml import etree

from tests.apps.libreoffice.office import Office, Profile, is_installed
from tests.support import made, need_host, shipped
from zfxl.templates import TEMPLATES

pytestmark = pytest.mark.host(minutes=2)
#: In hundredths of a millimetre.
PAPERS = {"A4": (21000, 29700), "Letter": (21590, 27940)}
# pdftohtml gives whole numbers.
ZOOM = 3


@pytest.fixture(scope="module")
def office():
    need_host(is_installed() and shutil.which("pdftohtml"), "LibreOffice or Poppler")
    with tempfile.TemporaryDirectory(prefix="zfxl-office-") as folder, Office(Profile(Path(folder))) as running:
        yield running


def printed(office, tmp_path, book, paper="A4"):
    """Each page's sheet, its text, and the size of its smallest print in points."""
    (tmp_path / "book.xlsx").write_bytes(book.to_bytes())
    office.open(tmp_path / "book.xlsx")
    office.set_paper(*PAPERS[paper])
    office.export(tmp_path / "book.pdf", "calc_pdf_Export")
    office.close()
    command = ["pdftohtml", "-xml", "-i", "-q", "-stdout", "-zoom", str(ZOOM), tmp_path / "book.pdf"]
    pdf = etree.fromstring(subprocess.run(command, capture_output=True, check=True).stdout)
    sizes, pages = {font.get("id"): int(font.get("size")) / ZOOM for font in pdf.iter("fontspec")}, []
    for page in pdf.iter("page"):
        # It gives no size for upright text.
        smallest = min(sizes[piece.get("font")] or 99 for piece in page.iter("text"))
        text = " ".join(" ".join("".join(piece.itertext()) for piece in page.iter("text")).split())
        pages.append((re.search(r"book\.xlsx, ([A-Za-z ]+?) Page", text)[1], text, smallest))
    return pages


@pytest.mark.parametrize("paper", PAPERS)
@pytest.mark.parametrize("kind", [kind for kind, template in TEMPLATES.items() if template.requirement])
def test_the_certificate_is_one_page_at_9_points_and_no_page_is_empty(office, tmp_path, kind, paper):
    book = shipped(kind)
    pages = printed(office, tmp_path, book, paper)
    sheets = [sheet for sheet, _, _ in pages]
    assert sheets[:3] == ["Report", "Identification", "Certificate"] and sheets.count("Certificate") == 1
    assert (sheets[3] == "Data") == (sheets.count("Data") == 1) == bool(TEMPLATES[kind].analysis.columns)
    _, text, smallest = pages[2]
    assert smallest >= 9 and book.value(book.locate_cell("statement")) in text.replace("- ", "-") and "EXAMPLE" in text
    assert not [text for _, text, _ in pages if len(text) < 60 or re.search(r"###|#NAME|Err:", text)]


def test_every_caution_fits_and_a_long_table_prints_whole_under_its_headings(office, tmp_path):
    rows = [[1000 + 7 * n, "F" if n < 4 else "S", 1] for n in range(120)]
    settings = {"model": "Weibull", "method": "Bayes", "shape_min": 90, "shape_max": 99, "known_scale": 1000}
    book, named = made("lifedata", rows, required=0.3, mission_time=900, **settings)
    pages = printed(office, tmp_path, book)
    signed = pages[2][1].replace("- ", "-")
    assert named["check"].count("Caution:") == 3 and "Not printed" not in signed
    assert all(words in signed for words in ("far outside the prior range.", "as low as 50%.", "is only 30%."))
    data = [text for sheet, text, _ in pages if sheet == "Data"]
    assert len(data) == 3 and "1833" in data[-1]
    assert all("Time (h)" in text and named["fingerprint"] in text for text in data)


def test_the_longest_sequential_plan_prints_on_one_page_with_its_chart(office, tmp_path):
    book, named = made("sequential", good=1250, bad=1000)
    (text,) = (text for sheet, text, _ in printed(office, tmp_path, book) if sheet == "Plan")
    assert all(
        words in text for words in ("Accept line", "Total test time (h)", "Approved by", f"{named['longest']:g}")
    )


@pytest.mark.parametrize("kind", ["alt", "weibull"])
def test_the_labels_of_the_certificates_low_chart_do_not_overlap(office, tmp_path, kind):
    printed(office, tmp_path, shipped(kind))
    command = ["pdftohtml", "-xml", "-i", "-q", "-stdout", "-f", "3", "-l", "3", tmp_path / "book.pdf"]
    page = etree.fromstring(subprocess.run(command, capture_output=True, check=True).stdout)
    labels = [piece for piece in page.iter("text") if re.fullmatch(r"\d+% ?", piece.text or "")]
    tops = sorted(int(label.get("top")) for label in labels)
    # The capitals of a 9-point font are 9 of these units high.
    assert len(tops) >= 3 and min(lower - upper for upper, lower in pairwise(tops)) > 10
