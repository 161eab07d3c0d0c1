' Decides whether a workbook is bound to this add-in. Binding recalculates it, so saved results are at stake.
Option Explicit
Option Private Module

Private Const KEPT As String = "The workbook was not changed. It shows the results that were last saved."
Private Const SHARED_CHANGE As String = "zfxl must enter this workbook's ZF_ formulas again before it can " & _
    "calculate them on this PC. AutoSave is on, so this will change the file for everyone who shares it. " & _
    "Do you want to continue?"

Private hasSaidWhy As Boolean

Public Sub ZfxlBindOpened(ByVal book As Workbook)
    Dim why As String
    If book.IsAddin Then Exit Sub
    If ZfxlIsBound(book) Then Exit Sub
    If IsFinalOrSigned(book) Then Exit Sub
    If Not ZfxlIsUsedIn(book) Then Exit Sub
    why = ZfxlWhyNoAnswer()
    If Len(why) = 0 Then
        Bind book
    ElseIf Not hasSaidWhy Then
        hasSaidWhy = True
        ZfxlShow why & vbLf & vbLf & KEPT, vbExclamation, "zfxl"
    End If
End Sub

' For a button: tries the server afresh, and always says what stands in the way. True if the workbook was bound.
Public Function ZfxlBindOnRequest(ByVal book As Workbook) As Boolean
    If Not ZfxlReconnected() Then Exit Function
    If IsFinalOrSigned(book) Then
        ZfxlShow "This workbook is marked as final, or is signed. " & KEPT, vbInformation, "zfxl"
    Else
        ZfxlBindOnRequest = Bind(book)
    End If
End Function

Public Function ZfxlReconnected() As Boolean
    Dim why As String
    ZfxlAllowAnotherStart
    why = ZfxlWhyNoAnswer()
    If Len(why) > 0 Then ZfxlShow why, vbExclamation, "zfxl"
    hasSaidWhy = Len(why) > 0
    ZfxlReconnected = Len(why) = 0
End Function

Private Function Bind(ByVal book As Workbook) As Boolean
    Dim before As String, after As String, trouble As String
    If AutoSaves(book) Then
        If ZfxlShow(SHARED_CHANGE, vbYesNo + vbQuestion + vbDefaultButton2, book.Name) <> vbYes Then Exit Function
    End If
    before = VerdictOf(book)
    trouble = ZfxlRepairWorkbook(book)
    after = VerdictOf(book)
    If Len(trouble) = 0 And Not ZfxlIsConnected() Then trouble = ZfxlFailure()
    If Len(trouble) > 0 Then
        ZfxlShow trouble & vbLf & vbLf & "Some results may be missing. Close the workbook without saving, or press " & _
            "Reconnect on the zfxl tab.", vbExclamation, book.Name
    ElseIf after <> before And before <> "NOT RUN" Then
        ZfxlShow "This workbook was saved with the verdict " & before & ". Calculated on this PC, the verdict is " & _
            after & ". See the Check line under the verdict.", vbExclamation, book.Name
    End If
    Bind = Len(trouble) = 0
End Function

Private Function VerdictOf(ByVal book As Workbook) As String
    On Error Resume Next
    VerdictOf = book.Names("verdict").RefersToRange.Value2
End Function

' Any change would remove the signatures. A line that is not yet signed is no obstacle.
Private Function IsFinalOrSigned(ByVal book As Object) As Boolean
    Dim signature As Object
    On Error GoTo unknown
    IsFinalOrSigned = book.Final
    For Each signature In book.Signatures
        If signature.IsSigned Then IsFinalOrSigned = True
    Next signature
unknown:
End Function

' Late-bound, because Excel without AutoSave has no such property.
Private Function AutoSaves(ByVal book As Object) As Boolean
    On Error Resume Next
    AutoSaves = book.AutoSaveOn
End Function
