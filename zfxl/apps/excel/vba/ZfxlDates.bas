' Excel keeps a date or a duration as a number of days, so 2000:00 would pass for 83.3. Only its format tells.
Option Explicit
Option Private Module

' The range's values, with those that are shown as dates or times made dates, which zfxl refuses.
Public Function ZfxlValuesWithDates(ByVal area As Range) As Variant
    Dim values As Variant
    values = area.Value2
    If IsArray(values) Then
        MarkDates area, values, 0, 0
    ElseIf ShowsTime(area.NumberFormat) Then
        values = AsDate(values)
    End If
    ZfxlValuesWithDates = values
End Function

' NumberFormat is Null where a range's formats differ, so such a range is halved.
Private Sub MarkDates(ByVal area As Range, ByRef values As Variant, ByVal above As Long, ByVal before As Long)
    Dim code As Variant, height As Long, breadth As Long, half As Long, r As Long, c As Long
    code = area.NumberFormat
    height = area.Rows.Count
    breadth = area.Columns.Count
    If Not IsNull(code) Then
        If Not ShowsTime(code) Then Exit Sub
        For r = above + 1 To above + height
            For c = before + 1 To before + breadth
                values(r, c) = AsDate(values(r, c))
            Next c
        Next r
    ElseIf breadth > 1 Then
        half = breadth \ 2
        MarkDates area.Resize(height, half), values, above, before
        MarkDates area.Cells(1, half + 1).Resize(height, breadth - half), values, above, before + half
    ElseIf height > 1 Then
        half = height \ 2
        MarkDates area.Resize(half, 1), values, above, before
        MarkDates area.Cells(half + 1, 1).Resize(height - half, 1), values, above + half, before
    End If
End Sub

Private Function AsDate(ByVal value As Variant) As Variant
    AsDate = value
    If VarType(value) <> vbDouble Then Exit Function
    If value >= 0 And value < 2958465 Then AsDate = CDate(value) Else AsDate = CDate(0)
End Function

' Passes over quoted and escaped text, and over brackets other than [h], [m] and [s].
Private Function ShowsTime(ByVal code As String) As Boolean
    Dim at As Long, letter As String
    code = Replace(LCase$(code), "general", "")
    at = 1
    Do While at <= Len(code)
        letter = Mid$(code, at, 1)
        If letter = """" Then
            at = InStr(at + 1, code & """", """")
        ElseIf InStr("\_*", letter) > 0 Then
            at = at + 1
        ElseIf letter = "[" And Not Mid$(code, at + 1, 2) Like "[hms][!a]" Then
            at = InStr(at, code & "]", "]")
        ElseIf InStr("dmyhs", letter) > 0 Then
            ShowsTime = True
            Exit Function
        End If
        at = at + 1
    Loop
End Function
