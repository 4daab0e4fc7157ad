"""Levada's calculations and files. Only `core.api` is public."""

__version__ = "1.2.0"
