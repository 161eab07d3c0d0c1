"""From a table to a workbook by questions, and the workbook's record of it."""

import hashlib
import io
import json
import os
import pty
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import INPUTS, PUMP_IMP2B, lines
from zfxl.importing import Options
from zfxl.importing.opening.sources import open_source
from zfxl.importing.opening.text_files import TextFile
from zfxl.importing.review_screen import proposal
from zfxl.importing.review_screen.review import Review
from zfxl.xlsx import Book, calculate
from zfxl.xlsx.sheet import FORMULA

STRESSED = INPUTS / "habits" / "stress_levels_pooled.csv"
#: Enter goes to the question about the time unit, 1 is hours, and Enter accepts the screen.
IN_HOURS = ("", "1", "")


@pytest.fixture
def typing(zfxl_command, monkeypatch):
    def importing(table, *typed, options=()):
        monkeypatch.setattr(sys, "stdin", io.StringIO("".join(f"{line}\n" for line in typed)))
        return zfxl_command("import", shutil.copy(table, "my table.csv"), *options)

    return importing


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("series_clean.csv", "series"),
        ("series_utf16_reordered.txt", "series"),
        ("redundancy_clean.csv", "redundancy"),
        ("lifedata_clean.csv", "weibull"),
        ("habits/one_row_per_trial.csv", "passfail"),
        ("habits/time_heading_unknown.csv", "weibull"),
        ("habits/no_headings.csv", "weibull"),
        ("habits/failures_only.csv", "weibull"),
        ("habits/two_lists.xlsx", "weibull"),
        ("habits/inspection_intervals.csv", "weibull"),
        ("../../workbooks/cycles.xlsx", "cycles"),
        ("../../workbooks/passfail.xlsx", "passfail"),
        ("../../workbooks/series.xlsx", "series"),
        ("../../workbooks/accelerated.xlsx", "accelerated"),
        ("../../workbooks/measurements.xlsx", "measurements"),
        ("../../workbooks/sequential.xlsx", "sequential"),
    ],
)
def test_the_template_that_is_proposed(name, kind):
    assert proposal.propose(open_source(INPUTS / name), Options()) == kind


def review_of(text):
    return Review(TextFile(Path("t.csv"), text.replace(" / ", "\n").encode()))


def choose(review, title, label):
    line = next(line for line in review.screen().lines if line.title == title)
    review.choose(line, next(choice for choice in line.choices if choice.label.startswith(label)))
    return review.screen()


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("Data / 3.03 / 3.08 / 3.17 / 3.12 / 3.19", "measurements"),
        ("Diameter / 3 / 8 / 17", "measurements"),
        ("Data / 30 / 80 / 170 / 12 / 319", None),
        ("Time,Reading / 1.5,9.1 / 2.5,9.4 / 4,9.2", None),
        ("Part,Force (N),Result / 1,10.02,PASS / 2,9.98,PASS / 3,10.01,FAIL", None),
    ],
)
def test_a_template_is_proposed_only_on_evidence(text, kind):
    screen = review_of(text).screen()
    assert screen.kind == kind and bool(screen.obstacle) == (kind is None)


def test_a_column_that_varies_must_be_answered_and_the_summary_follows_every_change():
    review = review_of("Subgroup,Value,Left,Operator / 1,24.989,25.021,A / 2,25.007,25.024,B / 3,24.997,24.982,A")
    review.choose_template("measurements")
    screen = review.screen()
    assert [line.title for line in screen.lines if line.blocks] == ["Left", "Operator"]
    assert 'row "Left"' in screen.obstacle and screen.summary == "3 values, from 24.989 to 25.007."
    assert choose(review, "Left", "Measured value").summary == "6 values in 3 subgroups, from 24.982 to 25.024."
    screen = choose(review, "Operator", "Analyse only the rows where the value is B")
    assert screen.summary.startswith("2 values") and not screen.obstacle
    assert choose(review, "Value", "Not used").summary.startswith("1 value, from 25.024")
    assert choose(review, "Operator", "Not used").summary.startswith("3 values")


def test_one_answer_confirms_the_plain_columns_but_none_that_may_mix_or_repeat_units():
    rows = [f"{300 + n},F,2026-01-0{n + 1},{n * n}.5,{'ab'[n % 2]}" for n in range(4)]
    review = review_of(" / ".join(["Hours,Status,Date,Mass,Rig", *rows]))
    screen = choose(review, "Date", "Not used, and neither")
    assert [line.title for line in screen.lines if line.blocks] == ["Rig"]
    assert choose(review, "Rig", "Not used: pool").flags == "--ignore Date --ignore Mass --ignore Rig"


def test_an_answer_can_be_changed():
    review = review_of("Hours,Censored / 310,0 / 480,0 / 650,1")
    assert "marked Question" in review.screen().obstacle and review.screen().table is None
    assert "2 failures and 1 suspension" in choose(review, "Question", '"0" means that the unit failed').summary
    screen = choose(review, "Question", '"0" means that the unit did not')
    assert "1 failure and 2 suspensions" in screen.summary and not screen.obstacle
    assert review_of("Hours,Status,Entry age / 310,F,10 / 480,S,20").screen().lines[2].blocks


def test_a_change_does_not_open_or_parse_the_file_again(monkeypatch):
    review = review_of("Value,Left / 1.5,2 / 2.5,7 / 4,3")
    review.screen()
    monkeypatch.setattr("zfxl.importing.opening.code_pages.decode", None)
    assert choose(review, "Left", "Measured value").summary.startswith("6 values")


