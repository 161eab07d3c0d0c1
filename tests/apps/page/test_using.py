"""The page as a person uses it: in a real window, by keyboard, and through the system's file dialog."""

import base64
import contextlib
import re
import time

import pytest

from install.page import node
from tests.analyses.test_programme import FAN_MET
from tests.apps.page.workbooks import BLANK, TRIALS, trials, typed
from tests.report.reports import filled, pages
from tests.report.test_programme import SPRING, is_verified, programme
from tests.screen import wait_until
from tests.support import ROOT
from zfxl.formulas import reference_cases
from zfxl.kinds import PURPOSES

pytestmark = [
    pytest.mark.host(minutes=3),
    pytest.mark.parametrize("visitor", ["chromium-server", "firefox-disk"], indirect=True),
]
EXAMPLES = ROOT / "workbooks"
_FOCUSED = """
const focused = document.activeElement;
return focused === document.body ? "" : (focused.labels?.[0] ?? focused).innerText;
"""


def tab_to(visitor, words, key="Tab"):
    for _ in range(40):
        if (before := visitor.run(_FOCUSED)).startswith(words):
            return
        visitor.xdotool("key", key)
        wait_until(lambda: visitor.run(_FOCUSED) != before, 2)
    pytest.fail(f"the keyboard does not reach {words}")


def choose_in_the_dialog(visitor, path):
    tab_to(visitor, "Choose files", "shift+Tab")
    window = visitor.xdotool("getactivewindow")
    visitor.xdotool("key", "space")
    assert wait_until(lambda: visitor.xdotool("getactivewindow") not in ("", window))
    time.sleep(1)
    visitor.xdotool("key", "ctrl+l")
    visitor.xdotool("type", str(path))
    # The dialog's Open button does nothing while it is completing the name.
    for _ in range(10):
        time.sleep(0.5)
        visitor.xdotool("key", "alt+o")
        if wait_until(lambda: visitor.xdotool("getactivewindow") == window, 3):
            break
    return visitor.when(f'document.querySelector("main").innerText.includes("{path.name}")') and visitor.answer()


def accessibility_faults(visitor):
    axe = (node.modules() / "axe-core" / "axe.min.js").read_text("utf-8")
    script = """
    for (const folded of document.querySelectorAll("#view details")) folded.open = true;
    return window.axe.run().then(({ violations, passes }) =>
      passes.length > 20 && violations.map((fault) => `${fault.id}: ${fault.nodes[0].html}`));
    """
    return visitor.run(script if visitor.run("return 'axe' in window") else f"{axe}\n{script}")


def test_it_appears_and_takes_a_file_before_python_has_started(visitor, saved):
    path = saved("early.xlsx", trials())
    visitor.browser.go(visitor.address)
    visitor.offer(path)
    assert visitor.text("#step").startswith("Starting") and visitor.shows("#bar") and visitor.shows("#templates")
    visitor.photograph("starting")
    assert "90.06%" in visitor.answer() and "Your data stay on this PC" in visitor.text("#choosing")
    assert visitor.run('return document.querySelectorAll("input[type=file], [role=status]").length') == 2


def test_the_three_jobs_by_keyboard(visitor, saved):
    visitor.run("document.querySelector('nav a').focus()")
    tab_to(visitor, "Pass/fail trials")
    visitor.xdotool("key", "Return")
    blank = visitor.download("passfail.xlsx")
    visitor.photograph("template")

    status = choose_in_the_dialog(visitor, saved("lot.xlsx", typed(blank, product="Valve", **TRIALS)))
    assert status.startswith("PASS requirement demonstrated") and "90.06%" in status
    tab_to(visitor, "Company name")
    visitor.xdotool("type", "Acme Valves")
    tab_to(visitor, "Save PDF report", "shift+Tab")
    visitor.xdotool("key", "Return")
    pdf = visitor.download("lot.pdf")
    visitor.photograph("verdict")
    assert "Acme Valves" in pages(pdf)[0] and "zfxl.html" in pages(pdf)[-1] and is_verified(pdf)

    assert choose_in_the_dialog(visitor, saved("sent.pdf", pdf)).startswith("VERIFIED sent.pdf agrees")
    tab_to(visitor, "Save redrawn copy")
    visitor.xdotool("key", "space")
    assert pages(visitor.download("sent (redrawn).pdf")) == pages(pdf)
    visitor.photograph("verified")
    assert accessibility_faults(visitor) == []


def test_every_reference_case(visitor):
    visitor.click("#selftest")
    count = len(reference_cases.load())
    assert f"PASS every check agrees {count} of {count} checks" in visitor.answer()
    assert set(re.findall(r"ZF_\w+", visitor.text("td"))) == {case.fn for case in reference_cases.load()}
    visitor.photograph("selftest")
    record = visitor.save("zfxl self-test.pdf")
    assert is_verified(record) and f"/{visitor.browser.version.partition('.')[0]}." in pages(record)[0]


