"""The manual says what the product does."""

import dataclasses
import doctest
import re
import shlex

import pytest

import zfxl
from install import manual, reference
from tests.analyses.cases import columns_of
from tests.manual_pages import cells, in_one_line, sections, text_of
from tests.report.reports import report_of
from tests.support import ROOT, lines, shipped, tutorial, type_into
from zfxl import templates
from zfxl.kinds import KINDS, NOT_DONE, PURPOSES
from zfxl.xlsx import Book, apply_setting, calculate, evaluate
from zfxl.xlsx.references import address

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def bold(text):
    return set(re.findall(r"\*\*(.+?)\*\*", in_one_line(text)))


def as_typed(cell):
    if cell.endswith("%"):
        return float(cell[:-1]) / 100
    return float(cell) if cell[0].isdigit() else cell


class Reader:
    """Follows the manual in a blank template, and finds each cell by the label that is on the screen."""

    def __init__(self, kind):
        self.book = Book.open(ROOT / "workbooks" / "blank" / f"{kind}.xlsx")
        self.columns = columns_of(kind)

    def texts(self, *sheets):
        sheets = sheets or set(self.book.sheets) - {"Curves", "Workings"}
        return {in_one_line(str(value)) for sheet in sheets for row in lines(self.book, sheet) for value in row}

    def labels(self):
        return self.texts() | set(self.book.sheets)

    def fill_in(self, label, value):
        def label_of(name):
            sheet, area = self.book.locate(name)
            beside = sheet.cells.get((area.top, 1))
            return None if beside is None or sheet.name == "Workings" else self.book.value_of(beside)

        names = [name for name in self.book.named_cells() if label_of(name) == label]
        assert names, f"no input is labelled {label}"
        apply_setting(self.book, names[0], value)

    def type_rows(self, headings, rows):
        on_screen = [in_one_line(heading) for heading in lines(self.book, "Data")[1]]
        assert [heading for heading in on_screen if heading in headings] == headings
        for number, row in enumerate(rows, 1):
            for heading, cell in zip(headings, row, strict=True):
                if cell:
                    name = self.columns[on_screen.index(heading)].name
                    type_into(self.book, name, number, as_typed(cell))

    def type_profile(self, rows):
        sheet, area = self.book.locate("_lists")
        for down, row in enumerate(rows, 1):
            for across, cell in enumerate(row):
                apply_setting(self.book, f"{sheet.name}!{address(area.top + down, area.left + across)}", cell)

    def follow(self, text):
        """Types every table and list of values. Each quotation must be on a sheet by the time that it is reached."""
        for block in text.strip().split("\n\n"):
            if block.startswith("|"):
                headings, _, *rows = map(cells, block.splitlines())
                if headings == ["Input", "Value"]:
                    for label, value in rows:
                        self.fill_in(label, value)
                elif headings[0] == "Time, or share of the time":
                    self.type_profile(rows)
                else:
                    self.type_rows(headings, rows)
            elif listed := re.search(r"\*\*(.+)\*\*, one in each row: `(.+)`", in_one_line(block)):
                self.type_rows([listed[1]], [[value] for value in listed[2].split()])
            elif block.startswith(">"):
                named, quoted = calculate(self.book).named, in_one_line(block.replace(">", ""))
                assert any(quoted in text for text in self.texts()), (quoted, named["statement"], named["check"])
        return calculate(self.book).named


def test_the_function_reference_is_what_its_examples_give():
    """Cure: python install/run.py install.refresh"""
    assert reference.PAGE.read_text("utf-8") == reference.page()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for target, _, anchor in (link.partition("#") for link in re.findall(r"\]\(([^)]+)\)", page.read_text("utf-8"))):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            assert anchor in map(manual.anchor, re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.M))


def test_the_readmes_first_command_takes_a_table_to_a_verdict(zfxl_command):
    command, shown = re.findall(r"```\n(.*?)```", PAGES[0].read_text("utf-8"), re.S)[:2]
    words = shlex.split(command.removeprefix("python install/run.py zfxl "))
    status, out, _ = zfxl_command(*(ROOT / word if "/" in word else word for word in words))
    assert status == 0 and "--from" in words and out.startswith(shown)
    assert re.fullmatch(r"verdict +PASS\nstatement .*\ncheck +OK\n", shown)


def test_the_quoted_refusal():
    formula, said = re.search(r"`(=ZF_CHECK.*)` gives `(.*)`", text_of("cells.md")).groups()
    assert evaluate(formula) == [[said]]


@pytest.mark.parametrize("kind", templates.TEMPLATES)
def test_named_cells_are_listed_and_none_is_ever_lost(kind):
    text = sections("templates.md")["Named cells"]
    own = " ".join(re.findall(rf"^\| (?:Every template|`{kind}`).*", text, re.M))
    columns = {column.name for column in columns_of(kind)}
    assert set(re.findall(r"`(\w+)`", own)) | {kind} == {*shipped(kind).named_cells(), *columns, kind}


@pytest.mark.parametrize("kind", sorted(KINDS.keys() & sections("templates.md", "###").keys()))
def test_the_notes_on_a_template_use_its_labels(kind):
    notes = sections("templates.md", "###")[kind].partition("\n## ")[0]
    assert bold(notes) <= {label.removesuffix(" (h)") for label in Reader(kind).labels()}


