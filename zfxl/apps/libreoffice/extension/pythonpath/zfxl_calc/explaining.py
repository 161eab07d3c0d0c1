"""Why this error? It calculates the selected cell again, and asks ZF_CHECK about each call that the cell makes."""

from __future__ import annotations

from typing import Any

from . import bridge, documents, jobs

_REFUSED = "Refused: "


def explanation(document: Any, worker: bridge.Worker) -> str:
    selection = document.CurrentSelection
    if not hasattr(selection, "RangeAddress"):
        return "Select the cell that shows the error, and try again."
    cell = selection.getCellByPosition(0, 0)
    with worker.listening() as calls:
        documents.calculate_again(document, cell)
    checks = [worker.answer("ZF_CHECK", (name, *arguments))[0][0] for name, arguments in calls]
    if not all(isinstance(check, str) for check in checks):
        return jobs.NO_ANSWER
    if refusals := [check for check in checks if check.startswith(_REFUSED)]:
        return str(refusals[0][len(_REFUSED) :])
    if cautions := list(dict.fromkeys(check for check in checks if check != "OK")):
        return "\n\n".join(["The inputs of this cell are valid.", *cautions])
    if cell.getError():
        return (
            "No zfxl function in this cell rejected its input, so the error comes from another cell or function. In a "
            "template, read the Check line under the verdict."
        )
    return "This cell has no error. In a template, the Check line under the verdict explains any problem."
