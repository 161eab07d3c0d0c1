Option Explicit

Private WithEvents host As Application
Private opened As New Collection

Public Function TakeOpened() As Collection
    Set TakeOpened = opened
    Set opened = New Collection
End Function

Private Sub Workbook_Open()
    Dim book As Workbook
    On Error Resume Next
    Set host = Application
    For Each book In Application.Workbooks
        opened.Add book
    Next book
    Schedule
End Sub

Private Sub host_WorkbookOpen(ByVal Wb As Workbook)
    opened.Add Wb
    Schedule
End Sub

Private Sub host_NewWorkbook(ByVal Wb As Workbook)
    Schedule
End Sub

' A workbook that is leaving Protected View cannot yet be changed inside its open event.
Private Sub Schedule()
    On Error Resume Next
    Application.OnTime Now, "'" & ThisWorkbook.Name & "'!ZfxlAfterOpening"
End Sub
