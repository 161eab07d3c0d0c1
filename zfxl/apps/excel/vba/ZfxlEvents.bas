' Work that waits until Excel has finished opening a workbook, or running a macro. ThisWorkbook schedules it by name.
Option Explicit
Option Private Module

Private Const MOST_ATTEMPTS As Long = 3

' A workbook for which Excel is not ready is tried again at the next event.
Public Sub ZfxlAfterOpening()
    Dim entry As Variant
    On Error Resume Next
    For Each entry In ThisWorkbook.TakeOpened()
        If Not Handled(entry(0)) And entry(1) + 1 < MOST_ATTEMPTS Then ThisWorkbook.Queue entry(0), entry(1) + 1
    Next entry
    ZfxlSuitCompletionTo ActiveWorkbook
    ZfxlDescribeFunctions
End Sub

' Many macros switch to manual calculation while they work, and have switched back by now.
Public Sub ZfxlAfterEditing()
    On Error Resume Next
    ZfxlOfferAutomatic ActiveWorkbook
End Sub

Private Function Handled(ByVal book As Workbook) As Boolean
    On Error GoTo notReady
    ZfxlBindOpened book
    ZfxlOfferAutomatic book
    Handled = True
notReady:
End Function
