"""Builds what is shipped: the workbooks, and the Windows runtime and installer."""
