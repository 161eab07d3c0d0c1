"""One PC's life, in order: install, use, upgrade and uninstall in an awkward folder, then again in the usual one."""

import contextlib
import json
import re
import shutil
import zipfile

import pypdf
import pypdf.annotations
import pytest
from PIL import Image

import zfxl
from install import build
from tests.install.machine import has_tools, machine_with_installer
from tests.report.reports import filled
from tests.support import INPUTS, PUMP_IMP2B, ROOT, need_host
from zfxl.apps.shared import verification
from zfxl.formulas import CATALOGUE
from zfxl.kinds import KINDS
from zfxl.methods import cautions
from zfxl.xlsx import Book, calculate

pytestmark = pytest.mark.host(minutes=10)
EXCEL_KEY = r"HKLM\SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
INTUNE_KEY = r"HKLM\SOFTWARE\Policies\Microsoft\Windows Defender\Policy Manager"
UNINSTALL_KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\zfxl"
ONEDRIVE_KEY = r"HKCU\Software\SyncEngines\Providers\OneDrive\1"
DESKTOP_KEY = r"HKCU\Control Panel\Desktop"
POLICY_KEY = r"HKCU\Software\Policies\Microsoft\Office\16.0\Excel\Security"


@pytest.fixture(scope="module")
def pc():
    need_host(has_tools(), "Wine, NSIS, MinGW, Node.js or a virtual screen")
    with machine_with_installer() as machine:
        machine.xlstart.mkdir(parents=True)
        (machine.xlstart / "other.xlam").write_bytes(b"another add-in")
        assert machine.install() == 0
        yield machine


def shortcuts(pc):
    return sorted(path.name for path in pc.windows.prefix.rglob("*zfxl*.lnk"))


def test_what_is_installed(pc):
    assert sorted(path.name for path in pc.xlstart.iterdir()) == ["other.xlam", "zfxl.xlam"]
    for folder in ("Templates", "Templates/blank"):
        assert {path.stem for path in (pc.home / folder).glob("*.xlsx")} == set(KINDS)
    assert (pc.home / "Manual" / "index.html").exists() and shortcuts(pc).count("Calculate with zfxl.lnk") == 2
    notices = (pc.home / "Licences.txt").read_text("utf-8")
    assert all(name in notices for name in ("OpenBLAS", "GCC", "Python Software Foundation", "xlwings 0.37.8", "NSIS"))


def test_what_is_compiled_into_the_wheels_has_its_notices(pc):
    sections = re.split(r"={79}\n(.*)\n={79}\n", (pc.home / "Licences.txt").read_text("utf-8"))
    texts = dict(zip(sections[1::2], sections[2::2], strict=True))
    assert "Free Software Foundation" in texts["libiconv in lxml"]
    assert "END OF TERMS AND CONDITIONS" in texts["Standard text of LGPL-2.1-only"]
    for library, fewest in (("formualizer", 57), ("python-calamine", 30)):
        licences = re.findall(r"^\S+ \d\S+: (.*?)\.(?: |$)", texts[f"Rust crates in {library}"], re.MULTILINE)
        named = set(re.findall(r"[\w.-]+", " ".join(licences))) - {"AND", "OR", "WITH"}
        assert len(licences) >= fewest and all(len(texts[f"Standard text of {name}"]) > 500 for name in named)


def test_the_only_fonts_are_those_that_reports_embed(pc):
    fonts = [path.name for path in pc.home.rglob("*") if path.suffix in (".pfb", ".afm", ".ttf", ".otf", ".sfd")]
    assert sorted(fonts) == ["SourceSansPro-Regular.ttf", "SourceSansPro-Semibold.ttf"]


def test_the_zip_holds_the_same_and_nothing_of_xlwings_pro(pc):
    with zipfile.ZipFile(pc.dist / build.ZIP) as archive:
        names = [name.removeprefix("zfxl/") for name in archive.namelist() if not name.endswith("/")]
    assert {"zfxl.xlam", "Set up zfxl.cmd", "zfxl-runtime/xlwings32-0.37.8.dll"} <= set(names)
    assert all((pc.home / name).exists() for name in names)
    assert not [name for name in names if "xlwings/pro" in name or "xlwingslib" in name or "_PRO" in name]


