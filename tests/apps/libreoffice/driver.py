"""Drives a running LibreOffice for `office.Office`, one JSON line for each command. Runs in the system's Python."""

import json
import sys
import time


def main(pipe):
    import uno
    from com.sun.star.beans import PropertyValue
    from com.sun.star.connection import NoConnectException

    def properties(**values):
        return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())

    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    for _ in range(600):
        try:
            context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
            break
        except NoConnectException:
            time.sleep(0.1)
    create = context.ServiceManager.createInstance
    desktop = create("com.sun.star.frame.Desktop")

    class Commands:
        def __init__(self):
            self.documents = []

        @property
        def document(self):
            return self.documents[-1]

        def open(self, url, hidden=True):
            self.documents.append(desktop.loadComponentFromURL(url, "_blank", 0, properties(Hidden=hidden)))

        def close(self):
            self.documents.pop().close(True)

        def in_view(self):
            """How many columns and rows the window shows."""
            area = self.document.CurrentController.VisibleRange
            return [area.EndColumn + 1, area.EndRow + 1]

        def is_protected(self, sheet):
            return self.document.Sheets.getByName(sheet).isProtected()

        def unprotect(self, sheet):
            self.document.Sheets.getByName(sheet).unprotect("")

        def sheets(self):
            return list(self.document.Sheets.ElementNames)

        def is_automatic(self):
            return self.document.isAutomaticCalculationEnabled()

        def completes_names(self):
            return create("com.sun.star.sheet.GlobalSheetSettings").DoAutoComplete

        def follow(self):
            """Goes on with the document that a command has opened."""
            self.documents.append(desktop.CurrentComponent)

        def print_to(self, url):
            self.document.print(properties(FileName=url, Wait=True))

        def texts_in_front(self):
            """Of the message box, as a screen reader would find them."""

            def texts(item):
                context = item.AccessibleContext
                yield getattr(context, "Text", "") or context.AccessibleName
                for index in range(context.AccessibleChildCount):
                    yield from texts(context.getAccessibleChild(index))

            return list(texts(create("com.sun.star.awt.Toolkit").ActiveTopWindow))

        def visible_columns(self):
            """Of the pane that scrolls, from 0. The last may be cut off."""
            controller = self.document.CurrentController
            area = controller.getByIndex(controller.Count - 1).getVisibleRange()
            return area.StartColumn, area.EndColumn

        def set_paper(self, width, height):
            for style in self.document.StyleFamilies.getByName("PageStyles"):
                style.Width, style.Height = (height, width) if style.IsLandscape else (width, height)

        def save(self, url=None, kind="Calc MS Excel 2007 XML"):
            if url:
                self.document.storeAsURL(url, properties(FilterName=kind))
            else:
                self.document.store()

        def export(self, url, kind):
            self.document.storeToURL(url, properties(FilterName=kind))

        def modified(self):
            return self.document.isModified()

        def at(self, reference):
            if self.document.NamedRanges.hasByName(reference):
                return self.document.NamedRanges.getByName(reference).ReferredCells
            sheet, _, cells = reference.rpartition("!")
            return (self.document.Sheets.getByName(sheet) if sheet else self.document.Sheets[0]).getCellRangeByName(
                cells
            )

        def type(self, reference, value, row=1):
            area = self.at(reference).RangeAddress
            cell = self.document.Sheets[area.Sheet].getCellByPosition(area.StartColumn, area.StartRow + row - 1)
            cell.setDataArray((("" if value is None else value,),))

        def insert_row(self, reference, row):
            area = self.at(reference).RangeAddress
            self.document.Sheets[area.Sheet].Rows.insertByIndex(area.StartRow + row - 1, 1)

        def delete_row(self, reference, row):
            area = self.at(reference).RangeAddress
            self.document.Sheets[area.Sheet].Rows.removeByIndex(area.StartRow + row - 1, 1)

        def enter(self, reference, typed):
            """As a user types it, in the locale's own notation."""
            self.at(reference).FormulaLocal = typed

        def formula(self, reference):
            return self.at(reference).Formula

        def values(self, reference):
            """Rows of values; an error is its text, such as #NUM!."""
            area = self.at(reference)
            return [
                [area.getCellByPosition(x, y).String if value is None else value for x, value in enumerate(row)]
                for y, row in enumerate(area.DataArray)
            ]

        def timed(self, reference, value):
            """Seconds to bring every cell up to date after an edit."""
            start = time.perf_counter()
            self.type(reference, value)
            self.document.calculate()
            return time.perf_counter() - start

        def wizard(self, name):
            for description in create("com.sun.star.sheet.FunctionDescriptions"):
                entry = {item.Name: item.Value for item in description}
                if entry["Name"] == name:
                    return [entry["Description"], [[a.Name, a.Description, a.IsOptional] for a in entry["Arguments"]]]
            return None

        def quit(self):
            desktop.terminate()

    commands = Commands()
    for line in sys.stdin:
        name, arguments = json.loads(line)
        try:
            reply = {"value": getattr(commands, name)(*arguments)}
        except Exception as error:
            reply = {"error": repr(error)}
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
