' Turns a call's arguments into plain values, asks Python, and turns a refusal into a real error value.
' The functions rest on this module, ZfxlDates, ZfxlServer and ZfxlPaths alone.
Option Explicit
Option Private Module

' Why the latest call that gave an error did so.
Public ZfxlLastReason As String
' The earliest reason since this was cleared. In nested calls it is the inner one's, which the outer one passes on.
Public ZfxlFirstReason As String
' While it is not Nothing, each call adds its cautions to it.
Public ZfxlCautions As Collection

Public Function ZfxlAnswer(ByVal functionName As String, ByVal given As Variant) As Variant
    Dim values As Variant, answer As Variant
    On Error GoTo unanswered
    values = PlainValues(given)
    answer = Ask(functionName, values)
    If VarType(answer) = vbString Then
        If Left$(answer, 1) = "#" Then
            NoteReason Mid$(answer, InStr(answer, " ") + 1)
            answer = ErrorFor(answer, values)
        End If
    End If
    If Not ZfxlCautions Is Nothing Then NoteCautions functionName, values
    ZfxlAnswer = answer
    Exit Function
unanswered:
    NoteReason Err.Description
    ZfxlAnswer = CVErr(xlErrValue)
End Function

' Empty if a call goes all the way to zfxl and back.
Public Function ZfxlWhyNoAnswer() As String
    If IsError(ZfxlAnswer("ZF_VERSION", Array())) Then ZfxlWhyNoAnswer = ZfxlLastReason
End Function

Private Sub NoteReason(ByVal why As String)
    ZfxlLastReason = why
    If Len(ZfxlFirstReason) = 0 Then ZfxlFirstReason = why
End Sub

Private Sub NoteCautions(ByVal functionName As String, ByVal values As Variant)
    Dim said As String
    said = Ask("ZF_CHECK", ZfxlJoined(Array(functionName), values))
    If Left$(said, 8) = "Caution:" Then ZfxlCautions.Add said
End Sub

Public Function ZfxlJoined(ByVal first As Variant, ByVal rest As Variant) As Variant
    Dim joined() As Variant, part As Variant, i As Long, n As Long
    ReDim joined(0 To UBound(first) - LBound(first) + UBound(rest) - LBound(rest) + 1)
    For Each part In Array(first, rest)
        For i = LBound(part) To UBound(part)
            If IsObject(part(i)) Then Set joined(n) = part(i) Else joined(n) = part(i)
            n = n + 1
        Next i
    Next part
    ZfxlJoined = joined
End Function

' A server that has died is started again, once, unless it kept Excel waiting.
Private Function Ask(ByVal functionName As String, ByVal values As Variant) As Variant
    Dim server As Object, began As Date, why As String, attempt As Long
    For attempt = 1 To 2
        Set server = ZfxlConnection()
        began = Now
        On Error Resume Next
        Ask = server.CallUDF("zfxl.udfs", functionName, values)
        If Err.Number = 0 Then Exit Function
        why = "The calculation server stopped responding: " & Err.Description
        On Error GoTo 0
        ZfxlDisconnect
        If attempt = 2 Or ZfxlTookLong(began) Then ZfxlNoteFailure why, began
    Next attempt
    Err.Raise 1000, , ZfxlFailure()
End Function

Private Function PlainValues(ByVal given As Variant) As Variant
    Dim values() As Variant, i As Long, lastRow As Long
    If UBound(given) < LBound(given) Then
        PlainValues = given
        Exit Function
    End If
    ReDim values(LBound(given) To UBound(given))
    lastRow = LastRowInUse(given)
    For i = LBound(given) To UBound(given)
        If IsObject(given(i)) Then
            values(i) = ValuesOf(given(i), lastRow)
        ElseIf Not IsMissing(given(i)) Then
            values(i) = given(i)
        End If
    Next i
    PlainValues = values
End Function

Private Function ValuesOf(ByVal area As Range, ByVal lastRow As Long) As Variant
    ' Value2 would give the first area only.
    If area.Areas.Count > 1 Then Err.Raise 1001, , "An argument consists of several ranges. Select one range."
    If ReachesTheBottom(area) Then Set area = area.Resize(lastRow - area.Row + 1)
    ValuesOf = ZfxlValuesWithDates(area)
End Function

' Whole columns are all cut at this one row, so they stay in line. Two rows remain, as one would stand for every row.
Private Function LastRowInUse(ByVal given As Variant) As Long
    Dim i As Long, area As Range, used As Range, lastRow As Long
    For i = LBound(given) To UBound(given)
        If IsObject(given(i)) Then
            Set area = given(i)
            If ReachesTheBottom(area) Then
                Set used = area.Worksheet.UsedRange
                If used.Row + used.Rows.Count - 1 > lastRow Then lastRow = used.Row + used.Rows.Count - 1
                If area.Row + 1 > lastRow Then lastRow = area.Row + 1
            End If
        End If
    Next i
    LastRowInUse = lastRow
End Function

Private Function ReachesTheBottom(ByVal area As Range) As Boolean
    ReachesTheBottom = area.Rows.Count > 1 And area.Row + area.Rows.Count - 1 = area.Worksheet.Rows.Count
End Function

' An error among the inputs is passed on, as Excel's own functions do.
Private Function ErrorFor(ByVal refusal As String, ByVal values As Variant) As Variant
    Dim value As Variant, item As Variant
    For Each value In values
        If IsArray(value) Then
            For Each item In value
                If IsError(item) Then ErrorFor = item: Exit Function
            Next item
        ElseIf IsError(value) Then
            ErrorFor = value
            Exit Function
        End If
    Next value
    Select Case Left$(refusal, 4)
        Case "#NUM": ErrorFor = CVErr(xlErrNum)
        Case "#N/A": ErrorFor = CVErr(xlErrNA)
        Case Else: ErrorFor = CVErr(xlErrValue)
    End Select
End Function
