"""A drip block, beside EPANET's solver and at its limit of size."""

import subprocess
import sys
from dataclasses import replace

import numpy as np

from core.api import calculate
from core.calculations.drip.block.calculation import CALCULATION
from core.calculations.drip.block.solving.layout import rows_of
from core.catalog.catalog import Catalog
from core.declaring.records import record_of
from core.hydraulics.block.solver import solve
from core.language.messages import Style
from tests import epanet_files, epanet_models
from tests.benchmarks.timing import medians, report
from tests.support import ROOT, evaluate

CATALOG = Catalog()
LEVEL = {"k": 0.16, "x": 0.5, "spacing": 0.3, "diameter": 13.8, "row_spacing": 1, "sides": 2, "pressure": 150}
SLOPING = LEVEL | {"slope": 1, "loss_k": 0.3}
# At this pressure the far ends are below the compensating range.
COMPENSATING = SLOPING | {"k": 1.6, "x": 0, "compensates_from": 120}


def even(rows):
    return LEVEL | {"rows": rows, "emitters": 200, "manifold_diameter": 10 * rows**0.5}


def uneven(rows, fields):
    """No two neighbouring rows are alike, and each still has 400 emitters."""
    random = np.random.default_rng(1)
    own = [
        {
            "emitters": count,
            "other_length": 0.3 * (400 - count),
            "elevation": np.sin(row / 40) - row / rows,
            "slope": random.uniform(-2, 2),
        }
        for row, count in enumerate(random.integers(120, 280, rows).tolist())
    ]
    return fields | {"unequal_rows": own, "manifold_diameter": 10 * rows**0.5}


def whole_case(fields):
    record = record_of(CALCULATION.inputs, **fields)
    return lambda: evaluate(CALCULATION, record, CATALOG)


def solver(outcome):
    """With a new block each time, so that nothing is remembered from the run before."""
    work = outcome.results.consumer.designed
    rows = rows_of(outcome.inputs)
    return lambda: solve(rows._replace(laterals=replace(rows.laterals)).piped(work.runs), work.state.inlet)


def peak_megabytes():
    script = (
        "from core.api import calculate; from tests.benchmarks import blocks;"
        "assert not calculate('block', **blocks.uneven(2500, blocks.COMPENSATING))['error'];"
        "print(next(line for line in open('/proc/self/status') if 'VmHWM' in line).split()[1])"
    )
    return int(subprocess.check_output([sys.executable, "-c", script], cwd=ROOT)) / 1024


def run(folder):
    for name, fields in (
        ("even", even),
        ("unequal and sloping", lambda rows: uneven(rows, SLOPING)),
        ("unequal and compensating", lambda rows: uneven(rows, COMPENSATING)),
    ):
        cases = [whole_case(fields(rows)) for rows in (250, 2500)]
        small, large = (case() for case in cases)
        assert (small.results.emitter_count, large.results.emitter_count) == (100_000, 1_000_000)
        with epanet_files.opened(small.exports[0].text(Style()), folder) as network:
            theirs, ours, tenfold = medians(
                lambda: epanet_models.solve(network), solver(small), solver(large), runs=7
            )
        detail = f"{1e3 * ours:.1f} ms and {1e3 * theirs:.1f} ms"
        report(f"Block of 100,000 emitters, {name}, over EPANET's solver", ours / theirs, 0.25, "×", detail)
        report("Block of a million over that", tenfold / ours, 12, "×", f"{1e3 * tenfold:.0f} ms")
        ours, tenfold = medians(*cases, runs=3)
        detail = f"{1e3 * tenfold:.0f} ms and {1e3 * ours:.1f} ms"
        report("The same two as whole cases, with flushing and tables", tenfold / ours, 12, "×", detail)
    if sys.platform == "linux":
        report("Memory for a block of a million", peak_megabytes(), 500, " MB")
    too_large = even(2501)
    report("Refusing a larger block", *medians(lambda: calculate("block", **too_large), runs=3), 0.05, " s")
