"""Follows the tutorials by keyboard, and saves their pictures in docs/pictures."""

import shutil
import subprocess

from tests.apps.libreoffice import tutorial as programme
from tests.apps.libreoffice.office import installed_profile
from tests.apps.libreoffice.window import calc_window
from tests.report.reports import filled, report_of
from tests.screen import WIDTH, wait_until
from tests.support import ROOT, tutorial

PICTURES = ROOT / "docs" / "pictures"
# The sheet, without the window's toolbars.
TOP = 125


def shrink(source, name, *options):
    subprocess.run(["convert", source, *options, "-strip", "-colors", "128", PICTURES / f"{name}.png"], check=True)


def pages(pdf, name, count, resolution):
    subprocess.run(["pdftoppm", "-r", str(resolution), "-l", str(count), "-png", pdf, pdf.with_name(name)], check=True)
    shrink(pdf.with_name(f"{name}-*.png"), name, "-bordercolor", "gray", "-border", "1", "+append")


def main():
    steps = tutorial()
    with installed_profile() as profile, calc_window(profile) as window:
        shot, pdf = profile.folder / "shot.png", profile.folder / "fan.pdf"

        def picture(name, height, width=WIDTH - 60):
            window.screenshot(shot)
            shrink(shot, name, "-crop", f"{width}x{height}+0+{TOP}", "+repage")

        window.open(shutil.copy(ROOT / "workbooks" / "blank" / "series.xlsx", profile.folder / "fan.xlsx"))
        picture("blank", 456)
        window.type("Fan F-200\n500\n\n95%\n90%\n")
        window.press("ctrl+Next", "ctrl+Next", "ctrl+Next")
        window.type("".join("\t".join(row) + "\n" for row in steps.rows))
        picture("data", 260)
        window.press("ctrl+Next", "ctrl+Next")
        picture("plan", 340, 720)
        for column, values in (("B", steps.plan), ("E", [0, 0, 0])):
            window.go(f"Data!{column}5")
            window.type("".join(f"{value}\n" for value in values))
        window.press("ctrl+Prior", "ctrl+Prior", "ctrl+Prior")
        picture("report", 456)
        window.press("ctrl+Next")
        window.type("Example Works\nTR-0042\nF-200-01\n2026-07\nRS-12, issue B\n2 to 27 February 2026\n")
        window.press("alt+z", "r")
        assert wait_until(lambda: window.dialog() == "Save the PDF report")
        window.press("Return")
        assert wait_until(lambda: window.dialog() == "zfxl")
        pages(pdf, "certificate", 1, 80)
        identified = {"product": "Example bearing", "report_number": "TR-0043", "company": "Example Works"}
        pdf.write_bytes(report_of(filled("weibull", **identified)).pdf)
        pages(pdf, "pdf", 2, 72)
        window.press("Return")
        window.open(shutil.copy(ROOT / "workbooks" / "system.xlsx", profile.folder / "system.xlsx"))
        picture("diagram", 456)
        (folder := profile.folder / "programme").mkdir()
        programme.follow(window, folder, lambda name: picture(name, 260))
        pages(folder / "fan.pdf", "programme-report", 1, 80)


if __name__ == "__main__":
    main()
