' AutoComplete turns "pump" into "pump drive" as it is typed, which joins rows that belong apart. The setting is
' Excel's own, so it is off only while a template is the active workbook.
Option Explicit
Option Private Module

Private Const APP_KEY As String = "zfxl"
Private Const SECTION As String = "Excel"
Private Const SWITCHED_OFF As String = "AutoCompleteSwitchedOff"

Private shouldBeOff As Boolean
Private isSwitchedOff As Boolean

' Nothing stands for no workbook, or for one that is being left.
Public Sub ZfxlSuitCompletionTo(ByVal book As Object)
    shouldBeOff = IsATemplate(book)
    ZfxlApplyCompletion
End Sub

' Changing a setting may cancel a copy that is waiting to be pasted, so the change waits for a later event.
Public Sub ZfxlApplyCompletion()
    If shouldBeOff = isSwitchedOff Then Exit Sub
    If Application.CutCopyMode <> 0 Then Exit Sub
    If Not shouldBeOff Then
        ZfxlRestoreCompletion
    ElseIf Application.EnableAutoComplete Then
        SaveSetting APP_KEY, SECTION, SWITCHED_OFF, "1"
        isSwitchedOff = True
        Application.EnableAutoComplete = False
    End If
End Sub

' The note in the registry outlasts a crash and a reset of VBA.
Public Sub ZfxlRestoreCompletion()
    Dim isNoted As Boolean
    isNoted = Len(GetSetting(APP_KEY, SECTION, SWITCHED_OFF, "")) > 0
    If isSwitchedOff Or isNoted Then Application.EnableAutoComplete = True
    isSwitchedOff = False
    If isNoted Then DeleteSetting APP_KEY
End Sub

Private Function IsATemplate(ByVal book As Object) As Boolean
    On Error GoTo another
    If Not book Is Nothing Then IsATemplate = Len(book.CustomDocumentProperties("zfxl template").Value) > 0
another:
End Function
