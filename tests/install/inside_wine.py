"""Runs in the installed Windows Python, and prints what it found as JSON."""

import datetime
import io
import json
import os
import re
import signal
import sys
import time
from pathlib import Path
from types import SimpleNamespace

MISSING, NOT_AVAILABLE, SPILL = -2147352572, -2146826246, -2146826243


def as_the_vba_would():
    """A client for the server, from the paths and the command that the installed add-in holds."""
    from pyopenvba.apps.excel import ExcelApplication

    from zfxl.apps.excel import setup
    from zfxl.apps.excel.client import Server

    excel = ExcelApplication()
    excel.add_workbook()
    excel.add_module(setup._module(setup.installed_path(), "ZfxlPaths"))
    source = setup._module(setup.installed_path(), "ZfxlServer")
    command = re.search(r'SERVER_COMMAND As String = "(.*)"', source)[1].replace('""', '"')
    dll = Path(excel.run("ZfxlDllFolder"), re.search(r'Lib "(xlwings64[^"]*)"', source)[1])
    return Server(dll, Path(excel.run("ZfxlPythonFolder")), command)


def vba_texts(bits):
    """The DLL's name and the server's command, as the installed add-in holds them."""
    from zfxl.apps.excel import setup

    source = setup._module(setup.installed_path(), "ZfxlServer")
    return [re.search(rf'Lib "(xlwings{bits}[^"]*)"', source)[1], as_the_vba_would().command + " 1"]


def import_command():
    """What the installed add-in's button starts."""
    from zfxl.apps.excel import setup

    programs, ribbon = (setup._module(setup.installed_path(), name) for name in ("ZfxlPrograms", "ZfxlRibbon"))
    options = re.search('PYTHON_OPTIONS As String = "(.*)"', programs)[1]
    module = re.search('ZfxlLaunched "(.*?)", "Import', ribbon)[1]
    return [str(as_the_vba_would()._folder / "pythonw.exe"), *options.split(), "-m", module]


def is_running(pid):
    import win32api
    import win32con
    import win32event

    try:
        process = win32api.OpenProcess(win32con.SYNCHRONIZE, False, int(pid))
    except win32api.error:
        return False
    return win32event.WaitForSingleObject(process, 60_000) != win32event.WAIT_OBJECT_0


def hunts_for_excel(which):
    """Whether the server, ending by itself, runs xlwings's search for Excel processes to end. It is only noted."""
    client, mark = as_the_vba_would(), Path(os.environ["TEMP"], f"hunted-{which}")
    if which != "ours":
        imports = "xlwings, zfxl.udfs" if which == "stock with zfxl" else "xlwings"
        client.command = f""".\\pythonw.exe -I -c "import {imports}; xlwings.serve('$(CLSID)')" """
    client.start()
    client.invoke("Exec", f"import xlwings; xlwings._xlwindows.Apps.cleanup = lambda: open({str(mark)!r}, 'w').close()")
    pid = client.invoke("Var", client.invoke("Eval", "__import__('os').getpid()"))
    client.invoke("Exec", "import win32api; win32api.PostQuitMessage()")
    assert not is_running(pid)
    return mark.exists()


def hang():
    """What a call that never returns comes to, under a short limit."""
    os.environ["ZFXL_TIMEOUT"] = "20"
    client = as_the_vba_would()
    client.start()
    assert client.call("ZF_PLAN_N", (0.9, 0.95)) == 29
    client.invoke(
        "Exec", "import zfxl.methods.plans as p; p.units_needed = lambda *_, **__: __import__('time').sleep(900)"
    )
    try:
        return client.call("ZF_PLAN_N", (0.9, 0.95))
    except Exception as error:
        return type(error).__name__


