' One Python process for all workbooks. Nothing here reads a workbook, a setting or the environment.
Option Explicit
Option Private Module

#If Win64 Then
Private Const DLL_NAME As String = "xlwings64-{{xlwings}}.dll"
Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings64-{{xlwings}}.dll" (ByRef result As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
#Else
Private Const DLL_NAME As String = "xlwings32-{{xlwings}}.dll"
Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings32-{{xlwings}}.dll" (ByRef result As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
#End If
Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal fileName As LongPtr) As LongPtr
Private Declare PtrSafe Function GetCurrentDirectoryW Lib "kernel32" (ByVal capacity As Long, ByVal buffer As LongPtr) As Long
Private Declare PtrSafe Function SetCurrentDirectoryW Lib "kernel32" (ByVal folder As LongPtr) As Long

' The DLL takes only ANSI text, so the command names no folder and is run from Python's own.
Private Const SERVER_COMMAND As String = {{command}}
Private Const ADVICE As String = " Run ""Check zfxl"" from the Start menu, or the command zfxl doctor. " & _
    "Then press Reconnect on the zfxl tab."
Private Const LONG_WAIT_SECONDS As Long = 10
Private Const PAUSE_SECONDS As Long = 15

Private server As Object
' The DLL gives each distinct command a class ID of its own, and a dead server's may still be registered.
Private starts As Long
Private lastFailure As String
Private nextAttempt As Date
Private waitsForAButton As Boolean

Public Function ZfxlConnection() As Object
    Dim began As Date, why As String
    If server Is Nothing And Now >= nextAttempt And Not waitsForAButton Then
        ListenAgain
        began = Now
        why = StartServer()
        If server Is Nothing Then ZfxlNoteFailure why, began
    End If
    If server Is Nothing Then Err.Raise 1000, , ZfxlFailure()
    Set ZfxlConnection = server
End Function

' The other cells are then told at once. After a long wait, no edit may bring on another.
Public Sub ZfxlNoteFailure(ByVal why As String, ByVal began As Date)
    lastFailure = why
    nextAttempt = Now + TimeSerial(0, 0, PAUSE_SECONDS)
    waitsForAButton = ZfxlTookLong(began)
End Sub

Public Function ZfxlTookLong(ByVal began As Date) As Boolean
    ZfxlTookLong = Now >= began + TimeSerial(0, 0, LONG_WAIT_SECONDS)
End Function

Public Function ZfxlFailure() As String
    ZfxlFailure = "zfxl cannot calculate on this PC. " & lastFailure & ADVICE
End Function

Public Sub ZfxlAllowAnotherStart()
    nextAttempt = 0
    waitsForAButton = False
End Sub

Public Function ZfxlIsConnected() As Boolean
    ZfxlIsConnected = Not server Is Nothing
End Function

Public Sub ZfxlDisconnect()
    Dim ignored As Variant
    Set server = Nothing
    XLPyDLLActivateAuto ignored, SERVER_COMMAND & " " & starts, -1
End Sub

' A reset of VBA forgets the server and the events together. Late-bound, so that no function depends on the events.
Private Sub ListenAgain()
    Dim addIn As Object
    On Error Resume Next
    Set addIn = ThisWorkbook
    addIn.Listen
End Sub

' Returns why it failed, if it did.
Private Function StartServer() As String
    Dim dllPath As String, pythonFolder As String, previous As String, result As Variant, status As Long
    dllPath = ZfxlDllFolder() & "\" & DLL_NAME
    pythonFolder = ZfxlPythonFolder()
    If LoadLibraryW(StrPtr(dllPath)) = 0 Then
        StartServer = dllPath & " is missing or blocked."
        Exit Function
    End If
    previous = String$(32767, vbNullChar)
    GetCurrentDirectoryW 32767, StrPtr(previous)
    If SetCurrentDirectoryW(StrPtr(pythonFolder)) = 0 Then
        StartServer = pythonFolder & " is missing."
        Exit Function
    End If
    starts = starts + 1
    status = XLPyDLLActivateAuto(result, SERVER_COMMAND & " " & starts, 1)
    SetCurrentDirectoryW StrPtr(previous)
    If status = 0 Then Set server = result Else StartServer = CStr(result)
End Function
