' MsgBox cuts its text after about 1,024 characters, so a longer message is shown in several boxes.
Option Explicit
Option Private Module

Private Const MOST_LETTERS As Long = 950
Private Const CONTINUED As String = "(Press OK to read the rest.)"
Private Const ICON_BITS As Long = &H70

' Only the last box has the buttons that were asked for.
Public Function ZfxlShow(ByVal message As String, ByVal style As Long, ByVal title As String) As Long
    Dim page As String
    Do While Len(message) > MOST_LETTERS
        page = TakePage(message)
        MsgBox page & vbLf & vbLf & CONTINUED, style And ICON_BITS, title
    Loop
    ZfxlShow = MsgBox(message, style, title)
End Function

' Ends after a paragraph if it can, or else after a line or a word.
Private Function TakePage(ByRef message As String) As String
    Dim separator As Variant, at As Long
    For Each separator In Array(vbLf & vbLf, vbLf, " ")
        at = InStrRev(Left$(message, MOST_LETTERS), separator)
        If at > 1 Then
            TakePage = Left$(message, at - 1)
            message = Mid$(message, at + Len(separator))
            Exit Function
        End If
    Next separator
    TakePage = Left$(message, MOST_LETTERS)
    message = Mid$(message, MOST_LETTERS + 1)
End Function