def test_every_blank_template(visitor):
    for kind in PURPOSES:
        visitor.click(f"[data-template={kind}]")
        assert visitor.download(f"{kind}.xlsx") == (BLANK / f"{kind}.xlsx").read_bytes()
        # Chromium ignores more than ten downloads in a second.
        time.sleep(0.15)


def test_a_file_can_be_dropped(visitor):
    drop = """
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.from(atob(arguments[0]), (c) => c.charCodeAt(0))], "dropped.xlsx"));
    return document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    """
    assert visitor.run(drop, base64.b64encode(trials(failures=[1])).decode()) is False
    assert visitor.when('document.getElementById("outcome").innerText.includes("dropped.xlsx")').startswith("FAIL")


def test_accessibility(visitor, saved):
    files = [
        saved("fan.xlsx", filled("weibull", product="Cooling fan")),
        EXAMPLES / "programme.xlsx",
        saved("wrong.xlsx", trials(failures=[23])),
    ]
    for path in (
        *files,
        saved("all.xlsx", programme(FAN_MET, SPRING)),
        saved("spring.xlsx", (EXAMPLES / "measurements.xlsx").read_bytes()),
    ):
        visitor.choose(path)
        visitor.photograph(path.stem)
        assert accessibility_faults(visitor) == [], path.name


@contextlib.contextmanager
def narrow(visitor):
    """Chromium imitates a phone. Firefox is zoomed to 400%, as for a reader with poor sight."""
    if visitor.name == "chromium":
        visitor.browser.resize(360, 620)
    while visitor.run("return innerWidth") > 360:
        before = visitor.run("return innerWidth")
        visitor.xdotool("key", "ctrl+equal")
        assert wait_until(lambda: visitor.run("return innerWidth") < before)  # noqa: B023
    try:
        yield
    finally:
        if visitor.name == "chromium":
            visitor.browser.resize(0, 0)
        visitor.xdotool("key", "ctrl+0")


def test_it_fits_a_phone(visitor):
    with narrow(visitor):
        for kind in ("series", "system", "programme", "characteristics"):
            visitor.choose(EXAMPLES / f"{kind}.xlsx")
            visitor.photograph(f"phone-{kind}")
            assert accessibility_faults(visitor) == []
            assert visitor.run("return document.documentElement.scrollWidth <= Math.min(innerWidth, 360)")


def test_cancelling_and_the_time_limit_end_only_the_worker(visitor, saved):
    visitor.click("#selftest")
    visitor.when('document.getElementById("step").textContent.includes("reference cases")')
    visitor.xdotool("key", "Escape")
    assert visitor.when('document.getElementById("cancel").hidden') == "Cancelled."
    visitor.when_idle()
    hurry = (
        "window.unhurried = setTimeout; window.setTimeout = (work, wait) => unhurried(work, wait === 60000 ? 1 : wait)"
    )
    visitor.run(hurry)
    assert "limit of 60 seconds" in visitor.choose(EXAMPLES / "compare.xlsx")
    visitor.run("window.setTimeout = unhurried")
    assert visitor.choose(saved("next.xlsx", trials())).startswith("PASS")


def test_the_policy_stops_a_request_from_the_page_or_from_a_worker(visitor):
    """The server is the test's own."""
    attempt = """
    const ask = (address) => fetch(address, { mode: "no-cors" }).then(() => "sent", () => "stopped");
    const code = `(${ask})("${arguments[0]}/asked").then(postMessage)`;
    const worker = new Worker(`data:text/javascript,${encodeURIComponent(code)}`);
    const inWorker = new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
    return Promise.all([inWorker, ask(`${arguments[0]}/asked`)]);
    """
    assert visitor.run(attempt, visitor.server) == ["stopped", "stopped"] and "/asked" not in visitor.asked


def test_the_notices(visitor):
    visitor.click("#licences summary")
    notices = wait_until(lambda: visitor.text("#licence-text"))
    packages = (
        "pyodide 314",
        "numpy 2",
        "reportlab 5",
        "pypdf 7",
        "@stdlib/math-base-special-betainc",
        "fast-png",
        "@noble",
    )
    assert all(name in notices for name in (*packages, "Mozilla Public License", "Open Font License", "Boost"))


def test_a_page_that_cannot_start_says_so(visitor, built, saved):
    page = built.read_bytes()
    for name, data in {"cut.html": page[:9_000_000], "blocked.html": page.replace(b" 'wasm-unsafe-eval'", b"")}.items():
        visitor.browser.go(saved(name, data).as_uri())
        assert "zfxl could not start" in visitor.answer()
