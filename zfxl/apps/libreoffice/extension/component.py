"""What LibreOffice loads: the functions, the menu, and the job for opening, printing and saving a document."""

from __future__ import annotations

from typing import Any

import unohelper
from com.sun.star.lang import XServiceInfo
from com.sun.star.task import XJob, XJobExecutor
from zfxl_calc import boxes, bridge, dates, documents, menu
from zfxl_calc.settings import SETTINGS

SERVICE = SETTINGS["service"]
WORKER = bridge.Worker(SETTINGS["command"])


def functions(context: Any) -> Any:
    # The interface is not yet known while the extension is being registered.
    from org.zfxl import XFunctions

    class Functions(unohelper.Base, XFunctions, XServiceInfo):  # type: ignore[misc]
        def getImplementationName(self) -> str:
            return str(SERVICE)

        def getSupportedServiceNames(self) -> tuple[str, ...]:
            return (SERVICE,)

        def supportsService(self, name: str) -> bool:
            return bool(name == SERVICE)

    for name, kind in SETTINGS["functions"].items():
        setattr(Functions, name, _method(name, **kind))
    return Functions()


def _method(name: str, variadic: bool, single: bool) -> Any:
    def call(self: Any, *arguments: Any) -> Any:
        arguments = tuple(dates.marked(value) if hasattr(value, "RangeAddress") else value for value in arguments)
        rows = WORKER.answer(name, arguments[:-1] + arguments[-1] if variadic else arguments)
        return rows[0][0] if single else rows

    return call


class Documents(unohelper.Base, XJob):  # type: ignore[misc]
    def __init__(self, context: Any) -> None:
        pass

    def execute(self, arguments: Any) -> None:
        environment = {
            entry.Name: entry.Value for group in arguments if group.Name == "Environment" for entry in group.Value
        }
        document = environment.get("Model")
        if document is not None and document.supportsService("com.sun.star.sheet.SpreadsheetDocument"):
            documents.handle(environment["EventName"], document)


class Menu(unohelper.Base, XJobExecutor):  # type: ignore[misc]
    def __init__(self, context: Any) -> None:
        pass

    def trigger(self, entry: str) -> None:
        menu.choose(entry, boxes.create("frame.Desktop").CurrentComponent, WORKER)


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(functions, SERVICE, (SERVICE,))
g_ImplementationHelper.addImplementation(Documents, "org.zfxl.Documents", ("com.sun.star.task.Job",))
g_ImplementationHelper.addImplementation(Menu, "org.zfxl.Menu", ("com.sun.star.task.Job",))