def test_the_unpacked_zip_works_through_its_command_file(pc):
    with zipfile.ZipFile(pc.dist / build.ZIP) as archive:
        archive.extractall(pc.drive / "unpacked")
    command = pc.windows.path(pc.drive / "unpacked" / "zfxl" / "zfxl.cmd")
    assert pc.windows.run("cmd", "/c", command, "eval", "ZF_PLAN_N(0.9,0.95)").stdout.strip() == "29"
    assert "belongs to another copy" in pc.windows.run("cmd", "/c", command, "uninstall", "excel").stdout


def test_the_real_server_with_the_add_ins_own_command(pc):
    found = pc.inside("server")
    assert found["cases"] > 130 and found["wrong"] == []
    assert found["not available"].startswith("#N/A units, row 2: the cell contains the error #N/A")
    assert found["spill"].startswith("#VALUE! failures: the cell contains the error #SPILL!")
    assert "is a date" in found["date"] and found["check"] == f"Caution: {cautions.FLOOR.text}"
    assert found["split"] == [[pytest.approx(0.9)], [""], [pytest.approx(0.9)]]
    assert (found["version"], found["heavy"], found["after a restart"]) == (zfxl.__version__, "set()", 29)


@pytest.mark.parametrize("bits", [32, 64])
def test_errors_dates_and_arrays_in_excels_own_form_and_the_server_ends_with_its_client(pc, bits):
    found = pc.client_like_excel(bits)
    assert (found["bits"], found["omitted"], found["by reference"]) == (str(bits), "8", "29")
    assert float(found["ranges"]) == pytest.approx(0.1 ** (1 / 15))
    assert found["array"] == "3x1 0.9,,0.9"
    assert found["error"].startswith("#N/A reliability: the cell contains the error #N/A")
    assert found["error in a range"].startswith("#VALUE! units, row 2: the cell contains the error #DIV/0!")
    assert all("2000:00 is stored as days" in found[label] for label in ("duration", "short duration in a range"))
    assert not pc.inside("is_running", found["server"])


def test_the_server_ends_no_excel(pc):
    assert [pc.inside("hunts_for_excel", which) for which in ("ours", "stock with zfxl", "stock")] == [
        False,
        False,
        True,
    ]


def test_a_call_that_hangs_ends_the_server(pc):
    assert pc.inside("hang") == "com_error"


@pytest.mark.parametrize(("mode", "blocked"), [(1, True), (6, True), (2, False)])
def test_doctor_finds_a_defender_rule_set_through_intune(pc, mode, blocked):
    rules = f"be9ba2d9-53ea-4cdc-84e5-9b1eeee46550=1|D4F940AB-401B-4EFC-AADC-AD5F3C50688A={mode}"
    pc.windows.run("reg", "add", INTUNE_KEY, "/v", "ASRRules", "/d", rules, "/f")
    said = pc.python("-c", "from zfxl.apps.excel import setup; print(*setup._settings())").stdout
    pc.windows.run("reg", "delete", INTUNE_KEY, "/f")
    assert ("creating child processes" in said, "Win32" in said) == (blocked, False)


def test_xlwings_own_wrapper_generator(pc):
    vba = pc.inside("wrappers")
    assert all(f"Function {name}(" in vba for name in CATALOGUE) and "group, new_group, confidence" in vba


def test_the_libreoffice_worker_on_windows(pc):
    assert pc.inside("bridge") == [[pytest.approx(1)]]


def test_a_workbook_is_made_and_a_dropped_one_calculated(pc):
    book = pc.home / "Templates" / "мой отчёт.xlsx"
    made = pc.python("-m", "zfxl", "new", "series", book, "--from", INPUTS / "series_cp1251_semicolons.csv", "--json")
    assert json.loads(made.stdout)["lcb_imp2b"] == pytest.approx(PUMP_IMP2B)
    before = book.read_bytes()
    assert "PASS" in pc.python("-m", "zfxl.apps.desktop.drop", book).stdout
    copy = Book.open(book.with_name("мой отчёт (calculated).xlsx"))
    assert (copy.value(copy.named_cells()["lcb"]), book.read_bytes()) == (
        pytest.approx(calculate(copy).named["lcb"]),
        before,
    )


