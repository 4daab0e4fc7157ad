"""Drawing charts and drawings with matplotlib, for the window and the report."""

import matplotlib.artist

# As it is imported, matplotlib lists each class's properties for its docstrings, which nothing here reads.
matplotlib.artist.kwdoc = lambda artist: ""
