' Finds out how a workbook uses zfxl, without changing it. Excel's own searches are of no use here: Find replaces the
' search that the user or a macro has under way, and SpecialCells is unreliable on a protected sheet.
Option Explicit
Option Private Module

Private Const MOST_CELLS_AT_ONCE As Long = 20000

' The workbook's links to any copy of the add-in, this one included.
Public Function ZfxlLinks(ByVal book As Workbook) As Collection
    Dim links As Variant, link As Variant
    Set ZfxlLinks = New Collection
    links = book.LinkSources(xlExcelLinks)
    If Not IsArray(links) Then Exit Function
    For Each link In links
        If Right$("\" & Replace(LCase$(link), "/", "\"), 10) = "\zfxl.xlam" Or ZfxlIsThisAddIn(link) Then
            ZfxlLinks.Add CStr(link)
        End If
    Next link
End Function

Public Function ZfxlIsThisAddIn(ByVal link As String) As Boolean
    ZfxlIsThisAddIn = LCase$(link) = LCase$(ThisWorkbook.FullName)
End Function

Public Function ZfxlIsBound(ByVal book As Workbook) As Boolean
    Dim links As Collection
    Set links = ZfxlLinks(book)
    If links.Count = 1 Then ZfxlIsBound = ZfxlIsThisAddIn(links(1))
End Function

Public Function ZfxlIsUsedIn(ByVal book As Workbook) As Boolean
    Dim sheet As Worksheet, definedName As Object
    ZfxlIsUsedIn = True
    For Each sheet In book.Worksheets
        If ZfxlHasACall(sheet) Then Exit Function
    Next sheet
    For Each definedName In book.Names
        If ZfxlIsCalledIn(definedName.RefersTo) Then Exit Function
    Next definedName
    ZfxlIsUsedIn = False
End Function

Public Function ZfxlHasACall(ByVal sheet As Worksheet) As Boolean
    Dim found As New Collection
    Search sheet.UsedRange, found, True
    ZfxlHasACall = found.Count > 0
End Function

' Every cell that calls zfxl, in filtered rows too.
Public Sub ZfxlAddCalls(ByVal sheet As Worksheet, ByVal found As Collection)
    Search sheet.UsedRange, found, False
End Sub

' Halves a range until it has no formulas, or can be read at once. Columns first, as formulas are filled down.
Private Sub Search(ByVal area As Range, ByVal found As Collection, ByVal oneIsEnough As Boolean)
    Dim height As Long, breadth As Long, half As Long
    If oneIsEnough And found.Count > 0 Then Exit Sub
    If Not MayShowAFormula(area) Then Exit Sub
    If area.CountLarge <= MOST_CELLS_AT_ONCE Then
        If WasRead(area, found) Then Exit Sub
    End If
    height = area.Rows.Count
    breadth = area.Columns.Count
    If breadth > 1 Then
        half = breadth \ 2
        Search area.Resize(height, half), found, oneIsEnough
        Search area.Cells(1, half + 1).Resize(height, breadth - half), found, oneIsEnough
    ElseIf height > 1 Then
        half = height \ 2
        Search area.Resize(half, 1), found, oneIsEnough
        Search area.Cells(half + 1, 1).Resize(height - half, 1), found, oneIsEnough
    End If
End Sub

' Both properties are Null where the cells differ.
Private Function MayShowAFormula(ByVal area As Range) As Boolean
    Dim hasFormulas As Variant, isHidden As Variant
    hasFormulas = area.HasFormula
    If Not IsNull(hasFormulas) Then
        If Not hasFormulas Then Exit Function
    End If
    isHidden = False
    If area.Worksheet.ProtectContents Then isHidden = area.FormulaHidden
    If IsNull(isHidden) Then MayShowAFormula = True Else MayShowAFormula = Not isHidden
End Function

' False if Excel does not give the formulas, as when some are hidden on a protected sheet.
Private Function WasRead(ByVal area As Range, ByVal found As Collection) As Boolean
    Dim formulas As Variant, r As Long, c As Long
    On Error Resume Next
    formulas = area.Formula
    On Error GoTo 0
    If IsArray(formulas) Then
        For r = 1 To UBound(formulas, 1)
            For c = 1 To UBound(formulas, 2)
                If InStr(1, formulas(r, c), "ZF_", vbTextCompare) > 0 Then
                    AddIfCall area.Cells(r, c), formulas(r, c), found
                End If
            Next c
        Next r
        WasRead = True
    ElseIf area.CountLarge = 1 Then
        AddIfCall area, formulas, found
        WasRead = True
    End If
End Function

Private Sub AddIfCall(ByVal cell As Range, ByVal formula As String, ByVal found As Collection)
    If cell.HasFormula And ZfxlIsCalledIn(formula) Then found.Add cell
End Sub

Public Function ZfxlIsCalledIn(ByVal formula As String) As Boolean
    Dim pieces As Variant, i As Long, functionName As Variant
    If InStr(1, formula, "ZF_", vbTextCompare) = 0 Then Exit Function
    ' Every other piece lies inside quotes.
    pieces = Split(formula, """")
    For i = 0 To UBound(pieces) Step 2
        For Each functionName In Split({{names}})
            If InStr(1, pieces(i), functionName & "(", vbTextCompare) > 0 Then ZfxlIsCalledIn = True: Exit Function
        Next functionName
    Next i
End Function
