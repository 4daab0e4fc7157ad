"""Systems for the tests: the reference farm, and seeded ones."""

import random

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.declaring.records import record_of

SYSTEM = CALCULATIONS["system"]
_A = {
    **{"k": 0.16, "x": 0.5, "spacing": 0.3, "diameter": 13.8, "emitters": 200, "loss_k": 0},
    **{"rows": 30, "row_spacing": 1.5, "manifold_diameter": 48.1, "sides": 1, "pressure": 120},
}
_B = {"k": 0.2, "spacing": 0.5, "emitters": 120, "rows": 20, "row_spacing": 3, "sides": 2, "pressure": 130}
BLOCKS = [
    {**_A, "name": "A"},
    {**_A, **_B, "name": "B", "slope": 1, "manifold_slope": -2, "loss_k": 0.2},
    {**_A, "name": "C"},
]
_BRANCH = {"start": "tee", "diameter": 48.1}
PIPES = [
    {"start": "head", "end": "tee", "length": 120, "diameter": 72.5, "elevation": 2},
    {**_BRANCH, "end": "a", "length": 40, "elevation": 3, "feeds": "A", "shift": "1"},
    {**_BRANCH, "end": "b", "length": 150, "elevation": 6, "feeds": "B", "shift": "1"},
    {**_BRANCH, "end": "c", "length": 60, "elevation": 1, "feeds": "C", "shift": "2", "setting": 120},
]
CURVE = [{"flow": flow, "head": 32 - 0.02 * flow**2} for flow in range(0, 33, 4)]
FARM = {"blocks": BLOCKS, "pipes": PIPES, "pump_curve": CURVE, "lift": 2}
VENTURI = {"size": "2 1/2", "motive_flow": 1.5}
# EPANET 2.3's inlet (kPa), flow (m³/h) and lowest pressure for that farm, injecting at 13 turns or not.
EPANET = {
    ("1", False, "A"): (143.27, 10.864, 123.05),
    ("1", False, "B"): (82.76, 8.533, 70.71),
    ("1", True, "A"): (114.04, 9.678, 97.57),
    ("1", True, "B"): (61.18, 7.414, 51.35),
    ("2", False, "C"): (120.00, 9.931, 102.76),
    ("2", True, "C"): (120.00, 9.931, 102.76),
}
PIVOT = {"name": "P", "length": 150, "spacing": 5, "diameter": 100, "flow": 40, "pressure": 200}
TAPE = {
    **{"name": "Tape", "model": "netafim-streamline-x-16080-1.6lh-30cm", "length": 80, "rows": 30},
    **{"row_spacing": 1.2, "sides": 1, "manifold_pipe": "PVC DN 75 PN 40", "pressure": "10 mca"},
}
TAPE_MAIN = [
    {"start": "H", "end": "V", "length": 200, "pipe": "PVC DN 75 PN 40", "elevation": -5, "feeds": "Tape"}
]
RIDGE = [
    {"start": "tank", "end": "ridge", "length": 200, "diameter": 100, "elevation": 14},
    {
        "start": "ridge",
        "end": "field",
        "length": 300,
        "diameter": 100,
        "elevation": -25,
        "flow": 8,
        "pressure": 100,
    },
]


def outcome(blocks=(), pivots=(), **fields):
    evaluator = Evaluator(Catalog())
    named = {CALCULATIONS["block"]: blocks, CALCULATIONS["pivot"]: pivots}
    evaluator.follow(
        {kind: [record_of(kind.inputs, **each) for each in cases] for kind, cases in named.items()}
    )
    return evaluator.outcome(SYSTEM, record_of(SYSTEM.inputs, **fields))


def with_row(index, rows=PIPES, **changes):
    return [{**row, **changes} if number == index else row for number, row in enumerate(rows)]


def _block(draw, name):
    block = {
        **{"name": name, "spacing": draw.choice([0.3, 0.5]), "diameter": 13.8, "pressure": 120},
        **{"emitters": draw.randint(60, 120), "rows": draw.randint(6, 14), "row_spacing": 2},
        **{"sides": draw.choice([1, 2]), "manifold_diameter": 48.1, "loss_k": draw.choice([0, 0.3])},
        **{"slope": draw.uniform(-2, 2), "manifold_slope": draw.uniform(-3, 3)},
    }
    return {**block, "k": draw.uniform(0.2, 0.4), "x": draw.choice([0.5, 0.5, 0.46, 0.55])}


