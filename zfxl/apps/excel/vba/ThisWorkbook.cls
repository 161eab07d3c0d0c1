Option Explicit

Private WithEvents host As Application
Private opened As New Collection

' Called again whenever the add-in is used, because a reset of VBA forgets the object that receives the events.
Public Sub Listen()
    If host Is Nothing Then Set host = Application
End Sub

Public Function TakeOpened() As Collection
    Set TakeOpened = opened
    Set opened = New Collection
End Function

Public Sub Queue(ByVal book As Workbook, ByVal attempts As Long)
    opened.Add Array(book, attempts)
End Sub

Private Sub Workbook_Open()
    Dim book As Workbook
    On Error Resume Next
    Listen
    ZfxlRestoreCompletion
    For Each book In Application.Workbooks
        Queue book, 0
    Next book
    Scheduled "ZfxlAfterOpening"
End Sub

' Excel saves its settings as it closes.
Private Sub Workbook_BeforeClose(Cancel As Boolean)
    On Error Resume Next
    ZfxlRestoreCompletion
End Sub

Private Sub host_WorkbookOpen(ByVal Wb As Workbook)
    Respond "open", Wb
End Sub

Private Sub host_NewWorkbook(ByVal Wb As Workbook)
    Respond "new", Wb
End Sub

Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    Respond "activate", Wb
End Sub

Private Sub host_WorkbookDeactivate(ByVal Wb As Workbook)
    Respond "deactivate", Wb
End Sub

Private Sub host_SheetSelectionChange(ByVal Sh As Object, ByVal Target As Range)
    Respond "select", Sh
End Sub

Private Sub host_SheetChange(ByVal Sh As Object, ByVal Target As Range)
    Respond "change", Sh
End Sub

Private Sub host_WorkbookBeforePrint(ByVal Wb As Workbook, Cancel As Boolean)
    Respond "print", Wb
End Sub

Private Sub host_WorkbookBeforeSave(ByVal Wb As Workbook, ByVal SaveAsUI As Boolean, Cancel As Boolean)
    Respond "save", Wb
End Sub

' An event may come in the middle of another macro, which shares Err with this code.
Private Sub Respond(ByVal happening As String, ByVal subject As Object)
    Dim theirs As Variant
    theirs = Array(Err.Number, Err.Source, Err.Description)
    On Error Resume Next
    Select Case happening
        Case "open"
            Queue subject, 0
            Scheduled "ZfxlAfterOpening"
        Case "new"
            Scheduled "ZfxlAfterOpening"
        Case "activate"
            ZfxlSuitCompletionTo subject
            AfterActivating subject
        Case "deactivate"
            ZfxlSuitCompletionTo Nothing
        Case "select"
            ZfxlApplyCompletion
        Case "change"
            AfterChanging subject.Parent
        Case "print", "save"
            ZfxlCalculateIfManual subject
    End Select
    Err.Clear
    If theirs(0) <> 0 Then
        Err.Number = theirs(0)
        Err.Source = theirs(1)
        Err.Description = theirs(2)
    End If
End Sub

' After Enable Editing, Excel may reject every call until the workbook has been activated.
Private Sub AfterActivating(ByVal book As Workbook)
    If opened.Count = 0 Then
        If ZfxlNeedsAnOffer(book) Then Scheduled "ZfxlAfterEditing"
    ElseIf Not Scheduled("ZfxlAfterOpening") Then
        ZfxlAfterOpening
    End If
End Sub

Private Sub AfterChanging(ByVal book As Workbook)
    If opened.Count > 0 Then Scheduled "ZfxlAfterOpening"
    If ZfxlNeedsAnOffer(book) Then Scheduled "ZfxlAfterEditing"
End Sub

' Runs when no macro is running. Also, a workbook that is leaving Protected View cannot be changed in its open event.
Private Function Scheduled(ByVal macroName As String) As Boolean
    On Error GoTo rejected
    Application.OnTime Now, "'" & ThisWorkbook.Name & "'!" & macroName
    Scheduled = True
rejected:
End Function