def variant(value):
    """As Excel sends it: a range as a 2-D array of variants, and an omission as VT_ERROR.

    pywin32 can send no other VT_ERROR, so an error cell goes as the integer that the server would make of it.
    """
    import pythoncom
    from win32com.client import VARIANT

    if value == MISSING:
        return VARIANT(pythoncom.VT_ERROR, value)
    return tuple(tuple(map(variant, row)) for row in value) if isinstance(value, list) else value


def server():
    from zfxl.formulas import CATALOGUE, reference_cases

    def call(name, *arguments):
        return client.call(name, list(map(variant, arguments)))

    def inside(expression):
        return client.invoke("Var", client.invoke("Eval", expression))

    client, found = as_the_vba_would(), {"wrong": []}
    client.start()
    cases = reference_cases.load()
    for case in cases:
        columns = case.cells()
        omitted = [MISSING if cell is None else cell for cell in columns]
        omitted += [MISSING] * (len(CATALOGUE[case.fn].arguments) - len(columns))
        shapes = [columns, omitted]
        has_a_block = any(isinstance(value, list) and len(value[0]) > 1 for value in columns)
        # Laid on its side, a table's messages name columns.
        if not has_a_block and not str(case.expect).startswith("row "):
            shapes.append(
                [[[cell for (cell,) in value]] if isinstance(value, list) else [[value]] for value in columns]
            )
        found["wrong"] += [case.fn for shape in shapes if not case.holds(call(case.fn, *shape))]
    found["cases"] = len(cases)
    found["not available"] = call("ZF_LCB_LFG", [[5.0], [NOT_AVAILABLE]], [[9.0], [NOT_AVAILABLE]], 1.0, 1.0, 0.9)
    found["spill"] = call("ZF_PLAN_N", 0.9, 0.9, SPILL)
    found["date"] = call("ZF_LCB_LFG", 5.0, datetime.datetime(2026, 8, 1, tzinfo=datetime.UTC), 1.0, 1.0, 0.9)
    found["split"] = call("ZF_SPLIT_IMP2B", [[5.0], [None], [5.0]], 9.0, 1.0, 1.0, 0.81)
    found["check"] = call("ZF_CHECK", "ZF_PLAN_N", 0.9, 0.95, MISSING, 0.7)
    found["version"] = call("ZF_VERSION")
    found["heavy"] = inside("str({'pandas', 'scipy.stats', 'formualizer'} & set(__import__('sys').modules))")
    first = inside("__import__('os').getpid()")
    os.kill(first, signal.SIGTERM)
    assert not is_running(first)
    try:
        found["after a kill"] = call("ZF_PLAN_N", 0.9, 0.95)
    except Exception:
        client.stop()
        client.start()
        found["after a restart"] = call("ZF_PLAN_N", 0.9, 0.95)
    client.stop()
    return found


def wrappers():
    import xlwings.udfs

    from zfxl import udfs

    vba = io.StringIO()
    xlwings.udfs.generate_vba_wrapper("zfxl.udfs", udfs, vba, SimpleNamespace(Name="Book.xlsm"))
    return vba.getvalue()


def bridge():
    """LibreOffice's side of the pipes, on Windows."""
    import runpy

    from zfxl.apps.libreoffice import build

    inside = Path(build.__file__).with_name("extension") / "pythonpath" / "zfxl_calc" / "bridge.py"
    return runpy.run_path(str(inside))["Worker"](build.worker_command()).answer("ZF_LIFE", (1.0, 1.0, 1.0, 0.1, 0.9))


def first_answer(stock):
    """Seconds from starting a server to its first answer: ours, or a stock one with pandas and scipy.stats."""
    client = as_the_vba_would()
    if stock == "stock":
        client.command = """.\\pythonw.exe -I -c "import pandas, scipy.stats, xlwings; xlwings.serve('$(CLSID)')" """
    start = time.perf_counter()
    client.start()
    assert client.call("ZF_PLAN_N", (0.9, 0.95)) == 29
    seconds = time.perf_counter() - start
    client.stop()
    return seconds


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](*sys.argv[2:])))
