"""The Python API, which `zfxl` exports."""