def seeded(seed):
    """A tree of 3 to 8 pipes with blocks, pivots and fixed flows, and any source, valve and filter."""
    draw = random.Random(seed)
    pipes, blocks, pivots, count = [], [], [], draw.randint(3, 8)
    parents = [draw.randrange(number) if number > 1 else 0 for number in range(1, count + 1)]
    parents = [parent or int(number > 0) for number, parent in enumerate(parents)]
    for number, parent in enumerate(parents, 1):
        row = {"start": f"n{parent}", "end": f"n{number}", "length": draw.uniform(20, 200)}
        row |= {"diameter": draw.choice([72.5, 97.6] if number in parents else [48.1, 72.5])}
        row |= {"elevation": draw.uniform(-5, 6), "loss_k": draw.choice([0, 2, 6])}
        row |= {"roughness": draw.choice([None, None, 0.15])}
        if number not in parents or draw.random() < 0.2:
            kind = draw.random()
            if kind < 0.65:
                blocks.append(_block(draw, f"B{number}"))
                row["feeds"] = f"B{number}"
            elif kind < 0.85:
                regulated = {"model": draw.choice([None, "senninger-psr2-10"]), "slope": draw.uniform(-1, 2)}
                pivots.append(
                    {**PIVOT, **regulated, "name": f"P{number}", "length": 80, "flow": 12, "pressure": 130}
                )
                row["feeds"] = f"P{number}"
            else:
                row |= {"flow": draw.uniform(3, 8), "pressure": 100}
            row |= {"shift": draw.choice(["1", "2", "1; 2"])}
            row |= {"setting": draw.choice([None, None, 125, 200]), "kv": draw.choice([None, 25, 50])}
        pipes.append(row)
    top, last = draw.uniform(32, 45), draw.uniform(50, 80)
    curve = [{"flow": last * share, "head": top * (1 - 0.6 * share**2.2)} for share in (0, 0.3, 0.6, 1)]
    pump = {"pump_curve": curve, "lift": draw.uniform(-1, 3), "suction_length": 6, "suction_diameter": 97.6}
    source = draw.choice([pump, pump, pump, {"pressure": draw.uniform(220, 330)}, {"tank_height": 27}, {}])
    head = draw.choice([{}, {"filter_loss": 25}, {"filter_loss": 25, "filter_flow": 30}])
    head |= draw.choice(
        [
            {},
            {"size": "2", "turns": draw.uniform(6, 10), "motive_flow": 0.8},
            *[{"differential": 35, "motive_flow": 0.8}] * 2,
        ]
    )
    return {"blocks": blocks, "pivots": pivots, "pipes": pipes, **source, **head}


def seeded_with_elements(seed):
    """A seeded system with a well, several pumps, boosters and valves on its mains."""
    farm, draw = seeded(seed), random.Random(1000 + seed)
    for row in farm["pipes"]:
        if draw.random() < 0.3:
            row["boost"] = draw.uniform(20, 90)
        if not (row.get("feeds") or row.get("flow")) and draw.random() < 0.7:
            row |= {"setting": draw.choice([None, 210, 260, 500]), "kv": draw.choice([None, 80])}
    if "pump_curve" in farm:
        parallel, series = draw.choice([(2, 1), (1, 2), (3, 2)])
        farm |= {"pumps_in_parallel": parallel, "pumps_in_series": series}
        farm["pump_curve"] = [
            {"flow": point["flow"] / parallel, "head": point["head"] / series} for point in farm["pump_curve"]
        ]
    if not {"pressure", "tank_height"} & set(farm):
        farm["specific_capacity"] = draw.uniform(15, 60)
    return farm


def emptied(farm):
    """The same farm with every pipe left to be sized."""
    return farm | {"pipes": [row | {"diameter": None, "roughness": None} for row in farm["pipes"]]}
