' The buttons of the zfxl tab.
Option Explicit
Option Private Module

Public Sub ZfxlWhichMethod(ByVal control As Object)
    Dim guide As String
{{guide}}
    ZfxlShow guide, vbInformation, "Which method do I use?"
End Sub

Public Sub ZfxlImportTable(ByVal control As Object)
    ZfxlLaunched "zfxl.apps.desktop.import_table", "Import a table into zfxl"
End Sub

Public Sub ZfxlCreateReport(ByVal control As Object)
    ZfxlHandOver ActiveWorkbook, "report", "Create a zfxl PDF report"
End Sub

Public Sub ZfxlStartNextLot(ByVal control As Object)
    ZfxlHandOver ActiveWorkbook, "next", "Start the next lot"
End Sub

Public Sub ZfxlVerifyReport(ByVal control As Object)
    ZfxlLaunched "zfxl.apps.desktop verify", "Verify a zfxl report"
End Sub

Public Sub ZfxlReportSettings(ByVal control As Object)
    ZfxlLaunched "zfxl.apps.desktop settings", "zfxl report settings"
End Sub

Public Sub ZfxlNewWorkbook(ByVal control As Object)
    Dim book As Workbook
    On Error GoTo problem
    Set book = Application.Workbooks.Add(ZfxlTemplateFolder() & "\" & control.Tag & ".xlsx")
    If ZfxlBindOnRequest(book) Then ZfxlOfferAutomatic book, True
    ZfxlDescribeFunctions
    Exit Sub
problem:
    ZfxlShow "The template could not be opened. Install zfxl again." & vbLf & vbLf & Err.Description, _
        vbExclamation, "zfxl"
End Sub

Public Sub ZfxlReconnect(ByVal control As Object)
    If Not ActiveWorkbook Is Nothing Then
        If Not ZfxlBindOnRequest(ActiveWorkbook) Then Exit Sub
        ' The formulas have just been entered on values that may themselves have been out of date.
        If Application.Calculation = xlCalculationManual Then Application.CalculateFull
        If ZfxlOfferAutomatic(ActiveWorkbook, True) Then ZfxlShow "zfxl is connected to this workbook.", vbInformation, "zfxl"
    ElseIf ZfxlReconnected() Then
        ZfxlShow "zfxl is connected. In Protected View, press Enable Editing to use it.", vbInformation, "zfxl"
    End If
End Sub

Public Sub ZfxlExplain(ByVal control As Object)
    ' With no server, calculating the cell would only cost its saved result.
    If Not ZfxlReconnected() Then Exit Sub
    On Error GoTo problem
    ZfxlShow Explanation(ActiveCell), vbInformation, "Why this error?"
    Exit Sub
problem:
    Set ZfxlCautions = Nothing
    ZfxlShow "Select the cell that shows the error, and try again.", vbInformation, "Why this error?"
End Sub

' Calculates the cell again, and listens for a refusal or a caution.
Private Function Explanation(ByVal cell As Range) As String
    Dim cautions As New Collection, caution As Variant
    ZfxlFirstReason = ""
    Set ZfxlCautions = cautions
    If cell.HasArray Then
        cell.CurrentArray.Calculate
    Else
        cell.Calculate
    End If
    Set ZfxlCautions = Nothing
    If Len(ZfxlFirstReason) > 0 Then
        Explanation = ZfxlFirstReason
    ElseIf cautions.Count > 0 Then
        Explanation = "The inputs of this cell are valid."
        For Each caution In cautions
            Explanation = Explanation & vbLf & vbLf & caution
        Next caution
    ElseIf IsError(cell.Value2) Then
        Explanation = "No zfxl function in this cell rejected its input, so the error comes from another cell or " & _
            "function. In a template, read the Check line under the verdict."
    Else
        Explanation = "This cell has no error. In a template, the Check line under the verdict explains any problem."
    End If
End Function
