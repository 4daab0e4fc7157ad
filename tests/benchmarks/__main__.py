"""python -m tests.benchmarks [solvers] [workbooks] [window]. Exits 1 if a target is missed."""

import importlib
import os
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.timing import missed

with tempfile.TemporaryDirectory() as folder:
    os.environ["LEVADA_HOME"] = folder
    for name in sys.argv[1:] or ("workbooks", "solvers", "window"):
        importlib.import_module(f"tests.benchmarks.{name}").run(Path(folder))
sys.exit(bool(missed))
