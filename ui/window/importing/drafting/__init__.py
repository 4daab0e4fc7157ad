"""From what the user says of some cells to a map. Nothing here is a widget."""
