"""Stage 5: every column that was not used is explained, or is put to the user. Start at `accounting`."""
