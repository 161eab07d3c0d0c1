' Starts the parts of zfxl that have windows of their own. They run apart from Excel, which stays free.
Option Explicit
Option Private Module

' VBA's own Shell and Environ take only ANSI text.
Private Declare PtrSafe Function ShellExecuteW Lib "shell32" (ByVal owner As LongPtr, ByVal verb As LongPtr, ByVal program As LongPtr, ByVal arguments As LongPtr, ByVal folder As LongPtr, ByVal showAs As Long) As LongPtr
Private Declare PtrSafe Function GetTempPathW Lib "kernel32" (ByVal capacity As Long, ByVal buffer As LongPtr) As Long

Private Const PYTHON_OPTIONS As String = {{python_options}}
Private Const SHOW_NORMALLY As Long = 1
Private Const LAST_SHELL_ERROR As Long = 32

Private copies As Long

' If it cannot be started, the user is sent to the Start menu's shortcut for the same job.
Public Function ZfxlLaunched(ByVal moduleAndArguments As String, ByVal shortcut As String) As Boolean
    Dim program As String, arguments As String
    program = ZfxlPythonFolder() & "\pythonw.exe"
    arguments = PYTHON_OPTIONS & " -m " & moduleAndArguments
    ZfxlLaunched = ShellExecuteW(0, 0, StrPtr(program), StrPtr(arguments), 0, SHOW_NORMALLY) > LAST_SHELL_ERROR
    If ZfxlLaunched Then Exit Function
    ZfxlShow program & " is missing or blocked. Use """ & shortcut & """ in the Start menu instead, or run " & _
        """Check zfxl"" there.", vbExclamation, "zfxl"
End Function

' The job is done on a copy, so it has the unsaved changes. The other program deletes the copy.
Public Sub ZfxlHandOver(ByVal book As Workbook, ByVal job As String, ByVal shortcut As String)
    Dim folder As String, path As String, length As Long
    If book Is Nothing Then
        ZfxlShow "Open a zfxl template first. In Protected View, press Enable Editing.", vbInformation, "zfxl"
        Exit Sub
    End If
    On Error GoTo problem
    folder = String$(32767, vbNullChar)
    length = GetTempPathW(32767, StrPtr(folder))
    copies = copies + 1
    path = Left$(folder, length) & {{copy_prefix}} & Format$(Now, "yyyymmddhhnnss") & "-" & copies & ".xlsx"
    ZfxlCalculateIfManual book
    book.SaveCopyAs path
    If ZfxlLaunched("zfxl.apps.desktop " & job & "-of-copy """ & path & """ """ & book.FullName & """", shortcut) Then Exit Sub
    On Error Resume Next
    Kill path
    Exit Sub
problem:
    ZfxlShow "Excel could not save a temporary copy of this workbook. Save the workbook, and then use """ & _
        shortcut & """ in the Start menu." & vbLf & vbLf & Err.Description, vbExclamation, "zfxl"
End Sub