def test_the_tutorial(tmp_path):
    steps, fan, voltage = list(sections("tutorial.md").values()), Reader("programme"), Reader("measurements")

    def report():
        calculate(voltage.book)
        (tmp_path / "breakdown.xlsx").write_bytes(voltage.book.to_bytes())
        return report_of(fan.book, folder=tmp_path)

    fan.follow(steps[0] + steps[1])
    assert [row[-2] for row in lines(fan.book, "Data")[-3:]] == ["38", "29", "299"] and "38, 29 and 299" in steps[1]
    voltage.follow(steps[2])
    type_into(fan.book, "evidence", 3, "breakdown.xlsx")
    named = fan.follow(steps[3])
    assert named["approved_plan"] in report().outcome[1] and named["approved_plan"].startswith(
        f"{named['plan_fingerprint']} + "
    )
    assert report().outcome[0].startswith("TEST PLAN") and not report().findings.cautions
    assert fan.follow(steps[4])["check"] == "OK" and "95.02% and 90.18%" in steps[4]
    voltage.type_rows(["Measured value (kV)"], [[value] for value in steps[4].split("`")[-2].split()])
    final = report()
    assert (final.findings.verdict, final.findings.check, final.warnings) == ("PASS", "OK", [])
    assert [row[-2] for row in final.findings.tables["summary"].rows][:2] == ["95.02%", "90.18%"]
    commands = {"New from Template", "Create PDF report", "Create PDF Report", "Verify a zfxl report"}
    assert bold(text_of("tutorial.md")) <= fan.labels() | commands | set(KINDS.values())


def test_the_tutorial_of_a_series_system():
    steps, reader = tutorial(), Reader("series")
    before, after = text_of("series.md").split("## 5.")
    assert reader.follow(before)["verdict"] == "CHECK INPUT"
    plan = lines(reader.book, "Plan")
    assert [row[plan[2].index("Sample size needed")] for row in plan[3:]] == steps.plan
    assert plan[1][0].endswith(f"total cost of {steps.cost}.")
    assert "type `{}`, `{}` and `{}`".format(*steps.plan) in after
    reader.type_rows(["Units tested", "Failures"], [[str(units), "0"] for units in steps.plan])
    named = reader.follow(after)
    assert (named["verdict"], named["statement"], named["check"]) == ("PASS", steps.statement, "OK")
    lower = next(row[1] for row in lines(reader.book, "Robustness") if row[0] == "All shapes at their lower limit")
    assert f"would be {lower[:5]}%" in steps.text
    assert bold(steps.text) <= reader.labels() | {
        KINDS["series"],
        "New from Template",
        "Create PDF report",
        "Create PDF Report",
    }
    assert list(reader.book.sheets).index("Data") == 3 and "Ctrl+Page Down three times" in steps.text


@pytest.mark.parametrize("title", sections("jobs.md"))
def test_a_recipe_gives_the_result_that_it_quotes(title):
    recipe = sections("jobs.md")[title]
    reader = Reader(re.search(r"`(\w+)`\s+template", recipe)[1])
    if "(series.md)" in recipe:
        reader.follow(sections("series.md")["2. State the requirement"])
    statement = reader.follow(recipe)["statement"]
    assert re.search(r"\d", statement) and statement in in_one_line(recipe.replace(">", ""))
    assert bold(recipe) <= reader.labels()


def test_the_costs_of_the_four_series_bounds():
    names, _, durations, shapes, _, quantities, costs = zip(*tutorial().rows, strict=True)
    numbers = {"test_time": durations, "shape": shapes, "quantity": quantities, "cost": costs}
    table = {"component": names} | {name: list(map(float, values)) for name, values in numbers.items()}
    stated = re.findall(r"^\| (LFG|IMP-\w+) \|.* (\d+) \|$", text_of("index.md"), re.M)
    assert len(stated) == 4
    for method, cost in stated:
        found = zfxl.analyse("series", table, mission_time=500, required=0.95, confidence=0.9, method=method)
        assert f"total cost of {cost}." in found.notes["plan"]


def test_the_python_examples_run():
    failed, attempted = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False, encoding="utf-8")
    assert attempted and not failed


def test_every_field_of_the_findings_is_described():
    first_cells = " ".join(re.findall(r"^\| (`.*?) \|", sections("python.md")["Findings"], re.M))
    fields = {field.name for field in dataclasses.fields(zfxl.Findings) if not field.name.startswith("_")}
    assert set(re.findall(r"`(\w+)`", first_cells)) == fields | {"check"}


def test_the_installed_manual_shows_its_pictures(tmp_path):
    manual.write(tmp_path / "Manual")
    pictures = re.findall(r'<img src="([^"]+)"', (tmp_path / "Manual" / "series.html").read_text("utf-8"))
    assert len(pictures) >= 5 and all((tmp_path / "Manual" / picture).exists() for picture in pictures)


def test_the_guide_asks_what_the_tab_asks():
    text = " ".join(re.sub(r"\[([^]]*)\]\([^)]*\)", r"\1", text_of("index.md")).split())
    assert NOT_DONE in text and all(f"{each.question} | `{kind}`" in text for kind, each in PURPOSES.items())
