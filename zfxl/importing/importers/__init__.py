"""One module for each analysis that has a table. `registry` finds them by name."""
