@"%~dp0zfxl-runtime\python.exe" -I -m zfxl install
@pause
