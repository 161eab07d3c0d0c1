"""Adds the workbooks of the current format, and the reports of the present version. It never replaces a file."""

from pathlib import Path

import zfxl
from tests.report.reports import filled, report_of
from tests.support import shipped
from zfxl.kinds import FORMAT_VERSION, KINDS

SAVED = Path(__file__).parent


def main():
    for kind in KINDS:
        if not (book := SAVED / f"format{FORMAT_VERSION}-{kind}.xlsx").exists():
            book.write_bytes(shipped(kind).to_bytes())
        if not (SAVED / f"{zfxl.__version__}-{kind}.pdf").exists():
            report = report_of(filled(kind, product="Вентилятор <β>", report_number="QR-1", author="Test laboratory"))
            (SAVED / f"{zfxl.__version__}-{kind}.pdf").write_bytes(report.pdf)


if __name__ == "__main__":
    main()
