"""What a person starts: the command line, the Windows shortcuts, Excel, LibreOffice, and the Python API."""