def test_the_installed_self_test_passes_on_the_installers_own_libraries(pc):
    named = json.loads(pc.python("-m", "zfxl", "calc", pc.home / "Templates" / "selftest.xlsx", "--json").stdout)
    assert (named["verdict"], named["version"]) == ("PASS", zfxl.__version__)


def test_doctor_finds_each_broken_link(pc):
    assert "No problem found" in pc.python("-m", "zfxl", "doctor").stdout
    dll = pc.home / build.RUNTIME / "xlwings32-0.37.8.dll"
    dll.unlink()
    (pc.xlstart / "zfxl.xlam").unlink()
    pc.windows.run("reg", "add", POLICY_KEY, "/v", "disablealladdins", "/t", "REG_DWORD", "/d", "1", "/f")
    said = pc.python("-m", "zfxl", "doctor", "excel", check=False)
    pc.windows.run("reg", "delete", POLICY_KEY, "/f")
    assert said.returncode == 1
    assert all(
        words in said.stdout for words in ("Antivirus", "add-in was not found at", "disables all add-ins", "Ask IT")
    )


def test_an_upgrade_waits_for_zfxl_to_be_closed_then_replaces_the_runtime(pc):
    leftover = pc.home / build.RUNTIME / "from an older version.py"
    leftover.touch()
    with pc.in_use(pc.home):
        assert (pc.install(), leftover.exists()) == (2, True)
    assert (pc.install(), leftover.exists()) == (0, False)
    assert "No problem found" in pc.python("-m", "zfxl", "doctor").stdout


def test_uninstall_leaves_the_users_files_and_other_add_ins(pc):
    mine = shutil.copy(INPUTS / "series_clean.csv", pc.home / "Templates" / "mine.csv")
    assert pc.uninstall() == 0
    left = {path.name for path in pc.home.rglob("*")}
    assert {mine.name} <= left <= {"Templates", mine.name, "мой отчёт.xlsx", "мой отчёт (calculated).xlsx"}
    assert [(path.name, path.read_bytes()) for path in pc.xlstart.iterdir()] == [("other.xlam", b"another add-in")]
    assert shortcuts(pc) == [] and pc.windows.run("reg", "query", UNINSTALL_KEY, check=False).returncode == 1


@pytest.mark.parametrize("has_excel", [False, True])
def test_the_installers_pages(pc, has_excel):
    # The usual folder from here on. Wine's shortcuts cannot hold letters outside its code page.
    pc.home = pc.profile / "AppData" / "Local" / "Programs" / "zfxl"
    if has_excel:
        pc.windows.run("reg", "add", EXCEL_KEY, "/ve", "/d", "C:\\Office\\EXCEL.EXE", "/f")
    pages = pc.installer_pages()
    pc.windows.run("reg", "delete", EXCEL_KEY, "/f", check=False)
    assert "Welcome" in pages[0] and "demonstrate reliability" in pages[0]
    assert ("Start Excel" in pages[-1], "Calculate with zfxl" in pages[-1]) == (has_excel, not has_excel)
    entry = pc.windows.run("reg", "query", UNINSTALL_KEY).stdout
    assert "The zfxl project" in entry and "zfxl.ico" in entry and (pc.home / "zfxl.ico").exists()


def test_every_shortcut_as_it_is_really_started(pc):
    links = {link.stem: link for link in pc.drive.rglob("Start Menu/Programs/zfxl/*.lnk")}
    (on_desktop,) = (pc.profile / "Desktop").glob("Calculate*zfxl*.lnk")
    assert len(links) == 12
    screen = pc.on_the_desktop("console", links["Check zfxl"])
    assert "No problem found" in screen and "The calculation server starts" in screen, screen
    assert "drag it onto this shortcut" in pc.on_the_desktop("message", links["Calculate with zfxl"])
    dropped = shutil.copy(pc.home / "Templates" / "cycles.xlsx", pc.drive / "my runs.xlsx")
    said = pc.on_the_desktop("message", on_desktop, dropped)
    assert "Caution: this is an EXAMPLE" in said and (pc.drive / "my runs (calculated).xlsx").exists()
    targets = {"templates": "Templates/blank", "examples": "Templates", "manual": "Manual/index.html"}
    for name, target in (targets | {"in the browser": "zfxl.html"}).items():
        assert pc.on_the_desktop("target", links[f"zfxl {name}"]) == pc.windows.path(pc.home / target)
        assert (pc.home / target).exists()


