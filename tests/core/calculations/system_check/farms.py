"""Seeded farms of many kinds, each with a source that suits it."""

import math
from random import Random

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.declaring.records import record_of

SYSTEM, CHECK = CALCULATIONS["system"], CALCULATIONS["system-check"]
KNEE = 70  # kPa; where compensating emitters start to compensate, and about where a PSR-2 starts to regulate
_BORES = (35.7, 48.1, 72.5, 97.6, 120, 144, 193)


class Farm:
    """A system with its blocks and pivots, solved once for any number of checks."""

    def __init__(self, blocks=(), pivots=(), **fields):
        self.cases = {"block": list(blocks), "pivot": list(pivots), "system": [{**fields, "name": "Farm"}]}
        self.fields, self.evaluator = fields, Evaluator(Catalog())
        records = {
            CALCULATIONS[name]: [record_of(CALCULATIONS[name].inputs, **each) for each in cases]
            for name, cases in self.cases.items()
        }
        self.evaluator.follow(records)
        self.system = self.evaluator.outcome(SYSTEM, records[SYSTEM][0])
        assert self.system.error is None, self.system.problem

    def check(self, readings, **fields):
        return self.evaluator.outcome(
            CHECK, record_of(CHECK.inputs, system="Farm", readings=readings, **fields)
        )


def _block(draw, name, exponent, pressure):
    """Few and large emitters, so that EPANET is quick."""
    block = {"name": name, "emitters": 20, "spacing": 3, "diameter": 20.6, "rows": draw.randint(4, 9)}
    block |= {"row_spacing": 6, "sides": 2, "manifold_diameter": 72.5, "pressure": pressure}
    block |= {"slope": draw.uniform(-1.5, 1.5), "manifold_slope": draw.uniform(-2, 2)}
    each = draw.uniform(25, 45)
    law = (
        {"k": each / pressure**exponent, "x": exponent}
        if exponent
        else {"k": each, "x": 0, "compensates_from": KNEE}
    )
    return block | law, block["rows"] * 40 * each / 1000


def _outlet(draw, name, traits, cases):
    """Its part of a row of pipes, and its flow in m³/h."""
    kind, pressure = draw.random(), traits["pressure"]
    if kind < traits["pivots"]:
        flow = draw.uniform(20, 40)
        pivot = {
            "name": name,
            "length": 140,
            "spacing": 5,
            "diameter": 100,
            "flow": flow,
            "pressure": pressure + 20,
        }
        cases["pivots"].append(pivot | {"model": draw.choice([None, "senninger-psr2-10"])})
        return {"feeds": name}, flow
    if kind > 0.92:
        flow = draw.uniform(5, 12)
        return {"flow": flow, "pressure": pressure}, flow
    compensates = draw.random() < traits["compensating"]
    block, flow = _block(draw, name, 0 if compensates else traits["exponent"], pressure)
    cases["blocks"].append(block)
    valve = {"setting": pressure, "kv": 50} if draw.random() < traits["valves"] else {}
    return {"feeds": name, **valve}, flow


def _pipes(draw, cases):
    traits = {
        "pressure": draw.choice([120, 150, 200]),
        "exponent": draw.choice([0.46, 0.5, 0.5, 0.55]),
        "pivots": draw.choice([0, 0, 0.4]),
        "compensating": draw.choice([0, 0, 0.5, 1]),
        "valves": draw.choice([0, 0, 0.5, 1]),
    }
    tees, shifts = draw.randint(1, 3), draw.randint(1, 3)
    feeder = {f"T{n}": f"T{draw.randint(1, n - 1)}" if n > 1 else "Head" for n in range(1, tees + 1)}
    rows = {tee: {"length": draw.uniform(80, 350)} for tee in feeder}
    carried = {}
    for n in range(max(draw.randint(3, 6), tees + 1)):
        end, shift = f"V{n + 1}", n % shifts
        feeder[end] = f"T{n % tees + 1}"
        outlet, flow = _outlet(draw, f"Field {n + 1}", traits, cases)
        rows[end] = {"length": draw.uniform(30, 200), "shift": str(shift + 1), **outlet}
        while end != "Head":
            carried.setdefault(end, [0] * shifts)[shift] += flow
            end = feeder[end]
    heights = {"Head": 0}
    for end, row in rows.items():
        heights[end] = heights[feeder[end]] + draw.uniform(-2, 3)
        least = 1000 * math.sqrt(max(carried[end]) / 3600 / draw.uniform(1.5, 2.2) * 4 / math.pi)
        row |= {"start": feeder[end], "end": end, "elevation": heights[end], "loss_k": draw.choice([1, 2, 5])}
        row["diameter"] = next(bore for bore in _BORES if bore >= least)
    last, extra = rows[f"T{tees}"], draw.random()
    if tees > 1 and extra < 0.25:
        last["boost"] = 60
    elif tees > 1 and extra < 0.5:
        last["setting"] = traits["pressure"] + 60
    return list(rows.values())


def seeded(seed):
    draw, cases = Random(seed), {"blocks": [], "pivots": []}
    fields = {"pipes": _pipes(draw, cases), "filter_loss": draw.uniform(20, 45)}
    if draw.random() < 0.3:
        fields |= {"size": "3", "motive_flow": 1, "differential": 20}
    # With no source, the system finds the duty.
    wanted = Farm(**cases, **fields, pump=None).system.results
    flow, head = wanted.flow * 3600, wanted.duty_head / 9806.65 * draw.uniform(1.02, 1.15)
    fields["filter_flow"] = draw.choice([flow, flow, None])
    source = draw.random()
    if source < 0.15:
        fields["pressure"] = f"{head:.1f} mca"
    elif source < 0.25:
        fields["tank_height"] = head
    else:
        pumps, rise = draw.choice([1, 1, 1, 2]), draw.uniform(0.15, 0.4)
        shares = (0, 0.4, 0.7, 1, 1.3, 1.6, 1.9)
        curve = [{"flow": x * flow / pumps, "head": (head + 2) * (1 + rise * (1 - x**2))} for x in shares]
        fields |= {
            "pump_curve": [each for each in curve if each["head"] > 0],
            "lift": 2,
            "pumps_in_parallel": pumps,
        }
    return Farm(**cases, **fields)
