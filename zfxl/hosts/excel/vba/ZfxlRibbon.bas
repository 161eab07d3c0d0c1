' The buttons of the zfxl tab.
Option Explicit
Option Private Module

Public Sub ZfxlNewWorkbook(ByVal control As Object)
    Dim book As Workbook
    On Error GoTo problem
    Set book = Application.Workbooks.Add(ZfxlTemplateFolder() & "\" & control.Tag & ".xlsx")
    ZfxlRepairWorkbook book
    ZfxlDescribeFunctions
    Exit Sub
problem:
    MsgBox "The template could not be opened. Install zfxl again." & vbLf & vbLf & Err.Description, vbExclamation, "zfxl"
End Sub

Public Sub ZfxlExplain(ByVal control As Object)
    On Error GoTo problem
    MsgBox Explanation(ActiveCell), vbInformation, "Why this error?"
    Exit Sub
problem:
    MsgBox "Select the cell that shows the error, and try again.", vbInformation, "Why this error?"
End Sub

' Calculates the cell again, and listens for a refusal.
Private Function Explanation(ByVal cell As Range) As String
    ZfxlLastReason = ""
    If cell.HasArray Then
        cell.CurrentArray.Calculate
    Else
        cell.Calculate
    End If
    If Len(ZfxlLastReason) > 0 Then
        Explanation = ZfxlLastReason
    ElseIf IsError(cell.Value2) Then
        Explanation = "No zfxl function in this cell refused its input, so the error comes from another cell or " & _
            "function. In a template, read the Check line under the verdict."
    Else
        Explanation = "This cell holds no error. In a template, the Check line under the verdict says what is wrong."
    End If
End Function
