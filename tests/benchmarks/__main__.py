"""python -m tests.benchmarks [MODULE …], such as solvers or window. Exits 1 if a target is missed."""

import compileall
import importlib
import os
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.timing import missed
from tests.support import ROOT

# As in an installed program, even where Python is told to write no bytecode.
for package in ("core", "ui"):
    compileall.compile_dir(ROOT / package, quiet=1)

with tempfile.TemporaryDirectory() as folder:
    os.environ["LEVADA_HOME"] = folder
    for name in sys.argv[1:] or (
        "workbooks",
        "limits",
        "solvers",
        "systems",
        "field_checks",
        "blocks",
        "window",
        "report",
    ):
        importlib.import_module(f"tests.benchmarks.{name}").run(Path(folder))
sys.exit(bool(missed))
