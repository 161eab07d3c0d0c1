"""Slips that only a keyboard can make, in a real Calc window. Expected numbers are from closed forms or scipy.stats."""

import io
import math
import shutil
import subprocess

import openpyxl
import pytest
from scipy import stats

from tests.apps.libreoffice.office import installed_profile, is_installed
from tests.apps.libreoffice.window import calc_window
from tests.screen import has_screen
from tests.support import PUMP_IMP2B, ROOT, need_host, place_of, shipped, tutorial, workbook
from zfxl.templates import TEMPLATES
from zfxl.xlsx import Book, calculate

pytestmark = pytest.mark.host(minutes=6)


@pytest.fixture(scope="class")
def window(request):
    need_host(is_installed() and has_screen(), "LibreOffice, Xvfb, openbox, xdotool, xclip or ImageMagick")
    with installed_profile() as profile:
        profile.set_locale(request.cls.LOCALE)
        with calc_window(profile) as window:
            yield window


@pytest.fixture
def start(window, tmp_path):
    """Opens a copy of a shipped workbook, and gives a function that reads its cells."""

    def opened(name):
        window.open(shutil.copy(ROOT / "workbooks" / f"{name}.xlsx", tmp_path / "book.xlsx"))
        return window.office.value

    yield opened
    window.close_all()


def banner(read):
    return read("Report!A2"), read("Certificate!A7")


def certificate(window):
    return " ".join(str(cell) for row in window.office.values("Certificate!A1:F26") for cell in row if cell)


