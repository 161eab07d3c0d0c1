"""Stage 4: the ways in which people lay out each kind of data, and how each becomes a template's rows."""
