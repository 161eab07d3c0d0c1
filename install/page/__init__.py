"""Builds zfxl.html. Downloads and intermediate files are kept in the Python environment, so a second build is quick."""