def test_a_table_dropped_on_the_shortcut_is_reviewed_by_keyboard(pc):
    (link,) = (pc.profile / "Desktop").glob("Import*.lnk")
    table = shutil.copy(INPUTS / "habits" / "stress_levels_pooled.csv", pc.drive / "life & heat.csv")
    with pc.keyboard(link, table) as keys:
        keys.wait_for("72 units at 3 stress levels")
        keys.press("alt+a", "w")
        keys.wait_for('Answer the question in the row "Temp C"')
        keys.press("Return", "alt+u", "Down", "Down")
        assert "left out 5" in keys.wait_for("Kept only the rows whose")
        keys.press("Return")
        keys.wait_for("Type the requirement")
        keys.type("Fan\t1000\t95\t90%\n")
        keys.wait_for("95 is not between")
        keys.type("50%\n")
        said = keys.wait_for("Wrote C:")
        keys.press("Escape")
    named = calculate(Book.open(pc.drive / "life & heat (weibull).xlsx")).named
    assert (named["product"], named["required"], named["statement"] in said) == ("Fan", 0.5, True)


def test_several_stress_levels_go_from_the_shortcut_to_a_verified_report(pc):
    def dropped(name, file):
        return pc.on_the_desktop("dialogs", pc.profile / "Desktop" / f"{name}.lnk", json.dumps([{2: None}]), file)[0]

    (link,) = (pc.profile / "Desktop").glob("Import*.lnk")
    with pc.keyboard(link, shutil.copy(INPUTS / "habits" / "stress_levels_pooled.csv", pc.drive / "oven.csv")) as keys:
        keys.wait_for("72 units at 3 stress levels")
        keys.press("Return")
        keys.wait_for("Type the requirement")
        keys.type("Fan\t500\t80%\t90%\t55\n")
        assert "under use conditions (55 °C)" in keys.wait_for("Wrote C:")
        keys.press("Escape")
    assert "oven (alt).pdf" in dropped("Create a zfxl PDF report", pc.drive / "oven (alt).xlsx")
    pdf = pc.drive / "oven (alt).pdf"
    assert verification.verify(pdf).agrees


def test_a_programme_finds_its_evidence_and_a_restricted_report_verifies(pc):
    def dropped(name, steps, file):
        return pc.on_the_desktop("dialogs", pc.profile / "Desktop" / f"{name}.lnk", json.dumps(steps), file)

    (folder := pc.drive / "Lüfter" / "tests").mkdir(parents=True)
    (folder / "life.xlsx").write_bytes(filled("weibull").to_bytes())
    book = folder.parent / "fan.xlsx"
    book.write_bytes(filled("programme", [("Life", *[None] * 13, "tests\\life.xlsx")]).to_bytes())
    assert "PASS: all requirements" in dropped("Create a zfxl PDF report", [{2: None}], book)[0]
    assert verification.verify(book.with_suffix(".pdf")).agrees
    # Drawn here, and drawn again with the installer's older libraries.
    writer = pypdf.PdfWriter(clone_from=ROOT / "tests" / "saved" / f"{zfxl.__version__}-alt.pdf")
    writer.add_annotation(1, pypdf.annotations.Text(text="Seen", rect=(5, 5, 25, 25)))
    writer.encrypt("", "owner", algorithm="AES-256")
    writer.write(folder / "locked.pdf")
    said, saved = dropped("Verify a zfxl report", [{}, {2: None}], folder / "locked.pdf")
    assert said.startswith("VERIFIED") and "on page 2" in said and "locked (redrawn).pdf" in saved
    assert verification.verify(folder / "locked (redrawn).pdf").agrees


