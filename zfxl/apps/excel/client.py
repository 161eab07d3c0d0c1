"""Reaches the server exactly as the VBA does, through xlwings's DLL. `zfxl doctor` tests the chain with it."""

import contextlib
import ctypes
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

_START, _STOP = 1, -1


class _Variant(ctypes.Structure):
    _fields_ = (("type", ctypes.c_ushort * 4), ("pointer", ctypes.c_void_p), ("record", ctypes.c_void_p))


class Server:
    _dll: ctypes.CDLL
    _folder: Path
    command: str
    _starts = 0

    def __init__(self, dll: Path, python_folder: Path, command: str) -> None:
        if sys.platform != "win32":
            raise OSError("xlwings's server runs only on Windows")
        self._dll, self._folder, self.command = ctypes.WinDLL(str(dll)), python_folder, command

    def start(self) -> None:
        com = import_module("pythoncom")
        self._starts += 1
        with contextlib.chdir(self._folder):
            address = self._activate(_START)
        self._dispatch = com.ObjectFromAddress(address, com.IID_IDispatch)
        self._invoke_method = com.DISPATCH_METHOD

    def stop(self) -> None:
        self._dispatch = None
        self._activate(_STOP)

    def invoke(self, method: str, *arguments: object) -> Any:
        return self._dispatch.Invoke(self._dispatch.GetIDsOfNames(method), 0, self._invoke_method, True, *arguments)

    def call(self, name: str, arguments: Sequence[object]) -> Any:
        return self.invoke("CallUDF", "zfxl.udfs", name, tuple(arguments))

    def _activate(self, mode: int) -> int:
        result = _Variant()
        if self._dll.XLPyDLLActivateAuto(ctypes.byref(result), f"{self.command} {self._starts}".encode(), mode):
            raise OSError(" ".join(ctypes.wstring_at(result.pointer).split()))
        return int(result.pointer or 0)
