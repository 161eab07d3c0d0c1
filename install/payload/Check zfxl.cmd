@"%~dp0zfxl-runtime\python.exe" -I -m zfxl doctor
@pause
