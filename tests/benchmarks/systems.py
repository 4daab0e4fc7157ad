"""A large system: afresh, after a change to one pipe, and with its mains sized. Then some too large."""

import subprocess
import sys
from itertools import count

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.declaring.records import record_of
from tests.benchmarks.timing import medians, report, seconds
from tests.core.calculations.system.farms import SYSTEM, outcome, with_row
from tests.support import ROOT

_BLOCK = {"k": 0.16, "x": 0.5, "spacing": 0.3, "diameter": 13.8, "emitters": 200, "loss_k": 0.2}
_BLOCK |= {"rows": 50, "sides": 2, "row_spacing": 1.5, "manifold_diameter": 97.6, "pressure": 120}


def _farm():
    """Each of 20,000 emitters and unlike the others, in 5 shifts, with the turns found for each."""
    blocks = [{**_BLOCK, "name": f"B{n}", "slope": n / 20, "manifold_slope": -n / 10} for n in range(20)]
    main = [
        {"start": f"m{n}", "end": f"m{n + 1}", "length": 130, "diameter": 200, "elevation": n / 2}
        for n in range(10)
    ]
    branches = [
        {"start": f"m{n // 2 + 1}", "end": f"b{n}", "length": 60, "diameter": 97.6, "elevation": n / 3}
        | {"feeds": f"B{n}", "shift": str(n % 5 + 1), "kv": 200}
        for n in range(20)
    ]
    curve = [{"flow": flow, "head": 38 - flow**2 / 2000} for flow in (0, 60, 120, 180)]
    head = {"lift": 2, "filter_loss": 30, "filter_flow": 130, "motive_flow": 3, "differential": 40}
    return blocks, {"pipes": main + branches, "pump_curve": curve, **head}


def _checked(case):
    assert len(case.results.shifts) == 10 and all(head.setting for head in case.results.heads)
    return case


def twenty_blocks():
    blocks, system = _farm()
    return _checked(outcome(blocks, **system))


def one_pipe_changed():
    """A job that lengthens the first main anew each time, which moves every inlet of every shift."""
    (blocks, system), block = _farm(), CALCULATIONS["block"]
    evaluator, lengths = Evaluator(Catalog()), count(130, 7)
    evaluator.follow({block: [record_of(block.inputs, **each) for each in blocks]})

    def job():
        pipes = with_row(0, system["pipes"], length=next(lengths))
        return _checked(evaluator.outcome(SYSTEM, record_of(SYSTEM.inputs, **system | {"pipes": pipes})))

    return job


def every_pipe_sized():
    blocks, system = _farm()
    case = outcome(blocks, **system | {"pipes": [row | {"diameter": None} for row in system["pipes"]]})
    assert all(row.sized for row in _checked(case).results.pipes)
    return case


def _refusing(folder, pipes, blocks, words):
    command = [sys.executable, ROOT / "main.py", "system", "--pressure", "300", "--lang", "en"]
    for name, lines in (("pipes", pipes), ("blocks", blocks)):
        if lines:
            (folder / f"{name}.csv").write_text("\n".join(lines), encoding="utf-8")
            command += [f"--{name}", folder / f"{name}.csv"]

    def job():
        done = subprocess.run(command, capture_output=True, text=True)
        assert done.returncode and words in done.stdout + done.stderr, done.stderr

    return job


def too_many_emitters(folder):
    pipes = ["From,To,Length (m),Bore (mm),Feeds", *(f"head,v{n},50,300,B{n}" for n in range(40))]
    header = "Case,k,x,Spacing (m),Bore (mm),Emitters,Rows,Row spacing (m),Sides,"
    header += "Manifold bore (mm),Inlet pressure (kPa)"
    blocks = [header, *(f"B{n},0.05,0.5,0.2,20.8,1000,500,1,2,400,{120 + n}" for n in range(40))]
    return _refusing(folder, pipes, blocks, "million emitters")


def too_many_pipes(folder):
    rows = (f"n{n},n{n + 1},10,100,{n % 7},0.01" for n in range(50_000))
    return _refusing(
        folder, ["From,To,Length (m),Bore (mm),Elevation (m),Fixed flow (m3/h)", *rows], [], "500"
    )


def run(folder):
    afresh, changed, sized = medians(twenty_blocks, one_pipe_changed(), every_pipe_sized, runs=5)
    report("a system of 20 blocks of 20,000 emitters in 5 shifts", afresh, 1, " s")
    report("the same, after a change to its first pipe", changed, 0.15, " s")
    report("the same afresh, sizing its 30 pipes", sized, 2, " s")
    report("Refusing 40 blocks of a million emitters", seconds(too_many_emitters(folder)), 2, " s")
    report("Refusing 50,000 pipes", seconds(too_many_pipes(folder)), 2, " s")
