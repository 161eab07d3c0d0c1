"""The part of zfxl that runs inside LibreOffice."""
