"""One function a calculation, from a case to charts as data."""
