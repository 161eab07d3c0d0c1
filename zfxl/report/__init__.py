"""The PDF report: `making` turns a submission into bytes, and `inspecting` and `verifying` check such bytes.

It knows no workbook, path, settings file or child process. Those are in `apps/shared/`.
"""
