"""Follows the tutorial of the test programme by keyboard. `look` is called at each stage that has a picture."""

import re

from tests.manual_pages import cells, sections

STEPS = list(sections("tutorial.md").values())


def rows_of(step):
    return [cells(line) for line in STEPS[step - 1].splitlines() if line.startswith("|")][2:]


def new_from_template(window, path, position):
    window.press("alt+z", "t")
    window.expect("New from a template")
    window.press(*["Down"] * position)
    window.answer("New from a template", "Return")
    save_as(window, "Save the new workbook", path)
    window.follow(path.name)


def save_as(window, title, path):
    window.expect(title)
    window.press("ctrl+a")
    window.type(f"{path}\n")


def create_report(window, path):
    """Returns what the message box says."""
    window.press("alt+z", "r")
    save_as(window, "Save the PDF report", path)
    return read_the_box(window)


def read_the_box(window):
    window.expect("zfxl")
    said = " ".join(window.office.texts_in_front())
    window.answer("zfxl", "Return")
    return said


def follow(window, folder, look=lambda _: None):
    """Returns what is said of the plan and of the final report."""
    new_from_template(window, folder / "breakdown.xlsx", 4)
    window.type("\n3\n\nkV\n99%\n95%\n")
    window.save()
    window.close()

    new_from_template(window, folder / "fan.xlsx", 0)
    (_, product), (_, customer), (_, failure) = rows_of(1)
    window.type(f"{product}\n")
    window.enter("customer", customer)
    window.enter("failure_definition", failure)
    window.press("ctrl+Next", "ctrl+Next")
    window.type("".join("\t".join(row).rstrip() + "\n" for row in rows_of(2)))
    window.enter("Data!O7", "breakdown.xlsx")
    look("programme")
    about_the_plan = create_report(window, folder / "fan plan.pdf")

    window.enter("approved_plan", re.search(r"Plan fingerprint: (.+?)\.", about_the_plan)[1])
    window.go("Data!L5")
    window.type("".join("\t".join(row) + "\n" for row in rows_of(5)))
    window.open(folder / "breakdown.xlsx")
    window.go("Data!A5")
    window.type("".join(f"{value}\n" for value in STEPS[4].split("`")[-2].split()))
    window.save()
    window.close()
    return about_the_plan, create_report(window, folder / "fan.pdf")
