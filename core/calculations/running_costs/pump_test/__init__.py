"""A pumping plant, tested where it stands."""
