"""Stage 1: a file becomes grids of cells, one for each sheet or separator. Start at `sources`."""