def test_a_table_with_40_columns_is_confirmed_with_one_answer(pc):
    (link,) = (pc.profile / "Desktop").glob("Import*.lnk")
    headings = ["Значение", *(f"Feature {chr(97 + n // 26)}{chr(97 + n % 26)}x" for n in range(39))]
    rows = [[f"{25 + (7 * row + 3 * at) % 11 / 100:.2f}" for at in range(40)] for row in range(3000)]
    (pc.drive / "wide.csv").write_text("\n".join(map(",".join, [headings, *rows])), "utf-8")
    with pc.keyboard(link, pc.drive / "wide.csv") as keys:
        keys.wait_for("38 more will follow")
        keys.press("alt+u", "Down", "Down")
        keys.wait_for("Select a row of the columns")
        keys.press("alt+c", "End", "alt+u", "Home")
        assert "Answer the" not in keys.wait_for("6000 values in 3000 subgroups")
        keys.press("Escape")
    assert not list(pc.drive.glob("wide*.xlsx"))


@contextlib.contextmanager
def scaled(pc, percent):
    # Without DpiScalingVer, Wine treats every program as aware of the resolution.
    pc.windows.run("reg", "add", DESKTOP_KEY, "/v", "DpiScalingVer", "/t", "REG_DWORD", "/d", "4096", "/f")
    setting = ("reg", "add", DESKTOP_KEY, "/v", "LogPixels", "/t", "REG_DWORD", "/f", "/d")
    pc.windows.run(*setting, str(96 * percent // 100))
    try:
        yield
    finally:
        pc.windows.run(*setting, "96")
        pc.windows.run("reg", "delete", DESKTOP_KEY, "/v", "DpiScalingVer", "/f")


@pytest.mark.parametrize("percent", [100, 150])
def test_a_repair_log_is_split_cropped_and_dated_by_keyboard(pc, percent):
    (link,) = (pc.profile / "Desktop").glob("Import*.lnk")
    log = ["Maintenance, hall 2", "Machine;Date;Fault", *(f"Press {n % 2 + 1};2024-0{n}-15;Jam" for n in range(2, 8))]
    (table := pc.drive / f"log {percent}.csv").write_text("\n".join([*log, "Spare parts;ordered"]))
    with scaled(pc, percent), pc.keyboard(link, table, f"{percent} ") as keys:
        keys.wait_for("is not a date")
        assert keys.is_wholly_on_the_screen()
        keys.press("alt+s", "c")
        keys.wait_for("Choose the analysis")
        keys.press("Up")
        keys.wait_for("is not a date")
        keys.press("alt+r")
        keys.type("2:8")
        for question, date in (("when observation began", "2024-01-01"), ("when observation ended", "2024-12-31")):
            keys.wait_for(question)
            keys.press("alt+u", "Down", "Down")
            keys.wait_for("Such as 2026-03-31")
            keys.type(f"{date}\n")
        keys.wait_for("2 units: 6 failures")
        keys.press("Return")
        keys.wait_for("Type the requirement")
        assert keys.is_wholly_on_the_screen()
        keys.type("Press\t60\t90%\n")
        assert "calendar time, not operating time" in keys.wait_for("Wrote C:")
        keys.press("Escape")
    assert calculate(Book.open(pc.drive / f"log {percent} (mtbf).xlsx")).named["total_time"] == 2 * 365


def test_the_dialogs_are_drawn_at_the_screens_own_resolution(pc):
    (link,) = pc.drive.rglob("Programs/zfxl/zfxl report settings.lnk")
    seen = {}
    for percent in (150, 100):
        with scaled(pc, percent):
            seen[percent] = pc.on_the_desktop("resolution", link)
    assert [drawn["dpi"] for drawn in seen.values()] == [144, 96]
    assert seen[150]["width"] / seen[100]["width"] == pytest.approx(1.5, abs=0.2)


@pytest.mark.parametrize("name", ["old_workbook.xls", "two_lists.xlsx"])
def test_the_ribbon_buttons_command_asks_for_the_table(pc, name):
    shutil.copy(INPUTS / "habits" / name, pc.drive)
    program, *arguments = pc.inside("import_command")
    # Neither file states its time unit, and the first choice is hours.
    file_name_box, use_as = 1148, 107
    steps = [{file_name_box: f"C:\\{name}"}, {use_as: 0}, {}, {2: None}]
    seen = pc.on_the_desktop("dialogs", program, json.dumps(steps), *arguments)
    assert "the unit of its times" in seen[1] and "RESULT: no verdict yet" in seen[-1], seen
    assert (pc.drive / f"{name.partition('.')[0]} (weibull).xlsx").exists()


def test_a_report_is_made_with_the_company_and_logo_and_verified_from_the_shortcuts(pc):
    def run(name, steps, *dropped):
        link = next(pc.drive.rglob(f"{'Desktop' if dropped else 'Programs/zfxl'}/{name}.lnk"))
        return pc.on_the_desktop("dialogs", link, json.dumps(steps), *dropped)

    book, pdf = pc.drive / "lot 7 & 8.xlsx", pc.drive / "lot 7 & 8.pdf"
    book.write_bytes(filled("weibull", product="Вентилятор").to_bytes())
    Image.new("RGB", (300, 100), "navy").save(pc.drive / "logo.jpg")
    assert "were saved" in run("zfxl report settings", [{100: "Müller & Co"}, {}, {1148: "C:\\logo.jpg"}, {}])[-1]
    assert "PASS: requirement demonstrated" in run("Create a zfxl PDF report", [{2: None}], book)[0]
    first = pypdf.PdfReader(pdf).pages[0]
    assert all(words in first.extract_text() for words in ("Müller & Co", "Вентилятор")) and len(first.images) == 1
    before = pdf.read_bytes()
    asked, told = run("Create a zfxl PDF report", [{}, {2: None}], book)
    assert "already exists" in asked and "lot 7 & 8 (new).pdf" in told and pdf.read_bytes() == before
    assert run("Verify a zfxl report", [{}], pdf)[0].startswith("VERIFIED")
    assert run("Verify a zfxl report", [{}], book)[0].startswith("NOT VERIFIED")
    # Made with the installer's older numpy, and verified with this one.
    assert verification.verify(pdf).agrees
    shutil.copy(ROOT / "tests" / "saved" / "format1-series.xlsx", pc.drive / "old.xlsx")
    assert "old (upgraded).xlsx" in run("Upgrade a zfxl workbook", [{1148: "C:\\old.xlsx"}, {2: None}])[-1]
    assert "lot 7 & 8 (next lot).xlsx" in run("Start the next lot", [{1148: pc.windows.path(book)}, {2: None}])[-1]


@pytest.mark.parametrize(
    ("original", "report"),
    [
        ("C:\\on screen.xlsx", r"C:\\on screen\.pdf"),
        ("https://example.test/My%20files/on%20screen.xlsx", r"Documents\\zfxl\\My files \(\w+\)\\on screen\.pdf"),
        ("https://example.test/Team/Pumps/on screen.xlsx", r"C:\\Team - Pumps\\on screen\.pdf"),
    ],
)
def test_the_report_buttons_command_reads_and_deletes_the_copy(pc, original, report):
    (pc.drive / "Team - Pumps").mkdir(exist_ok=True)
    (pc.drive / "Team - Pumps" / "on screen.xlsx").touch()
    for name, value in (("UrlNamespace", "https://example.test/Team/"), ("MountPoint", "C:\\Team - Pumps")):
        pc.windows.run("reg", "add", ONEDRIVE_KEY, "/v", name, "/d", value, "/f")
    copy = pc.drive / "zfxl-unsaved-1.xlsx"
    copy.write_bytes(filled("cycles").to_bytes())
    *command, _ = pc.inside("import_command")
    arguments = (*command[1:], "zfxl.apps.desktop", "report-of-copy", copy, original)
    (said,) = pc.on_the_desktop("dialogs", command[0], json.dumps([{2: None}]), *arguments)
    assert re.search(report, said) and not copy.exists()


def test_the_manuals_silent_uninstall_gives_a_status_that_can_be_read(pc):
    home, script = pc.home, pc.drive / "remove.cmd"
    script.write_text(
        re.search(r"```bat\n(.*?)```", (ROOT / "docs" / "it.md").read_text(), re.DOTALL)[1], newline="\r\n"
    )

    def status():
        return pc.windows.run("cmd", "/c", pc.windows.path(script), check=False).returncode

    with pc.in_use(home):
        assert (status(), home.exists()) == (2, True)
    assert (status(), home.exists()) == (0, False)
