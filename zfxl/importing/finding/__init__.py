"""Stage 3: the sheet, the row of headings and the rows of data. Start at `locating`."""
