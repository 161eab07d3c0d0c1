"""The add-in's VBA in pyopenvba's interpreter, with stand-ins for what that lacks: the DLL, links and the wizard."""

import datetime
import re

from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import EMPTY, VBAArray, VBADate, VBAErrorValue, error

from zfxl import udfs
from zfxl.hosts.excel import build

FOLDERS = build.Folders("C:\\Users\\Пётр\\zfxl", "C:\\dll", "C:\\templates")
CORE = ("ZfxlFunctions", "ZfxlCalls", "ZfxlServer", "ZfxlPaths")
# The interpreter has no WithEvents, and cannot call a DLL, so
# each Declare becomes a procedure that reports to the test.
DECLARED = """
Public Fake As Object
Public Sub UseFake(ByVal given As Object)
    Set Fake = given
End Sub
Public Function XLPyDLLActivateAuto(ByRef result As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
    XLPyDLLActivateAuto = Fake.Activate(commandLine, mode)
    If XLPyDLLActivateAuto = 0 Then Set result = Fake Else result = "Python exited."
End Function
Public Function LoadLibraryW(ByVal fileName As String) As Long
    LoadLibraryW = Fake.Note("load", fileName)
End Function
Public Function GetCurrentDirectoryW(ByVal capacity As Long, ByRef buffer As String) As Long
    buffer = "the previous folder"
End Function
Public Function SetCurrentDirectoryW(ByVal folder As String) As Long
    SetCurrentDirectoryW = Fake.Note("folder", folder)
End Function
"""


class FakeServer(VBAObject):
    """The DLL and the COM server, in front of the real zfxl.udfs."""

    def __init__(self):
        self.log, self.calls, self.deaths, self.starts = [], [], 0, True

    @method
    def Note(self, what, value):
        self.log.append((what, value))
        return 1

    @method
    def Activate(self, command, mode):
        self.log.append(("start" if mode == 1 else "stop", command))
        return 0 if self.starts else -1

    @method
    def CallUDF(self, module, name, arguments):
        if self.deaths:
            self.deaths -= 1
            raise error(462)
        assert module == "zfxl.udfs"
        self.calls.append(from_vba(arguments))
        result = getattr(udfs, name)(*self.calls[-1])
        if not isinstance(result, list):
            return result
        columns = zip(*result, strict=True)
        return VBAArray([(0, len(result) - 1), (0, len(result[0]) - 1)], items=[cell for c in columns for cell in c])


def from_vba(value):
    """As COM delivers it."""
    if isinstance(value, VBAArray):
        items, height = list(map(from_vba, value.items)), value.bounds[0][1] - value.bounds[0][0] + 1
        return items if value.dimensions == 1 else [items[row::height] for row in range(height)]
    if isinstance(value, VBAErrorValue):
        return -2146828288 + value.number
    if isinstance(value, VBADate):
        return datetime.datetime(2026, 1, 1)
    return None if value is EMPTY else value


def excel_with(*names):
    """An Excel with an empty workbook and those modules of the add-in, and its fake server."""
    excel, server = ExcelApplication(), FakeServer()
    excel.add_workbook()
    sources = build.modules(FOLDERS)
    for name in names:
        source = re.sub(r"Private Declare .*\n|WithEvents ", "", sources[name])
        excel.add_module(
            re.sub(r"StrPtr\((\w+)\)", r"\1", source),
            name=name,
            kind="document" if name == "ThisWorkbook" else "standard",
        )
    excel.add_module(DECLARED, name="Declared")
    excel.interpreter.run("UseFake", [server])
    return excel, server


def run(excel, *lines):
    name = f"Step{len(excel.interpreter.modules)}"
    excel.add_module("\n".join([f"Sub {name}()", *lines, "End Sub"]), name=f"Of{name}")
    excel.run(name)
