from pathlib import Path

import pytest

from tests.report.reports import filled, report_of


@pytest.fixture(scope="session")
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
