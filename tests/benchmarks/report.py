"""The example farm's report, as a whole command."""

import subprocess
import sys

from tests.benchmarks.timing import medians, report
from tests.support import ROOT


def _levada(*arguments):
    subprocess.run([sys.executable, ROOT / "main.py", *arguments], check=True, capture_output=True)


def run(folder):
    book = folder / "example.xlsx"
    _levada("example", book, "--lang", "pt", "--units", "field")
    (spent,) = medians(lambda: _levada("report", book, "-o", folder / "example.pdf"), runs=3)
    report("The example's report, with its handouts", spent, 3, " s")
