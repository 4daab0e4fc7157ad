"""A tree of pipes from one source, with outlets whose flows depend on their pressures."""
