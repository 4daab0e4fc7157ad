"""The entry point of the frozen programs."""

import os
import sys
from pathlib import Path

from core.storage import data_folder
from main import main

# A windowed program has no standard streams.
for name in ("stdout", "stderr"):
    if getattr(sys, name) is None:
        setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115

# PyInstaller gives matplotlib a fresh folder, where it would rebuild its font cache at every start.
os.environ["MPLCONFIGDIR"] = str(data_folder() / "matplotlib")

sys.exit(main())
