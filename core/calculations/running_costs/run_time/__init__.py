"""The hours that a crop's need takes, and their cost."""
