"""The add-in's VBA in pyopenvba's interpreter, with stand-ins for what that lacks: the DLL, links and the wizard."""

import datetime
import re

from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.apps.excel._engine_book import ERROR_NUMBERS
from pyopenvba.formula._calc.cells import CellError
from pyopenvba.formula._calc.nodes import Missing
from pyopenvba.formula._calc.values import Array, Reference
from pyopenvba.interpreter._objects import MemberSpec, VBAObject, member, method
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBADate, VBAErrorValue, error

from zfxl import udfs
from zfxl.apps.excel import build
from zfxl.xlsx.references import Area

FOLDERS = build.Folders("C:\\Users\\Пётр\\zfxl", "C:\\dll", "C:\\templates")
CORE = ("ZfxlFunctions", "ZfxlCalls", "ZfxlDates", "ZfxlServer", "ZfxlPaths")
EVERY = (*CORE, "ZfxlOpening", "ZfxlSearch", "ZfxlRepair", "ZfxlProtection", "ZfxlRibbon", "ZfxlWizard", "ZfxlEvents")
EVERY += ("ZfxlManual", "ZfxlPrograms", "ZfxlMessages", "ZfxlCompletion")
ADD_IN = "C:\\XLSTART\\zfxl.xlam"
YES, NO = 6, 7
#: The Excel whose cells are being calculated.
RUNNING = []
# The interpreter has no WithEvents, and cannot call a DLL or use the registry, so
# each such call becomes a procedure that reports to the test.
DECLARED = """
Public Fake As Object
Public Registry As String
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
Public Function ShellExecuteW(ByVal owner, ByVal verb, ByVal program, ByVal arguments, ByVal folder, ByVal showAs)
    ShellExecuteW = Fake.Launch(program, arguments)
End Function
Public Function GetTempPathW(ByVal capacity As Long, ByRef buffer As String) As Long
    buffer = "C:\\Temp of Пётр\\" & vbNullChar
    GetTempPathW = Len(buffer) - 1
End Function
Public Sub SaveSetting(ByVal program, ByVal section, ByVal key, ByVal value)
    Registry = value
End Sub
Public Function GetSetting(ByVal program, ByVal section, ByVal key, ByVal otherwise)
    GetSetting = Registry
End Function
Public Sub DeleteSetting(ByVal program)
    If Len(Registry) = 0 Then Err.Raise 5
    Registry = ""
End Sub
Public Function GetCurrentDirectoryW(ByVal capacity As Long, ByRef buffer As String) As Long
    buffer = "the previous folder"
End Function
Public Function SetCurrentDirectoryW(ByVal folder As String) As Long
    SetCurrentDirectoryW = Fake.Note("folder", folder)
End Function
"""


class FakeServer(VBAObject):
    """The DLL and the COM server, in front of the real zfxl.udfs."""

    def __init__(self, excel):
        self.log, self.calls, self.deaths, self.starts = [], [], 0, True
        #: The seconds that a failure takes, and the calls after which the server is lost for good.
        self.delay, self.calls_left = 0, float("inf")
        self._excel, self._now = excel, datetime.datetime(2026, 1, 1)
        self.wait(0)

    def wait(self, seconds):
        self._now += datetime.timedelta(seconds=seconds)
        self._excel.freeze_clock(self._now)

    @property
    def attempts(self):
        return [what for what, _ in self.log].count("start")

    @method
    def Note(self, what, value):
        self.log.append((what, value))
        return 1

    @method
    def Launch(self, program, arguments):
        self.log.append((program, arguments))
        return 42 if self.starts else 5

    @method
    def Activate(self, command, mode):
        self.log.append(("start" if mode == 1 else "stop", command))
        if self.starts or mode != 1:
            return 0
        self.wait(self.delay)
        return -1

    @method
    def CallUDF(self, module, name, arguments):
        self.calls_left -= 1
        if self.deaths or self.calls_left < 0:
            self.deaths = max(self.deaths - 1, 0)
            self.wait(self.delay)
            raise error(462)
        assert module == "zfxl.udfs"
        self.calls.append(from_vba(arguments))
        result = getattr(udfs, name)(*self.calls[-1])
        return as_vba_array(result) if isinstance(result, list) else result


def as_vba_array(rows):
    columns = zip(*rows, strict=True)
    return VBAArray([(0, len(rows) - 1), (0, len(rows[0]) - 1)], items=[cell for c in columns for cell in c])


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


def call_from_a_cell(excel, context, node):
    """What Excel does with a ZF_ call in a formula: it runs the add-in's own wrapper, and shows what that returns."""

    def argument(given):
        if isinstance(given, Missing):
            return MISSING
        value = context.evaluate(given)
        if isinstance(value, Reference):
            (area,) = value.areas
            cells = str(Area(area.top, area.left, area.bottom, area.right))
            return excel.workbook.vba_get("Worksheets", [area.sheet]).vba_get("Range", [cells])
        if isinstance(value, Array):
            return as_vba_array(value.rows)
        return VBAErrorValue(ERROR_NUMBERS[value.code]) if isinstance(value, CellError) else value

    answer = excel.interpreter.run(node.function.rpartition(".")[2], list(map(argument, node.args)))
    if isinstance(answer, VBAErrorValue):
        return CellError(next(code for code, number in ERROR_NUMBERS.items() if number == answer.number))
    return Array(from_vba(answer)) if isinstance(answer, VBAArray) else answer


def excel_with(*names, path=None):
    """An Excel with those modules of the add-in and one workbook, and its fake server."""
    excel = ExcelApplication()
    server, _ = FakeServer(excel), excel.open_workbook(path) if path else excel.add_workbook()
    RUNNING[:] = [excel]
    sources = build.modules(FOLDERS)
    for name in names:
        source = re.sub(r"Private Declare .*\n|WithEvents ", "", sources[name])
        if name == "ThisWorkbook":
            source = re.sub("Private (Sub |host)", r"Public \1", source)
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


def become_idle(excel, book):
    """Runs what OnTime has scheduled, as Excel does when no macro is running."""
    while book.scheduled:
        excel.run(book.scheduled.pop(0))


def stand_in(monkeypatch, owner, name, function, *parameters):
    spec = MemberSpec(name, "method", getter=function, parameters=parameters)
    monkeypatch.setitem(owner._vba_members, name.lower(), spec)


def stand_in_setting(monkeypatch, owner, name, state, attribute):
    """A property that VBA can set too. Its value is that attribute of `state`."""
    setting = MemberSpec(
        name, "property", getter=lambda _: getattr(state, attribute), setter=lambda _, v: setattr(state, attribute, v)
    )
    monkeypatch.setitem(owner._vba_members, name.lower(), setting)


def result(excel, call):
    name = f"Probe{len(excel.interpreter.modules)}"
    excel.add_module(f"Function {name}()\n{name} = {call}\nEnd Function")
    return excel.interpreter.run(name, [])


class Signature(VBAObject):
    def __init__(self, signed):
        self.signed = signed

    @member
    def IsSigned(self):
        return self.signed


class Button(VBAObject):
    @member
    def Tag(self):
        return "blank\\series"


def said(excel):
    return [str(dialog) for dialog in excel.dialogs]


def fail():
    raise error(1004)
