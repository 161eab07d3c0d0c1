' Help for the function wizard, generated from the catalogue.
Option Explicit
Option Private Module

Private described As Boolean

' Excel refuses this while no workbook is visible, so it is tried again until it has worked.
Public Sub ZfxlDescribeFunctions()
    If described Or ActiveWorkbook Is Nothing Then Exit Sub
    On Error GoTo finish
{{descriptions}}
    described = True
finish:
    ThisWorkbook.Saved = True
End Sub

Private Sub Describe(ByVal functionName As String, ByVal summary As String, ByVal argumentHelp As Variant)
    Dim macroName As String
    macroName = "'" & ThisWorkbook.Name & "'!" & functionName
    If UBound(argumentHelp) < LBound(argumentHelp) Then
        Application.MacroOptions Macro:=macroName, Description:=summary, Category:="zfxl"
    Else
        Application.MacroOptions Macro:=macroName, Description:=summary, Category:="zfxl", ArgumentDescriptions:=argumentHelp
    End If
End Sub
