"""The statistics of the check, on SI numbers. Nothing here words an answer."""
