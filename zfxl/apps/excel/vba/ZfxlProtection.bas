' The templates' sheets and structure are protected, which is in the way of entering formulas and changing links.
Option Explicit
Option Private Module

' Returns the options to restore, or Empty if the sheet was not protected or has a password.
Public Function ZfxlLiftProtection(ByVal sheet As Worksheet) As Variant
    Dim options As Variant
    If Not sheet.ProtectContents Then Exit Function
    With sheet.Protection
        options = Array(sheet.ProtectDrawingObjects, sheet.ProtectScenarios, sheet.ProtectionMode, _
            .AllowFormattingCells, .AllowFormattingColumns, .AllowFormattingRows, .AllowInsertingColumns, _
            .AllowInsertingRows, .AllowInsertingHyperlinks, .AllowDeletingColumns, .AllowDeletingRows, _
            .AllowSorting, .AllowFiltering, .AllowUsingPivotTables)
    End With
    ' With no password given at all, Excel would ask the user for it.
    On Error Resume Next
    sheet.Unprotect ""
    If Not sheet.ProtectContents Then ZfxlLiftProtection = options
End Function

Public Sub ZfxlRestoreProtection(ByVal sheet As Worksheet, ByVal o As Variant)
    If Not IsArray(o) Then Exit Sub
    sheet.Protect , o(0), True, o(1), o(2), o(3), o(4), o(5), o(6), o(7), o(8), o(9), o(10), o(11), o(12), o(13)
End Sub

' Returns whether the windows were protected too, or Empty if the structure was not protected or has a password.
Public Function ZfxlLiftStructureProtection(ByVal book As Workbook) As Variant
    Dim hadWindows As Boolean
    If Not book.ProtectStructure Then Exit Function
    hadWindows = book.ProtectWindows
    On Error Resume Next
    book.Unprotect ""
    If Not book.ProtectStructure Then ZfxlLiftStructureProtection = hadWindows
End Function

Public Sub ZfxlRestoreStructureProtection(ByVal book As Workbook, ByVal hadWindows As Variant)
    If Not IsEmpty(hadWindows) Then book.Protect , True, hadWindows
End Sub
