"""One module a calculation: its declaration and its function."""
