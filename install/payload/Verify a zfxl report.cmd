@start "" "%~dp0zfxl-runtime\pythonw.exe" -I -m zfxl.apps.desktop verify %*
