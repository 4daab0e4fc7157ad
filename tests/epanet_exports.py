"""Seeded exports of every size, down to a few drippers. Run as a module, it solves about 800 in EPANET."""

import random
import sys
import tempfile
import warnings
from pathlib import Path
from typing import NamedTuple

from epanet import toolkit as en

from core.language.messages import Style
from tests.core.calculations.drip.block import cases as blocks
from tests.core.calculations.system import farms
from tests.epanet_files import opened
from tests.epanet_models import solve


class Export(NamedTuple):
    text: str
    flow: float  # m³/h, by Levada


def _shrunk(block, draw):
    """A few rows of a few weak emitters."""
    few = {"emitters": draw.choice([1, 2, 5, 20]), "k": block["k"] * draw.choice([0.03, 0.2, 1])}
    has_tables = "unequal_rows" in block or "manifold_pipes" in block
    return block | few | ({} if has_tables else {"rows": 2, "rows_before": 0})


def _equip(fields, draw):
    """Now and then a booster, a reducing valve on the main, a well, more pumps, or too little pressure."""
    fields["pipes"][0] |= draw.choice([{}, {}, {"boost": 80}, {"setting": 220}])
    if "pump_curve" in fields:
        more = ({"pumps_in_parallel": 2}, {"pumps_in_series": 2}, {"specific_capacity": 20}, {"lift": 30})
        fields |= draw.choice([{}, {}, *more])
    elif "tank_height" in fields:
        fields["tank_height"] = draw.choice([27, 4])


def block_exports(seed):
    draw, fields = random.Random(seed), blocks.seeded(seed)
    case = blocks.outcome(**(_shrunk(fields, draw) if draw.random() < 0.6 else fields))
    return [Export(export.text(Style()), 3600 * case.results.flow) for export in case.exports]


def system_exports(seed):
    """Half of the systems keep their wide pipes, but feed only a trickle."""
    draw, fields = random.Random(-seed), farms.seeded(seed)
    if seed % 2:
        trickle = draw.choice([0.001, 0.01, 0.1])
        fields["blocks"] = [_shrunk(block, draw) for block in fields["blocks"]]
        for pipe in fields["pipes"]:
            if "flow" in pipe or pipe.get("feeds", "").startswith("P"):
                pipe.update(feeds=None, flow=trickle, pressure=100)
        if "motive_flow" in fields:
            fields["motive_flow"] = trickle / 10
    _equip(fields, draw)
    case = farms.outcome(**fields)
    runs = [run for run in case.results.schedule.runs if not run.ground] if case.results else []
    return [Export(each.text(Style()), 3600 * run.flow) for each, run in zip(case.exports, runs, strict=True)]


def check(export, folder):
    """Whether EPANET balances it, and by what share its outlets' flow then differs from Levada's."""
    with opened(export.text, folder) as project, warnings.catch_warnings():
        # EPANET warns of negative pressures too, which some of these have.
        warnings.simplefilter("ignore")
        solve(project)
        balanced = en.getstatistic(project, en.ITERATIONS) <= en.getoption(project, en.TRIALS)
        nodes = range(1, en.getcount(project, en.NODECOUNT) + 1)
        junctions = (node for node in nodes if en.getnodetype(project, node) == en.JUNCTION)
        flow = sum(en.getnodevalue(project, node, en.DEMAND) for node in junctions)
    return balanced, abs(flow / export.flow - 1) if export.flow else flow


def main(first):
    exports = [
        each for seed in range(first, first + 200) for each in (*block_exports(seed), *system_exports(seed))
    ]
    with tempfile.TemporaryDirectory() as folder:
        checks = [check(export, Path(folder)) for export in exports]
    flows = [export.flow for export in exports]
    print(f"{len(exports)} exports, of {min(flows):.2g} to {max(flows):.2g} m³/h")
    print(f"Unbalanced: {sum(not balanced for balanced, _ in checks)}")
    for least in (0.01, 0.001, 0):
        shares = (share for flow, (_, share) in zip(flows, checks, strict=True) if flow > least)
        print(f"Largest difference in a flow above {least} m³/h: {max(shares):.3%}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 0)
