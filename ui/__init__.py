"""The window, the charts, the report and the command line. None of it is public."""
