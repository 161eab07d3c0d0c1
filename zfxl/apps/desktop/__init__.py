"""What the Windows shortcuts and the zfxl tab start: reporting, verifying, upgrading and the report settings."""

#: Starts the name of the temporary copy in which Excel hands over a workbook with its unsaved changes.
COPY_PREFIX = "zfxl-unsaved-"
