"""Seeded drip fields of a known state, and what the field check makes of them.

python -m tests.core.calculations.drip.simulated_fields prints the table in docs/methods/drip.md.
"""

from collections import Counter

import numpy as np

from core.api import calculate
from tests.support import published

# The share of its pressure that a field has, and of its flow that each dripper keeps.
KINDS = {"sound": (1.0, 1.0), "half pressure": (0.5, 1.0), "even clogging": (1.0, 0.75)}
GIVEN = ("model", "data sheet", "no nominal pressure")
# The catalogue's drippers that do not compensate.
_DRIPPERS = [row for row in published("drippers") if row[2] == "no"]


def field(seed, kind, given):
    """The inputs of a check of 4 × 4 drippers, each caught for 3 minutes and gauged."""
    random = np.random.default_rng(seed)
    maker, model, _, _, spacing, flow, head, k, x, *_ = _DRIPPERS[random.integers(len(_DRIPPERS))]
    flow, k, x = float(flow), float(k), float(x)
    head = float(head) if head else (flow / k) ** (1 / x)
    pressure_share, flow_share = KINDS[kind]
    along = np.linspace(0, 1, 4)
    shape = np.outer(1 - random.uniform(0, 0.08) * along, 1 - random.uniform(0.03, 0.12) * along)
    heads = head * pressure_share * random.uniform(0.9, 1.1) * shape / shape.mean()
    flows = flow_share * k * heads**x * random.normal(1, random.uniform(0.02, 0.05), (4, 4))
    gauged = heads * random.normal(1, 0.02) * random.normal(1, 0.01, (4, 4))
    readings = [
        {
            "lateral": lateral + 1,
            "position": position + 1,
            "volume": round(50 * flows[lateral, position]),
            "pressure": round(9.80665 * gauged[lateral, position]),
        }
        for lateral, position in np.ndindex(4, 4)
    ]
    emitter = {
        "model": {"model": f"{maker} {model} {flow} L/h" + (f" {spacing} m" if spacing else "")},
        "data sheet": {"nominal_flow": flow, "x": x, "nominal_pressure": f"{head} mca"},
        "no nominal pressure": {"nominal_flow": flow, "x": x},
    }
    return {"readings": readings, "time": 3, **emitter[given]}


def verdicts(kind, given, count):
    """How often each cause was named, and with which status."""
    cases = (calculate("drip-check", **field(seed, kind, given)) for seed in range(count))
    return Counter((case["results"]["cause"], case["status"]) for case in cases)


if __name__ == "__main__":
    for kind in KINDS:
        for given in GIVEN:
            print(kind, "|", given, "|", dict(verdicts(kind, given, 400)))
