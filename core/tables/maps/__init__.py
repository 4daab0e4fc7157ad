"""A map says which cells are which field. It is the only way from cells to records."""
