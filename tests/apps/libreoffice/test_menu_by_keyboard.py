"""The test programme, the import and the help of the zfxl menu, in a real Calc window."""

import pytest

from tests.apps.libreoffice import tutorial
from tests.report.reports import changed, filled, pages, report_of, retyped
from tests.support import workbook
from zfxl.apps.shared import verification
from zfxl.kinds import PURPOSES

pytestmark = pytest.mark.host(minutes=2)


@pytest.fixture
def window(calc, tmp_path):
    """On a workbook that is no template."""
    formulas = ["=ZF_PLAN_N(0.9,95)", "=2*ZF_PLAN_N(0.9,0.95,0,0.7)", "=1/0", "=ZF_PLAN_N(0.9,0.95)"]
    (tmp_path / "own.xlsx").write_bytes(workbook(lambda _, sheet: sheet.write_column(0, 0, formulas)))
    calc.open(tmp_path / "own.xlsx")
    yield calc
    calc.close_all()


def test_the_tutorial_from_the_requirements_to_the_verified_report(window, tmp_path):
    about_the_plan, about_the_report = tutorial.follow(window, tmp_path)
    assert "TEST PLAN" in about_the_plan and tutorial.rows_of(4)[0][1] in about_the_plan
    assert "PASS: all requirements demonstrated" in about_the_report and "Caution" not in about_the_report
    assert window.office.values("Data!Q5:S6") == [["38", "95.02%", "PASS"], ["29", "90.18%", "PASS"]]
    # The last column is in view without scrolling.
    first, last = window.office.visible_columns()
    assert first == 1 and last >= 18
    assert (
        "unchanged since" in pages((tmp_path / "fan.pdf").read_bytes())[0]
        and verification.verify(tmp_path / "fan.pdf").agrees
    )


def test_an_import_asks_what_is_unclear_and_opens_the_workbook(window, tmp_path):
    (tmp_path / "lot.csv").write_text(
        "Pull force (N),Tool\n" + "".join(f"{41 + n / 10},{'AB'[n % 2]}\n" for n in range(12))
    )
    title = "Import a table into zfxl"
    window.press("alt+z", "i")
    tutorial.save_as(window, "Choose a table to import", tmp_path / "lot.csv")
    window.expect(title)
    # The column Tool must be answered, so it is selected. Its fourth choice is the subgroup.
    window.press("Return")
    window.read("Tool")
    window.press("Down", "Down", "Down", "Return")
    window.read("2 subgroups")
    window.press("Return")
    window.read("Type the requirement")
    window.type("Crimp\t38\t\t950%\t95%\n")
    window.read("Required proportion conforming: ")
    window.press("ctrl+a")
    window.type("95%\n")
    assert "PASS" in tutorial.read_the_box(window)
    window.follow("lot (measurements).xlsx")
    read = window.office.value
    assert [read(name) for name in ("product", "test_name", "lower_limit", "sample_size", "Data!B6")] == [
        "Crimp",
        "Pull force",
        38,
        12,
        "B",
    ]


def test_an_import_of_life_tests_and_trials_asks_for_the_block_diagram(window, tmp_path):
    (tmp_path / "parts.csv").write_text("Part,Units,Hours,Beta,Failures\nValve,22,,,0\nPump,9,900,2,0\n")
    window.press("alt+z", "i")
    tutorial.save_as(window, "Choose a table to import", tmp_path / "parts.csv")
    window.read("Pass/fail trials, with no test duration: 1 row.")
    window.press("Return")
    window.read("Block diagram. For example")
    window.type("Skid\tseries(Valve, parallel(2 x Pump))\t300\t90%\t90%")
    window.press("Return")
    assert "PASS" in tutorial.read_the_box(window)
    window.follow("parts (system).xlsx")
    assert window.office.value("lcb") == pytest.approx(0.1 ** (1 / 22)) and window.office.value("check") == "OK"


def test_a_cancelled_import_writes_nothing(window, tmp_path):
    (tmp_path / "lot.csv").write_text("Force\n41\n42\n43\n")
    window.press("alt+z", "i")
    tutorial.save_as(window, "Choose a table to import", tmp_path / "lot.csv")
    window.answer("Import a table into zfxl", "Escape")
    window.expect(None)
    assert not list(tmp_path.glob("lot*.xlsx"))


def test_why_this_error_explains_the_selected_cell_and_changes_nothing(window):
    for cell, words in (("A1", "95%"), ("A2", "Caution:"), ("A3", "another cell or function"), ("A4", "has no error")):
        window.go(f"Data!{cell}")
        window.press("alt+z", "w")
        assert words in tutorial.read_the_box(window)
    assert not window.office.modified() and window.office.value("Data!A4") == 29


def test_the_help_names_every_template_and_the_self_test_opens(window, tmp_path):
    window.press("alt+z", "h")
    said = tutorial.read_the_box(window)
    assert all(purpose.question in said for purpose in PURPOSES.values())
    window.press("alt+z", "s")
    tutorial.save_as(window, "Save the self-test", tmp_path / "test.xlsx")
    window.follow("test.xlsx")
    assert window.office.value("verdict") == "PASS"


def test_a_changed_report_brings_the_offer_of_a_redrawn_copy(window, tmp_path):
    honest = report_of(filled("cycles", required="99.9%")).pdf
    (tmp_path / "r.pdf").write_bytes(changed(honest, pages=retyped("(FAIL)", "(PASS)")))
    window.press("alt+z", "v")
    tutorial.save_as(window, "Verify a zfxl report", tmp_path / "r.pdf")
    window.read("NOT VERIFIED")
    window.press("Return")
    window.read("Save a copy")
    window.press("alt+y")
    window.answer("Save the redrawn report", "Return")
    assert pages((tmp_path / "r (redrawn).pdf").read_bytes()) == pages(honest)
