"""Stage 2: which of a file's columns is which, if a given row holds the headings."""
