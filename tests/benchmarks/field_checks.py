"""Finding a fault in a large system, and in one with ten times the pipes."""

from tests.benchmarks.timing import medians, report
from tests.core.calculations.system_check.farms import Farm

_BLOCK = {"k": 0.16, "x": 0.5, "spacing": 0.3, "diameter": 13.8, "emitters": 200, "loss_k": 0.2}
_BLOCK |= {"rows": 30, "sides": 2, "row_spacing": 1.5, "manifold_diameter": 97.6, "pressure": 120}
_SHIFTS = 5


def large_farm(scale):
    """20 unlike blocks on a main of 10 pipes, all `scale` times over."""
    blocks = [{**_BLOCK, "name": f"B{n}", "slope": n / 20, "manifold_slope": -n / 10} for n in range(20)]
    main = [
        {
            "start": f"m{n}",
            "end": f"m{n + 1}",
            "length": 130,
            "diameter": 160 * scale**0.6,
            "elevation": n / 2 / scale,
        }
        for n in range(10 * scale)
    ]
    branches = [
        {
            "start": f"m{n // 2 + 1}",
            "end": f"b{n}",
            "length": 60,
            "diameter": 72.5,
            "elevation": n / 3 / scale,
        }
        | {"feeds": f"B{n % 20}", "shift": str(n % _SHIFTS + 1), "kv": 200}
        for n in range(20 * scale)
    ]
    curve = [{"flow": flow * scale, "head": 34 - flow**2 / 1000} for flow in (0, 40, 80, 120, 160)]
    head = {"lift": 2, "filter_loss": 30, "filter_flow": 80 * scale}
    return Farm(blocks=blocks, pipes=main + branches, pump_curve=curve, **head)


def readings_of(farm, factors):
    """At the head, each outlet and some tees, in each shift. `factors` spoil those of some points."""
    results, rows = farm.system.results, []
    for shift in results.shifts:
        outlets = [row for row in results.outlets if row.shift == shift.shift]
        tees = [row for row in results.pipes if row.shift == shift.shift and row.end.startswith("m")]
        read = {row.place: row.inlet for row in outlets}
        read |= {row.end: row.end_pressure for row in tees[1::3][: len(outlets) // 2]}
        rows += [
            {
                "shift": shift.shift,
                "point": "m0",
                "pressure": shift.downstream / 1000,
                "flow": shift.flow * 3600,
            }
        ]
        rows += [
            {"shift": shift.shift, "point": point, "pressure": pressure / 1000 * factors.get(point, 1)}
            for point, pressure in read.items()
        ]
    return rows


def _timed(what, factors):
    small, large = large_farm(1), large_farm(10)
    few, many = readings_of(small, factors), readings_of(large, factors)
    assert small.check(few).results.count == 40
    afresh, alone, tenfold = medians(
        lambda: large_farm(1).check(few), lambda: small.check(few), lambda: large.check(many), runs=3
    )
    report(f"solving 20 blocks in 5 shifts, and checking 40 readings with {what}", afresh, 2, " s")
    report(
        "the check alone with ten times the pipes and outlets",
        tenfold / alone,
        15,
        "×",
        f"from {alone:.2f} s",
    )


def run(folder):
    _timed("one outlet low", {"b7": 0.7})
    _timed("three outlets off", {"b7": 0.6, "b11": 1.3, "b14": 0.5})
