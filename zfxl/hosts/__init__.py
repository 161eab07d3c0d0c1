"""The programs in which the catalogue's functions run."""
