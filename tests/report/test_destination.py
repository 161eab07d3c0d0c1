"""Where the Create PDF report button saves, with OneDrive's registry entries simulated."""

from pathlib import Path

import pytest

from tests.problems import rejects
from tests.report.reports import filled, pages
from zfxl.apps.desktop import destination, jobs, onedrive
from zfxl.common import files

PERSONAL = "https://d.docs.live.net"
WORK = "https://firm-my.sharepoint.test/personal/ann/Documents"
TEAM = "https://firm.sharepoint.test/sites/Quality/Shared Documents"
SALES = "https://firm.sharepoint.test/sites/Sales/Shared Documents"


@pytest.fixture(autouse=True)
def pc(tmp_path, monkeypatch):
    registered = [
        {"urlnamespace": PERSONAL, "cid": "12ab", "mountpoint": "OneDrive"},
        {"urlnamespace": f"{WORK}/", "mountpoint": "OneDrive - Firm"},
        {"urlnamespace": f"{TEAM}/", "mountpoint": "Firm/Quality - Pumps", "isfolderscope": "1"},
        {"urlnamespace": f"{TEAM}/", "mountpoint": "OneDrive - Firm/Fans - Quality", "isfolderscope": "1"},
        {"urlnamespace": SALES.replace(" ", "%20"), "mountpoint": "Firm/Sales - Documents"},
    ]
    registered = [values | {"mountpoint": str(tmp_path / values["mountpoint"])} for values in registered]
    monkeypatch.setattr(onedrive, "_registered", lambda: [*registered, {"urlnamespace": TEAM}, {}])
    monkeypatch.setattr(files, "documents", lambda: tmp_path / "Documents")
    monkeypatch.chdir(tmp_path)


def synchronised(name):
    path = Path(name).absolute()
    path.parent.mkdir(parents=True, exist_ok=True)
    path.touch()
    return path


@pytest.mark.parametrize(
    ("address", "local"),
    [
        (f"{PERSONAL}/12AB/Tests/lot.xlsx", "OneDrive/Tests/lot.xlsx"),
        (f"{WORK}/Prüfung #2/lot 7.xlsx", "OneDrive - Firm/Prüfung #2/lot 7.xlsx"),
        (f"{WORK}/Pr%C3%BCfung/lot%207.xlsx", "OneDrive - Firm/Prüfung/lot 7.xlsx"),
        (f"{TEAM}/Pumps/95%25.xlsx", "Firm/Quality - Pumps/95%25.xlsx"),
        (f"{TEAM}/General/Pumps/2026/lot.xlsx", "Firm/Quality - Pumps/2026/lot.xlsx"),
        (f"{TEAM}/Fans/lot.xlsx", "OneDrive - Firm/Fans - Quality/lot.xlsx"),
        (f"{SALES}/lot.xlsx", "Firm/Sales - Documents/lot.xlsx"),
    ],
)
def test_an_address_leads_to_the_synchronised_folder_only_if_the_workbook_is_there(address, local):
    assert "did not find" in destination.of(address).reason
    workbook = synchronised(local)
    assert destination.of(address) == (workbook.parent, workbook.name, "", workbook.parent)


@pytest.mark.parametrize(
    ("address", "namesakes"),
    [
        (f"{PERSONAL}/99ff/lot.xlsx", ["OneDrive/lot.xlsx"]),
        (f"{WORK} 2/lot.xlsx", ["OneDrive - Firm/lot.xlsx", "OneDrive - Firm/ 2/lot.xlsx"]),
        (f"{TEAM}/Valves/lot.xlsx", ["Firm/Quality - Pumps/lot.xlsx"]),
        (f"{TEAM}/lot.xlsx", ["Firm/Quality - Pumps/lot.xlsx"]),
        (f"{TEAM}/Pumps/Pumps/lot.xlsx", ["Firm/Quality - Pumps/lot.xlsx", "Firm/Quality - Pumps/Pumps/lot.xlsx"]),
    ],
)
def test_another_workbook_with_the_same_name_is_not_taken_for_it(address, namesakes):
    for name in namesakes:
        synchronised(name)
    assert destination.of(address).folder.parent == files.documents() / "zfxl"


def test_a_workbook_keeps_its_folder_in_documents_however_its_address_is_spelt():
    place = destination.of(f"{TEAM}/Lot 7: A/a b.xlsx")
    assert place == destination.of(f"{TEAM.lower()}/Lot%207%3A%20A/a%20b.xlsx")
    assert place.folder.name.startswith("Lot 7_ A (") and place.name == "a b.xlsx"


class Person:
    """Has no `choose`, so a question about replacing a report fails the test."""

    def wait(self, _, job):
        return job()

    def offer(self, text, path, _):
        self.text, self.report = text, path


def press_the_button(original, product):
    person, copy = Person(), Path("zfxl-unsaved-1.xlsx")
    copy.write_bytes(filled("cycles", product=product).to_bytes())
    jobs.report_of_copy(person, copy, original)
    return person


def test_the_report_of_a_synchronised_workbook_is_beside_it():
    workbook = synchronised("Firm/Quality - Pumps/lot.xlsx")
    person = press_the_button(f"{TEAM}/Pumps/lot.xlsx", "Pump")
    assert person.report == workbook.with_suffix(".pdf") and person.text.startswith("PASS")


def test_the_next_lot_is_saved_beside_the_workbook_under_a_free_name():
    workbook, person, copy = synchronised("Firm/Quality - Pumps/lot.xlsx"), Person(), Path("zfxl-unsaved-1.xlsx")
    for name in ("lot (next lot).xlsx", "lot (next lot 2).xlsx"):
        copy.write_bytes(filled("cycles").to_bytes())
        jobs.next_lot_of_copy(person, copy, f"{TEAM}/Pumps/lot.xlsx")
        assert person.report == workbook.with_name(name) and person.report.exists() and not copy.exists()


@pytest.mark.parametrize(
    ("originals", "reason"),
    [
        ((f"{TEAM}/Seals/2026/lot.xlsx", f"{TEAM}/Valves/2026/lot.xlsx"), "did not find"),
        (("lot", "lot"), "has not been saved"),
        (("{here}/gone/2026/lot.xlsx", "{here}/lost/2026/lot.xlsx"), "cannot be written"),
    ],
)
def test_reports_in_documents_stay_apart_and_the_user_is_told_why_and_where(originals, reason):
    products = ("Seal", "Valve")
    people = list(map(press_the_button, (name.format(here=Path.cwd()) for name in originals), products))
    for person, product in zip(people, products, strict=True):
        assert person.report.name == "lot.pdf" and product in pages(person.report.read_bytes())[0]
        assert reason in person.text and str(person.report.parent) in person.text


def test_a_folder_that_cannot_be_created_is_a_clear_problem():
    synchronised("Documents/zfxl")
    with rejects("cannot_write"):
        destination.of("lot").create()
