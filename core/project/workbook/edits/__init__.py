"""Making sense of what was done to a project in a spreadsheet program: sorts, renames and retyped cells."""
