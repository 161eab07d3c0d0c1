' Binds a workbook's ZF_ formulas to this PC's copy of the add-in, by mending its links and entering them again.
Option Explicit
Option Private Module

' Returns why it stopped short, if it did. However it ends, Excel's settings and the protection are put back.
Public Function ZfxlRepairWorkbook(ByVal book As Workbook) As String
    Dim lifted As New Collection, entry As Variant, wasSaved As Boolean, hadEvents As Boolean, mode As Long
    Dim cancelKey As Long, liftedStructure As Variant
    wasSaved = book.Saved
    hadEvents = Application.EnableEvents
    cancelKey = Application.EnableCancelKey
    On Error GoTo stopped
    mode = Application.Calculation
    ' Esc would end this with calculation off, or be taken by a function for a failure. Every loop here is finite.
    Application.EnableCancelKey = xlDisabled
    Application.EnableEvents = False
    Application.Calculation = xlCalculationManual
    liftedStructure = ZfxlLiftStructureProtection(book)
    BindAll book, lifted
restore:
    On Error Resume Next
    For Each entry In lifted
        ZfxlRestoreProtection entry(0), entry(1)
    Next entry
    ZfxlRestoreStructureProtection book, liftedStructure
    Application.Calculation = mode
    Application.EnableEvents = hadEvents
    If book.Saved <> wasSaved Then book.Saved = wasSaved
    Application.EnableCancelKey = cancelKey
    Exit Function
stopped:
    ZfxlRepairWorkbook = "zfxl could not finish connecting this workbook. " & Err.Description
    Resume restore
End Function

Private Sub BindAll(ByVal book As Workbook, ByVal lifted As Collection)
    Dim found As New Collection, sheet As Worksheet, item As Variant, missed As Long
    For Each sheet In book.Worksheets
        lifted.Add Array(sheet, ZfxlLiftProtection(sheet))
        If Not sheet.ProtectContents Then
            ZfxlAddCalls sheet, found
        ElseIf ZfxlHasACall(sheet) And Not ZfxlIsBound(book) Then
            Err.Raise 1004, , "The sheet " & sheet.Name & " has a password. Unprotect it on the Review tab."
        End If
    Next sheet
    For Each item In ZfxlLinks(book)
        If Not ZfxlIsThisAddIn(item) Then ChangeLink book, item
    Next item
    ' Entering the formulas again would only bind them to the other copy.
    For Each item In ZfxlLinks(book)
        If Not ZfxlIsThisAddIn(item) Then Err.Raise 1005, , WhyStillLinked(book, item)
    Next item
    For Each item In book.Names
        RebindName item
    Next item
    For Each item In found
        If Not ZfxlIsConnected() Then Err.Raise 1002, , ZfxlLastReason
        If Not EnteredAgain(item) Then missed = missed + 1
    Next item
    If missed > 0 Then Err.Raise 1003, , "Excel rejected " & missed & " of the ZF_ formulas. Enter them again manually."
    ' In manual mode, the cells that depend on those formulas would keep their old values.
    Application.Calculate
End Sub

' Whether it worked shows in the links that remain.
Private Sub ChangeLink(ByVal book As Workbook, ByVal link As String)
    On Error Resume Next
    book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
End Sub

Private Function WhyStillLinked(ByVal book As Workbook, ByVal link As String) As String
    If book.ProtectStructure Then
        WhyStillLinked = "Its structure has a password, and Excel did not change its link to " & link & _
            ". On the Review tab, press Protect Workbook and enter the password."
    Else
        WhyStillLinked = "Excel did not change its link to " & link & _
            ". In Data, Edit Links, change the source to " & ThisWorkbook.FullName & "."
    End If
End Function

' One name or cell that cannot be changed must not stop the rest.
Private Sub RebindName(ByVal definedName As Object)
    On Error GoTo skipped
    If ZfxlIsCalledIn(definedName.RefersTo) Then definedName.RefersTo = Bare(definedName.RefersTo)
skipped:
End Sub

' Late-bound, because Excel before dynamic arrays has no Formula2.
Private Function EnteredAgain(ByVal cell As Object) As Boolean
    On Error GoTo skipped
    ' In a cell formatted as Text the formula would become text.
    If cell.NumberFormat = "@" Then Exit Function
    If cell.HasArray Then
        If cell.Address = cell.CurrentArray.Cells(1, 1).Address Then cell.CurrentArray.FormulaArray = Bare(cell.FormulaArray)
    ElseIf HasFormula2(cell) Then
        cell.Formula2 = Bare(cell.Formula2)
    Else
        cell.Formula = Bare(cell.Formula)
    End If
    EnteredAgain = True
skipped:
End Function

Private Function HasFormula2(ByVal cell As Object) As Boolean
    On Error Resume Next
    HasFormula2 = Len(cell.Formula2) > 0
End Function

' Without the prefixes that Excel gives an unknown function, and that older LibreOffice saves.
Private Function Bare(ByVal formula As String) As String
    Bare = Replace(Replace(formula, "_xludf.ZF_", "ZF_", 1, -1, vbTextCompare), "{{uno_prefix}}ZF_", "ZF_", 1, -1, vbTextCompare)
End Function
