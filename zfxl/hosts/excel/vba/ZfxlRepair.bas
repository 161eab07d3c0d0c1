' Binds an opened workbook's ZF_ formulas to this PC's copy of the add-in.
Option Explicit
Option Private Module

Public Sub ZfxlRepairWorkbook(ByVal book As Workbook)
    Dim found As New Collection, sheet As Worksheet, cell As Variant
    Dim wasSaved As Boolean, hadEvents As Boolean, calculationMode As Long
    If book.IsAddin Then Exit Sub
    wasSaved = book.Saved
    ' One sheet or cell that cannot be changed must not stop the rest.
    On Error Resume Next
    RepairLinks book
    RebindNames book
    For Each sheet In book.Worksheets
        FindCalls sheet, found
    Next sheet
    If found.Count > 0 Then
        hadEvents = Application.EnableEvents
        calculationMode = Application.Calculation
        Application.EnableEvents = False
        Application.Calculation = xlCalculationManual
        For Each cell In found
            EnterAgain cell
        Next cell
        Application.Calculation = calculationMode
        Application.EnableEvents = hadEvents
    End If
    If book.Saved <> wasSaved Then book.Saved = wasSaved
End Sub

Private Sub RepairLinks(ByVal book As Workbook)
    Dim links As Variant, link As Variant, lowerLink As String
    links = book.LinkSources(xlExcelLinks)
    If Not IsArray(links) Then Exit Sub
    For Each link In links
        lowerLink = LCase$(link)
        If Right$("\" & Replace(lowerLink, "/", "\"), 10) = "\zfxl.xlam" And lowerLink <> LCase$(ThisWorkbook.FullName) Then
            book.ChangeLink CStr(link), ThisWorkbook.FullName, xlLinkTypeExcelLinks
        End If
    Next link
End Sub

Private Sub RebindNames(ByVal book As Workbook)
    Dim definedName As Object
    For Each definedName In book.Names
        If CallsZfxl(definedName.RefersTo) Then definedName.RefersTo = Bare(definedName.RefersTo)
    Next definedName
End Sub

' SpecialCells raises an error on a sheet without formulas, and that ends the search of that sheet.
Private Sub FindCalls(ByVal sheet As Worksheet, ByVal found As Collection)
    Dim area As Range, formulas As Variant, r As Long, c As Long
    For Each area In sheet.UsedRange.SpecialCells(xlCellTypeFormulas).Areas
        formulas = area.Formula
        If IsArray(formulas) Then
            For r = 1 To UBound(formulas, 1)
                For c = 1 To UBound(formulas, 2)
                    If CallsZfxl(formulas(r, c)) Then found.Add area.Cells(r, c)
                Next c
            Next r
        ElseIf CallsZfxl(formulas) Then
            found.Add area
        End If
    Next area
End Sub

' Late-bound, because Excel before dynamic arrays has no Formula2.
Private Sub EnterAgain(ByVal cell As Object)
    ' In a cell formatted as Text the formula would become text.
    If cell.NumberFormat = "@" Then Exit Sub
    If cell.HasArray Then
        If cell.Address = cell.CurrentArray.Cells(1, 1).Address Then cell.CurrentArray.FormulaArray = Bare(cell.FormulaArray)
    ElseIf HasFormula2(cell) Then
        cell.Formula2 = Bare(cell.Formula2)
    Else
        cell.Formula = Bare(cell.Formula)
    End If
End Sub

Private Function HasFormula2(ByVal cell As Object) As Boolean
    On Error Resume Next
    HasFormula2 = Len(cell.Formula2) > 0
End Function

Private Function CallsZfxl(ByVal formula As String) As Boolean
    Dim pieces As Variant, i As Long, functionName As Variant
    If InStr(1, formula, "ZF_", vbTextCompare) = 0 Then Exit Function
    ' Every other piece lies inside quotes.
    pieces = Split(formula, """")
    For i = 0 To UBound(pieces) Step 2
        For Each functionName In Split({{names}})
            If InStr(1, pieces(i), functionName & "(", vbTextCompare) > 0 Then CallsZfxl = True: Exit Function
        Next functionName
    Next i
End Function

' Without the prefixes that Excel gives an unknown function, and that older LibreOffice saves.
Private Function Bare(ByVal formula As String) As String
    Bare = Replace(Replace(formula, "_xludf.ZF_", "ZF_", 1, -1, vbTextCompare), "{{uno_prefix}}ZF_", "ZF_", 1, -1, vbTextCompare)
End Function
