"""The tabbed window."""
