"""Seeded cases of each calculation that has result tables. Many are out of range on purpose."""

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.declaring.records import record_of
from tests.core.calculations.drip.block import cases as blocks
from tests.core.calculations.system import farms

CATALOG = Catalog()


def solved(name, named=None, **fields):
    """`named` holds the fields of the cases that it names, by their calculation."""
    evaluator, calculation = Evaluator(CATALOG), CALCULATIONS[name]
    kinds = {CALCULATIONS[kind]: cases for kind, cases in (named or {}).items()}
    evaluator.follow(
        {kind: [record_of(kind.inputs, **each) for each in cases] for kind, cases in kinds.items()}
    )
    return evaluator.outcome(calculation, record_of(calculation.inputs, **fields))


def _regulator_test(draw):
    readings = [
        {"inlet": inlet, "flow": flow, "outlet": min(0.9 * inlet, 140 - 4 * flow) * draw.gauss(1, 0.005)}
        for inlet in (50, 100, 150, 200, 300, 400, 500, 600)
        for flow in (1, 2, 3)
    ]
    draw.choice(readings)["outlet"] *= draw.choice([1, 1.6])
    return {"declared": 140, "readings": readings}


def _select_regulator(draw):
    inlets = {"inlet_min": draw.uniform(60, 200), "inlet_max": draw.uniform(300, 700)}
    return {"target": draw.choice([69, 69, 300]), **inlets, "flow_min": 0.6, "flow_max": draw.uniform(1, 3)}


def _lateral(draw):
    model, most = draw.choice([("UniRam AS 16010 1.6", 35.7), ("T-Tape 508-30-340", 8.5)])
    ground = {"length": draw.uniform(20, 200), "slope": draw.uniform(-6, 6)}
    return {"model": model, **ground, "tank_height": draw.uniform(2, 1.1 * most)}


def _block(draw):
    pressure = draw.choice([5, 12, 60, 140, 430])
    return blocks.seeded(draw.randrange(99)) | {"pressure": pressure, "range_from": 100, "range_to": 300}


def _drip_check(draw):
    readings = [
        {
            "lateral": lateral,
            "position": position,
            "volume": draw.choices([draw.gauss(100, 4), draw.uniform(0, 200), 0, None], [30, 2, 1, 1])[0],
            "pressure": draw.choices([draw.uniform(80, 120), 0, None], [30, 1, 1])[0],
        }
        for lateral in "1234"
        for position in "1234"
    ]
    return {"readings": readings, "x": draw.choice([None, 0, 0.5]), "time": draw.choice([None, 3])}


def _injection(draw):
    pipes = [
        {"start": "0", "end": end, "length": 50, "diameter": 100, "shift": shift}
        | {"flow": (flow := draw.uniform(9, 11)), "area": draw.choice([flow / 10] * 3 + [2, None])}
        for end, shift in ("a1", "b1", "c2")
    ]
    valve = {"size": "2 1/2", "motive_flow": 1, "turns": draw.choice([5, 12, 12])}
    return {
        "named": {"system": [{"name": "S", "pressure": 300, "pipes": pipes, **valve}]},
        **{"system": "S", "injector": "venturi", "duration": 60, "rate": 10, "fertiliser": "urea"},
        "stock_volume": draw.choice([None, 30]),
    }


def _gate_valve_test(draw):
    scatter, odd = draw.choice([0.01, 0.03, 0.9]), draw.choice([1, 1.2])
    readings = [
        {
            "turns": 5,
            "sample": str(sample),
            "flow": q,
            "differential": factor * 0.1 * q**2 * draw.lognormvariate(0, scatter),
        }
        for sample, factor in enumerate((1, 1, odd), 1)
        for q in (4, 6, 9, 12, 16, 20)
    ]
    return {"readings": readings}


def _venturi_test(draw):
    readings = [
        {"inlet": inlet, "outlet": inlet * share, "motive_flow": motive, "suction": suction}
        for inlet, motive in ((200, draw.choice([1, 1, 0.15, None])), (300, 1.2))
        for share, suction in ((0.4, 200), (0.55, 140), (0.7, 60))[: draw.choice([1, 3, 3])]
    ]
    return {"readings": readings}


def _select_gate_valve(draw):
    return {"flow": 10 ** draw.uniform(0, 3), "differential": 10 ** draw.uniform(0.5, 2.4)}