class TestInEnglish:
    LOCALE = "en-US"

    def test_the_tutorial_from_the_blank_template_to_the_certificate(self, window, start, tmp_path):
        steps, read = tutorial(), start("blank/series")
        assert banner(read) == ("TO DO", "TO DO") and read("check").startswith("Next: fill in Mission time")
        window.type("Fan F-200\n500\n\n95%\n90%\n")
        assert "Data sheet" in read("check")
        window.press("ctrl+Next", "ctrl+Next", "ctrl+Next")
        window.type("".join("\t".join(row) + "\n" for row in steps.rows))
        assert read("verdict") == "CHECK INPUT" and "Plan sheet" in read("check")
        more = [int(units) for (units,) in window.office.values("Plan!G5:G7")]
        assert more == steps.plan and f"total cost of {steps.cost}." in read("Plan!A2")
        for column, values in (("B", more), ("E", [0, 0, 0])):
            window.go(f"Data!{column}5")
            window.type("".join(f"{value}\n" for value in values))
        assert (banner(read), read("check"), read("statement")) == (("PASS", "PASS"), "OK", steps.statement)
        window.press("ctrl+Prior", "ctrl+Prior")
        window.type("Example Works\nTR-0042\n007\n\n\n2026-03-01\n<b> & 1+1\n")
        window.press("ctrl+Next")
        window.type("Quality department\t2026-03-02\n")
        window.save()
        named = calculate(Book.open(tmp_path / "book.xlsx")).named
        assert (named["statement"], named["product"], named["author"], named["report_date"]) == (
            steps.statement,
            "Fan F-200",
            "Quality department",
            46083,
        )
        assert all(sheet.protection.sheet for sheet in openpyxl.load_workbook(tmp_path / "book.xlsx"))
        window.press("ctrl+shift+Next")
        window.export_selected_sheets(tmp_path / "book.pdf")
        signed, data, _ = subprocess.check_output(["pdftotext", tmp_path / "book.pdf", "-"], text=True).split("\f")
        assert steps.statement in " ".join(signed.split())
        for typed in ("Quality department", "Example Works", "TR-0042", "007", "2026-03-01", "<b> & 1+1"):
            assert typed in signed
        assert "Bearing" in data and named["fingerprint"] in signed and named["fingerprint"] in data

    def test_a_percentage_is_what_was_meant_or_is_refused(self, window, start):
        read = start("blank/passfail")
        window.go("Data!A5")
        window.type("Valve\t10\t5\n")
        window.enter("confidence", "0.9")
        for typed, meant in (("0.95", 0.95), ("90%", 0.9), ("0.99", 0.99), ("99.5%", 0.995), (".8", 0.8)):
            assert window.enter("required", typed) is None
            assert (read("required"), read("verdict")) == (pytest.approx(meant), "FAIL")
            assert read("statement").endswith(f"The requirement is {100 * meant:g}%.")
        for name, typed in (("required", "95"), ("required", "0.95%"), ("required", "1%"), ("confidence", "10%")):
            assert window.enter(name, typed), typed
        assert (read("required"), read("confidence")) == (0.8, 0.9)
        window.enter("required", "5%")
        assert banner(read)[0] == "PASS" and "caution" in read("Report!A3") and "only 5%" in read("check")

    def test_a_pasted_percent_format_cannot_shrink_the_requirement(self, window, start, tmp_path):
        def fill(book, sheet):
            sheet.write("A1", 0.99, book.add_format({"num_format": "0%"}))

        read = start("passfail")
        (tmp_path / "other.xlsx").write_bytes(workbook(fill))
        window.copy_from(tmp_path / "other.xlsx", "A1")
        window.go("required")
        window.paste()
        assert (read("required"), read("verdict")) == (0.99, "FAIL")
        window.enter("required", "0.99")
        assert read("required") == 0.99 or (read("verdict") == "CHECK INPUT" and "number alone" in read("check"))
        assert read("verdict") != "PASS"

    def test_runs_typed_over_the_first_rows_of_the_example(self, window, start):
        read = start("cycles")
        window.go("Data!A5")
        window.type("A\t900\tF\nB\t1100\tF\nC\t750\tF\n")
        assert banner(read) == ("EXAMPLE", "EXAMPLE") and "Latch 4; Latch 5; Latch 6; Latch 7." in read("check")
        window.go("Data!A8:C11")
        window.press("Delete")
        assert (banner(read), read("check")) == (("FAIL", "FAIL"), "OK")
        assert read("lcb") == pytest.approx(stats.beta.ppf(0.1, 2750, 3) ** 100)

    def test_one_failed_bearing_does_not_pass_on_the_examples_prior(self, window, start):
        read = start("lifedata")
        window.go("Data!A5:C14")
        window.press("Delete")
        window.go("Data!A5")
        window.type("1200\tF\n")
        assert banner(read) == ("EXAMPLE", "EXAMPLE") and "worked example: the prior range of the shape." in read(
            "check"
        )

    def test_what_is_typed_is_not_completed_from_a_heading(self, window, start):
        read = start("blank/cycles")
        window.type("Unit 7\n")
        window.go("Data!A5")
        window.type("U\t900\tF\nR\t800\ts\n")
        assert window.office.values("Data!A5:C6") == [["U", 900, "F"], ["R", 800, read("Data!C6")]]
        assert read("Data!C6").upper() == "S" and window.dismiss() is None

    def test_a_duration_is_refused_and_both_cures_work(self, window, start):
        read = start("series")
        window.enter("mission_time", "2000:00")
        assert read("verdict") == "CHECK INPUT" and "(Report!B7) contains a date, or a duration" in read("check")
        window.press("ctrl+z")
        window.enter("mission_time", "2000")
        assert (read("mission_time"), read("verdict")) == (2000, "FAIL")
        window.enter("Data!C6", "2000:00")
        assert read("check").startswith("Data row 6 (Bearing): Test duration per unit contains a date, or a duration")
        window.go("Data!C5")
        window.press("ctrl+c", "Down")
        window.paste()
        window.enter("Data!C6", "2000")
        window.enter("mission_time", "200")
        assert (read("verdict"), read("lcb")) == ("PASS", pytest.approx(PUMP_IMP2B))

    def test_only_inputs_can_be_typed_over(self, window, start):
        read = start("series")
        window.enter("required", "99%")
        for cell in (
            "lcb",
            "lcb_imp2b",
            "verdict",
            "statement",
            "check",
            "Report!A2",
            "Workings!B5",
            "Data!B2",
            "Report!J3",
        ):
            before = window.office.formula(cell)
            window.go(cell)
            window.press("1")
            assert window.dismiss("Return"), cell
            window.press("Delete")
            window.dismiss("Return")
            assert window.office.formula(cell) == before
        assert (read("verdict"), read("lcb")) == ("FAIL", pytest.approx(PUMP_IMP2B))

    @pytest.mark.parametrize(("name", "target"), [("required", "Report!B10"), ("confidence", "Data!B10")])
    def test_a_moved_input_withholds_the_verdict_until_it_is_undone(self, window, start, name, target):
        read, home = start("series"), str(place_of(shipped("series"), name))
        window.go(name)
        window.press("ctrl+x")
        window.go(target)
        window.paste()
        window.enter(home, "99%")
        assert read("verdict") == "CHECK INPUT" and f"({home}) was cut and pasted" in read("check")
        window.press("ctrl+z", "ctrl+z", "ctrl+z")
        assert (read("verdict"), read("lcb")) == ("PASS", pytest.approx(PUMP_IMP2B))

    def test_cutting_rows_loses_none_and_cutting_a_column_is_noticed(self, window, start):
        read = start("series")
        window.go("Data!A5:G6")
        window.press("ctrl+x")
        window.go("Data!A30")
        window.paste()
        assert (read("Data!A30"), read("lcb")) == ("Impeller", pytest.approx(PUMP_IMP2B))
        assert window.enter("Data!A5", "Valve") is None and "Data row 5 (Valve): Test duration" in read("check")
        window.go("Data!F5:F204")
        window.press("ctrl+x")
        window.go("Data!G5")
        window.paste()
        assert read("verdict") == "CHECK INPUT" and 'moved the column "Quantity' in read("check")

    def test_pasting_fills_the_table_and_what_does_not_fit_is_noticed(self, window, start):
        read = start("blank/series")
        window.type("\n100\n\n90%\n90%\nLFG\n")
        window.go("Data!A5")
        window.paste_text([(f"Part {n}", 30 + n, 100, 2, 0) for n in range(200)])
        assert (banner(read)[0], read("check"), read("lcb")) == ("PASS", "OK", pytest.approx(0.1 ** (1 / 30)))
        window.go("Data!A205")
        window.paste_text([("One more", 1, 100, 2, 0), ("And another", 1, 100, 2, 0)])
        assert read("verdict") == "CHECK INPUT" and "left out" in read("check")

    def test_2000_rows_pasted_from_a_workbook_with_their_headings(self, window, start, tmp_path):
        def fill(_, sheet):
            for row, values in enumerate([("Hours", "State"), *((100 + n, "S") for n in range(2000))]):
                sheet.write_row(row, 0, values)

        read = start("blank/lifedata")
        window.type("\n1000\n\n99%\n90%\n\nWeibayes\n1\n")
        (tmp_path / "other.xlsx").write_bytes(workbook(fill))
        for cells in ("A1:B2000", "A2:B2001"):
            window.copy_from(tmp_path / "other.xlsx", cells)
            window.go("Data!A5")
            window.paste()
            assert ("Data row 5: these are headings" in read("check")) == cells.startswith("A1:")
        assert read("lcb") == pytest.approx(0.1 ** (1000 / sum(range(100, 2100))), rel=1e-12)
        assert window.enter("Data!B5", "F") is None and read("failure_count") == 1

    def test_sorting_keeps_each_row_whole_across_an_empty_column(self, window, start):
        read = start("blank/redundancy")
        window.type("\n100\n\n90%\n90%\n")
        window.go("Data!A5")
        window.type("Pump\t9\t500\t0\t2\t\t\tcold\nFan\t3\t500\t0\t2\t\t\thot\nValve\t6\t500\t0\t1\n")
        before = read("life")
        window.go("Data!B6")
        window.press("alt+d", "a")
        assert window.dismiss() is None
        assert [(row[0], row[7]) for row in window.office.values("Data!A5:H7")] == [
            ("Fan", "hot"),
            ("Valve", ""),
            ("Pump", "cold"),
        ]
        assert (read("life"), read("check")) == (before, "OK")

    def test_three_lots_of_chips(self, window, start):
        read = start("blank/accelerated")
        window.type("Chip\n\n60%\n55\n0.7\n")
        window.go("Data!A5")
        window.type("".join(f"{lot}\t77\t1000\t125\t0\n" for lot in "ABC"))
        assert (banner(read), read("verdict")) == (("RESULT", "RESULT"), "CHECK INPUT")
        assert "at most 51.09 FIT" in read("statement")
        window.enter("required_fit", "100")
        assert (banner(read), read("check")) == (("PASS", "PASS"), "OK")
        assert window.enter("Data!F5", "85")
        window.enter("Data!C5", "80000")
        assert read("Data!C2").endswith("per unit (h)") and "80000 h (9.1 years) for each unit" in read("check")
        assert read("Report!A3") == "with a caution"

    def test_the_plan_gives_whichever_size_is_blank(self, window, start):
        read = start("blank/plan")
        window.type("\n500\n\n90%\n90%\n")
        assert (banner(read)[0], read("units_needed")) == ("RESULT", 22)
        window.type("10\n\n\n2\n")
        assert read("time_needed") == pytest.approx(500 * (math.log(0.1) / math.log(0.9) / 10) ** 0.5)
        assert "test 10 units for 739.2 h each" in read("statement")

    def test_a_failed_valve_is_asked_about(self, window, start):
        read = start("blank/redundancy")
        window.type("Valve\n500\n\n90%\n90%\n")
        window.go("Data!A5")
        window.type("Valve\t3\t7000\t1\t1\n")
        assert banner(read) == ("TO DO", "TO DO") and "Were failed units replaced?" in read("check")
        per_hour = -math.log(0.9) / stats.gamma.ppf(0.9, 2)
        window.enter("replaced", "yes")
        assert (banner(read)[0], read("life")) == ("PASS", pytest.approx(21_000 * per_hour))
        window.enter("replaced", "no")
        window.enter("Data!K5", "100")
        assert (banner(read)[0], read("life")) == ("FAIL", pytest.approx(14_100 * per_hour))

    def test_a_name_is_not_completed_while_a_series_test_is_planned(self, window, start):
        read = start("blank/series")
        window.type("\n500\n\n90%\n90%\n")
        window.go("Data!A5")
        window.type("Fan controller\t\t1000\t2\nFan\t\t1000\t2\n")
        assert window.office.values("Plan!B5:B6") == [["Fan controller"], ["Fan"]] and "Caution" not in read("check")
        window.type("Fan controller\t\t1000\t2\n")
        assert all('"Fan controller" (rows 5 and 7)' in read(cell) for cell in ("check", "Plan!A2"))

    def test_backup_groups_stay_apart_and_other_workbooks_still_complete_names(self, window, start, tmp_path):
        start("blank/redundancy")
        window.go("Data!J5")
        window.type("pump drive\npump drive\npump\npump\n")
        assert window.office.values("Data!J5:J8") == [["pump drive"], ["pump drive"], ["pump"], ["pump"]]
        assert window.office.completes_names()
        (tmp_path / "other.xlsx").write_bytes(workbook(lambda _, sheet: sheet.write("B1", "unrelated")))
        window.open(tmp_path / "other.xlsx")
        window.type("pump drive\npump\n")
        assert window.office.values("A1:A2") == [["pump drive"], ["pump drive"]]

    def test_a_mission_in_years_against_data_in_hours(self, window, start):
        read = start("blank/weibull")
        window.type("\n5\n\n90%\n90%\n")
        window.go("Data!A5")
        window.type("1130\tF\n1520\tF\n1940\tF\n2400\tS\t14\n")
        assert read("Report!A3") == "with a caution" and "times as long as the mission time" in certificate(window)
        assert (read("Data!A2").strip(), read("Report!A7")) == ("Time (h)", "Mission time (h)")
        window.enter("time_unit", "km")
        assert (read("Data!A2").strip(), read("Report!A7")) == ("Time (km)", "Mission time (km)")

    def test_cells_pasted_from_a_web_page_can_be_edited_and_a_row_can_be_deleted(self, window, start):
        read = start("blank/passfail")
        window.type("\n90%\n90%\n")
        window.go("Data!A5")
        window.paste_web_table([("Valve", 50, 0), ("Sensor", 10, 0), ("Relay", 40, 0)])
        assert (read("verdict"), read("lcb")) == ("FAIL", pytest.approx(0.1 ** (1 / 10)))
        assert window.enter("Data!B5", "30") is None and read("Data!B5") == 30
        window.go("Data!A6")
        window.press("shift+space", "ctrl+minus")
        assert window.dismiss() is None and window.office.values("Data!A5:A7") == [["Valve"], ["Relay"], [""]]
        assert (read("check"), read("lcb")) == ("OK", pytest.approx(0.1 ** (1 / 30)))
        window.go("Data!A5")
        window.press("shift+space", "ctrl+minus")
        assert (read("check"), read("lcb")) == ("OK", pytest.approx(0.1 ** (1 / 40)))
        assert window.enter("Data!D5", "3") is None and "to the right of the table" in read("check")

    def test_measurements_on_both_sides_of_zero(self, window, start):
        read = start("blank/measurements")
        window.type("Shaft\n\n0\nmm\n90%\n95%\n")
        values = [-0.4, -0.31, -0.5, -0.22, -0.36, -0.44, -0.28, -0.39, 0]
        window.go("Data!A5")
        window.paste_text([[value] for value in values])
        distance, root = -stats.tmean(values) / stats.tstd(values), len(values) ** 0.5
        assert stats.nct.cdf(distance * root, 8, stats.norm.ppf(read("lcb")) * root) == pytest.approx(0.95)
        assert "at or below 0 mm" in read("statement") and read("lcb_passfail") == pytest.approx(0.05 ** (1 / 9))

    def test_a_sequential_test_from_its_plan_to_its_decision(self, window, start):
        read = start("blank/sequential")
        # The cells take a percentage, and afterwards an MTBF.
        window.type("Valve\nPass-fail\n97%\n90%\n\n10%\n10%\n\n90%\n")
        assert banner(read) == ("CONTINUE", "CONTINUE") and read("true_consumer_risk") <= 0.1
        window.go("Report!B7")
        window.type("MTBF\n3000\n1000\n")
        assert (read("good"), read("to_accept")) == (3000, 3460)
        window.enter("Data!A5", "1850")
        assert (banner(read)[0], read("check"), read("to_accept")) == ("CONTINUE", "OK", 5100 - 1850)
        window.enter("so_far", "5000")
        assert (banner(read)[0], read("to_accept")) == ("CONTINUE", 100)
        window.enter("so_far", "5100")
        assert (banner(read), read("check")) == (("ACCEPT", "ACCEPT"), "OK")
        window.enter("Report!B13", "Own multiples")
        window.go("'Own plan'!B5")
        window.type("2.3\t\n3.9\t\n\t3.9\n")
        assert "accepted the product at 3900 h, with 1 failure" in read("statement") and "not both within" in read(
            "check"
        )

    @pytest.mark.parametrize("kind", [kind for kind, template in TEMPLATES.items() if template.requirement])
    def test_the_verdict_the_inputs_and_the_main_chart_are_in_view(self, window, start, kind):
        start(kind)
        report = openpyxl.load_workbook(io.BytesIO(shipped(kind).to_bytes()))["Report"]
        inputs = [cell for row in report.iter_rows() for cell in row if not cell.protection.locked]
        chart = report._charts[0].anchor.to
        columns, rows = window.office.in_view()
        assert columns > chart.col and rows >= max(chart.row + 1, *(cell.row for cell in inputs))

        def pixels_down_to(row):
            heights = (report.row_dimensions[number].height for number in range(1, row + 1))
            return sum(height or report.sheet_format.defaultRowHeight for height in heights) / 0.75

        # Excel's ribbon and the taskbar leave 465 pixels.
        assert max(pixels_down_to(chart.row) + chart.rowOff / 9525, pixels_down_to(inputs[-1].row)) <= 465


class TestInGerman:
    LOCALE = "de-DE"

    def test_the_advice_works_with_a_decimal_comma(self, window, start):
        read = start("blank/series")
        window.type("\n200\n\n0,95\n90%\n")
        window.go("Data!A5")
        window.type("Welle\t30\t400\t1,5\t0\n")
        assert read("lcb") == pytest.approx(0.1 ** (1 / 30 / 2**1.5))
        assert read("statement").endswith("at least 97,32%. The requirement is 95%.")
        assert window.enter("Data!D5", "1.5") and window.enter("required", "0.9")
        window.go("Data!A6")
        window.paste_text([("Lager", 30, 400, "2.5", 0), ("Dichtung", 30, 400, "1,8", 0)])
        assert read("check").endswith('(Lager): Weibull shape (β) is the text "2.5". Type it again, as 2,5.')
        window.enter("Data!D6", "2,5")
        assert read("check") == "OK" and read("Components!B5") == "Welle"
