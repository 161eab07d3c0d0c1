"""Excel for Windows: a thin VBA add-in over xlwings's DLL and COM server."""