def _pivot(draw):
    return {
        **{"length": draw.uniform(100, 450), "spacing": draw.uniform(2, 6), "depth": draw.uniform(4, 12)},
        **{"diameter": draw.choice([147, 162.7, 197]), "pressure": 100 * 9 ** draw.random()},
        **{"slope": draw.choice([0, draw.uniform(-6, 6)]), "gun": draw.choice([None, "SR100 12.7"])},
        "model": draw.choice([None, "PSR-2", "fabrimar-exact-20", "Nelson 15 psi"]),
        **{"pipe_height": 4, "sprinkler_height": 2, "regulator_at": draw.choice(["top", "bottom"])},
    }


def _catch_cans(draw):
    dry = draw.choice([1, 0.8, 0.5, 1.3])
    cans = [{"radius": 5 * n, "depth": draw.gauss(6, 0.1) * (dry if 9 < n < 14 else 1)} for n in range(1, 31)]
    return {"readings": cans}


def _system(draw):
    farm, narrowed = farms.seeded(draw.randrange(999)), draw.choice([1, 0.7])
    for row in farm["pipes"]:
        row |= {"rating": 300, "diameter": row["diameter"] * narrowed, "elevation": row["elevation"] * 2}
    kind = draw.random()
    if kind > 0.75:
        pipe = {
            "start": "0",
            "end": "a",
            "length": 50,
            "diameter": 100,
            "elevation": draw.choice([-30, 1]),
            "flow": 20,
        }
        source = draw.choice([{"pump": "schneider-bc-22-r-1-1-2-156", "lift": 8}, {"pressure": 50}])
        if draw.random() < 0.4:
            # A hump that the water is drawn over.
            hump = {"start": "0", "end": "top", "length": 50, "diameter": 100, "elevation": 8}
            return {"pipes": [hump, pipe | {"start": "top", "elevation": -30}], "pressure": 79}
        return {"pipes": [pipe], "filter_loss": 70, **source}
    if kind < 0.3:
        source = draw.choice([{"pressure": 400}, {}, {"pressure": 90}])
        pipe = {"start": "0", "end": "p", "length": 50, "diameter": 100, "elevation": -8, "feeds": "P"}
        pivot = {**farms.PIVOT, "slope": draw.choice([-9, 9]), "pressure": draw.choice([100, 200, 900])}
        farm = {"blocks": [], "pivots": [pivot], "pipes": [pipe], "filter_loss": 100, **source}
    return {"named": {"block": farm.pop("blocks"), "pivot": farm.pop("pivots")}, **farm}


def _system_check(draw):
    # EPANET's pressures for the reference farm, with both blocks of shift 1 or one of them too low.
    low = draw.choice(["", "", "AB", "B"])
    readings = [
        {"shift": shift, "point": block, "pressure": inlet * (0.5 if block in low else 1)}
        for (shift, injecting, block), (inlet, *_) in farms.EPANET.items()
        if not injecting
    ]
    farm = {"name": "Farm", **{name: value for name, value in farms.FARM.items() if name != "blocks"}}
    return {"named": {"system": [farm], "block": farms.BLOCKS}, "system": "Farm", "readings": readings}


def _pump_test(draw):
    flow, head = draw.uniform(5, 300), draw.uniform(200, 800)
    readings = [
        {"flow": flow * share, "discharge": head * (1.3 - 0.3 * share**2), "lift": 2}
        | {"power": flow * share * head / 3600 / draw.uniform(0.3, 0.9)}
        for share in (0.6, 1, 1.2)
    ]
    return {
        "readings": readings,
        "flow": flow,
        "downstream": draw.choice([None, head * draw.uniform(0.6, 1)]),
    }


def _run_time(draw):
    pipe = {"start": "0", "length": 50, "diameter": 100, "elevation": 0, "flow": 10}
    pipes = [pipe | {"end": end, "area": draw.uniform(1, 6), "shift": draw.choice("123")} for end in "AB"]
    farm = {"name": "Farm", "pressure": 300, "pipes": pipes}
    return {"named": {"system": [farm]}, "feeds": "Farm", "need": draw.uniform(1, 7)}


# How to draw one, and how many.
CASES = {
    "regulator-test": (_regulator_test, 6),
    "select-regulator": (_select_regulator, 8),
    "lateral": (_lateral, 30),
    "block": (_block, 25),
    "drip-check": (_drip_check, 30),
    "injection": (_injection, 25),
    "gate-valve-test": (_gate_valve_test, 20),
    "venturi-test": (_venturi_test, 20),
    "select-gate-valve": (_select_gate_valve, 20),
    "pivot": (_pivot, 50),
    "catch-cans": (_catch_cans, 12),
    "system-check": (_system_check, 6),
    "pump-test": (_pump_test, 25),
    "run-time": (_run_time, 15),
    "system": (_system, 40),
}
