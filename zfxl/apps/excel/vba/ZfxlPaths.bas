' Where this copy of the add-in finds its files. Fixed when the add-in is built.
Option Explicit
Option Private Module

Public Function ZfxlPythonFolder() As String
    ZfxlPythonFolder = {{python}}
End Function

Public Function ZfxlDllFolder() As String
    ZfxlDllFolder = {{dll}}
End Function

Public Function ZfxlTemplateFolder() As String
    ZfxlTemplateFolder = {{templates}}
End Function
