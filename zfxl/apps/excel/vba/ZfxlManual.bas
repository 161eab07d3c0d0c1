' Manual calculation leaves an old verdict beside new data. The mode is Excel's own, so any workbook can switch it on.
Option Explicit
Option Private Module

Private Const WARNING As String = "Calculation is set to manual, so the verdict and the other zfxl results do not " & _
    "follow your changes. Another open workbook may have switched it on." & vbLf & vbLf & _
    "Do you want to switch to automatic calculation? This applies to all open workbooks. If you choose No, press " & _
    "F9 after each change. zfxl will still recalculate before you print or save."

' The workbooks for which the user has declined, since calculation was last seen to be automatic.
Private declined As String
Private lastLook As String

' Asked on every edit of every workbook, so a macro's thousands of edits cost only one look in each second.
Public Function ZfxlNeedsAnOffer(ByVal book As Workbook) As Boolean
    Dim look As String
    If IsAutomatic() Then Exit Function
    look = KeyOf(book) & CDbl(Now)
    If look = lastLook Or InStr(declined, KeyOf(book)) > 0 Then Exit Function
    lastLook = look
    ZfxlNeedsAnOffer = IsLeftStale(book)
End Function

' True if calculation is automatic afterwards, or if the workbook does not use zfxl.
Public Function ZfxlOfferAutomatic(ByVal book As Workbook, Optional ByVal askAgain As Boolean = False) As Boolean
    ZfxlOfferAutomatic = True
    If Not IsLeftStale(book) Then Exit Function
    If InStr(declined, KeyOf(book)) > 0 And Not askAgain Then
        ZfxlOfferAutomatic = False
    ElseIf ZfxlShow(WARNING, vbYesNo + vbExclamation, book.Name) = vbYes Then
        Application.Calculation = xlCalculationAutomatic
    Else
        declined = declined & KeyOf(book)
        ZfxlOfferAutomatic = False
    End If
End Function

' Excel calculates one sheet at a time in the wrong order, so all open workbooks are calculated.
Public Sub ZfxlCalculateIfManual(ByVal book As Workbook)
    On Error GoTo failed
    If IsLeftStale(book) Then Application.Calculate
    Exit Sub
failed:
    ZfxlShow "This workbook could not be recalculated, so its results may be out of date. Press F9, and then print " & _
        "or save it again.", vbExclamation, "zfxl"
End Sub

' Excel links a workbook to the add-in whose functions it calls, so no cell needs to be read.
Private Function IsLeftStale(ByVal book As Workbook) As Boolean
    If IsAutomatic() Then Exit Function
    If Not book.IsAddin Then IsLeftStale = ZfxlLinks(book).Count > 0
End Function

' Also forgets the earlier answers, once calculation is automatic.
Private Function IsAutomatic() As Boolean
    IsAutomatic = Application.Calculation <> xlCalculationManual
    If IsAutomatic Then
        declined = ""
        lastLook = ""
    End If
End Function

Private Function KeyOf(ByVal book As Workbook) As String
    KeyOf = "|" & book.FullName & "|"
End Function