def test_the_preview_writes_nothing_and_its_options_do_the_same_in_a_script(zfxl_command):
    Path("t.csv").write_text("Hours,Status,Rig\n310,F,a\n480,F,b\n650,S,a\n")
    assert "Answer needed" in zfxl_command("import", "t.csv", "--preview")[1] and len(list(Path().iterdir())) == 1
    assert not json.loads(zfxl_command("import", "t.csv", "--preview", "--json")[1])["ready"]
    status, out, _ = zfxl_command("import", "t.csv", "--preview", "--json", "--ignore", "Rig")
    seen = json.loads(out)
    assert (status, seen["template"], seen["ready"], seen["options"]) == (0, "weibull", True, "--ignore Rig")
    for more, expected in (((), 1), (("--ignore-rest",), 0), (seen["options"].split(), 0)):
        assert zfxl_command("new", "weibull", "a.xlsx", "--force", "--from", "t.csv", *more)[0] == expected


def test_the_limits_and_a_typed_cut_off_date_reach_the_workbook(typing, tmp_path_factory):
    folder = tmp_path_factory.mktemp("tables")
    (folder / "a.csv").write_text("Value,LSL\n25.1,24.965\n25.2,24.965\n25.15,24.965\n")
    assert "at or above 24.965" in typing(folder / "a.csv", "", *[""] * 4, "90%", "90%", "")[1]
    (folder / "b.csv").write_text("Installed,Failure date\n2024-01-01,2024-01-21\n2024-01-01,\n")
    assert "from 20 to 40 days" in typing(folder / "b.csv", "", "2", "2024-02-10", "", *[""] * 4)[2]


def test_the_requirement_is_asked_and_a_slip_asked_again(typing):
    slips = ("Pump", "200", "95", "90%", "", "1.000", "95%", "")
    status, out, err = typing(INPUTS / "series_clean.csv", *IN_HOURS, *slips, "", "200", "", "")
    assert (status, out.partition("\n")[0]) == (0, "PASS: requirement demonstrated")
    assert "Required reliability: 95 is not between" in err and "1.000 is ambiguous" in err
    named = calculate(Book.open(Path("my table (series).xlsx"))).named
    assert (named["lcb"], named["product"], named["required"]) == (pytest.approx(PUMP_IMP2B), "Pump", 0.95)


def test_nothing_comes_from_the_example_and_no_file_is_replaced(typing):
    for name in ("my table (series).xlsx", "my table (series 2).xlsx"):
        assert typing(INPUTS / "series_clean.csv", *IN_HOURS, *[""] * 4)[1].startswith("TO DO")
        named = calculate(Book.open(Path(name))).named
        assert [named[name] for name in ("mission_time", "required", "confidence")] == [None] * 3
    assert Path("my table.csv").read_bytes() == (INPUTS / "series_clean.csv").read_bytes()


def test_stopping_writes_nothing(typing):
    assert typing(STRESSED, "", "77", "q", options=("--template", "weibull"))[0] == 1
    assert os.listdir() == ["my table.csv"]  # noqa: PTH208


def test_the_workbook_records_its_source(typing):
    offered = next(line for line in Review(open_source(STRESSED), "weibull").screen().lines if line.blocks).choices
    number = 1 + [choice.label[-3:] for choice in offered].index(" 85")
    assert (
        "Answer needed"
        in typing(STRESSED, "", number, "", "", "1000", "90%", "90%", options=("--template", "weibull"))[2]
    )
    book = Book.open(Path("my table (weibull).xlsx"))
    record = " ".join(str(cell) for row in lines(book, "Source") for cell in row)
    wanted = (
        "my table.csv",
        'times from "Hours"',
        "left out 5",
        '--where "Temp C=85"',
        hashlib.sha256(STRESSED.read_bytes()).hexdigest(),
    )
    assert all(words in record for words in wanted)
    assert "Imported from my table.csv, only the rows with Temp C = 85." in str(lines(book, "Certificate"))


def test_a_doubt_reaches_the_check_line_as_text(zfxl_command):
    rows = (INPUTS / "series_clean.csv").read_text().splitlines()
    Path("=t.csv").write_text("\n".join([rows[0] + ",=A1&B1", *(f"{row},{n}.5" for n, row in enumerate(rows[1:]))]))
    status, out, _ = zfxl_command("new", "series", "a.xlsx", "--from", "=t.csv", "--json")
    named = json.loads(out)
    assert (status, named["verdict"], named["lcb"]) == (0, "PASS", pytest.approx(PUMP_IMP2B))
    assert named["check"].startswith('Caution: in the imported file, the column "=A1&B1" was not used')
    assert not list(Book.open(Path("a.xlsx")).sheets["Source"].data.iter(FORMULA))
    out = zfxl_command("new", "series", "b.xlsx", "--from", "=t.csv", "--json", "--ignore", "F")[1]
    assert json.loads(out)["check"] == "OK"


def test_new_asks_at_a_terminal(tmp_path):
    person, terminal = pty.openpty()
    os.write(person, b"3\n")
    command = [sys.executable, "-m", "zfxl", "new", "weibull", tmp_path / "a.xlsx", "--from", STRESSED]
    subprocess.run(command, stdin=terminal, stderr=terminal, stdout=subprocess.DEVNULL, check=True, timeout=120)
    assert b'3. Analyse only the rows where the value is 125  (--where "Temp C=125")' in os.read(person, 10_000)
    assert "Temp C = 125" in str(lines(Book.open(tmp_path / "a.xlsx"), "Source"))
