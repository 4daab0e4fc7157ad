"""Equipment with its sources and tested ranges: built in, and the user's own."""
