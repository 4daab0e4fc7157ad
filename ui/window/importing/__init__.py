"""Import: a sheet as it is, on which the user says what the cells are."""
