"""One farm for the tests that look closely: four blocks on two tees, in two shifts."""

_BLOCK = {"k": 3, "x": 0.5, "emitters": 20, "spacing": 3, "diameter": 20.6, "rows": 7, "row_spacing": 6}
BLOCKS = [
    {"name": f"Block {name}", **_BLOCK, "sides": 2, "manifold_diameter": 72.5, "pressure": 180}
    for name in "ABCD"
]


def _pipe(start, end, length, diameter, elevation, **more):
    outlet = {"feeds": f"Block {end}"} if "shift" in more else {}
    return {
        "start": start,
        "end": end,
        "length": length,
        "diameter": diameter,
        "elevation": elevation,
        **outlet,
        **more,
    }


# The rows are not in walking order.
PIPES = [
    _pipe("Head", "T1", 300, 72.5, 2),
    _pipe("T1", "T2", 250, 72.5, 3),
    _pipe("T1", "A", 150, 48.1, 4, shift="1"),
    _pipe("T2", "B", 80, 48.1, 2, shift="1", setting=180, kv=50),
    _pipe("T2", "C", 120, 48.1, 5, shift="2"),
    _pipe("T1", "D", 150, 48.1, 1, shift="2"),
]
CURVE = [{"flow": flow, "head": 52 - 0.02 * flow**2, "power": 2 + 0.08 * flow} for flow in range(0, 49, 8)]
FIELDS = {"pipes": PIPES, "pump_curve": CURVE, "lift": 2, "filter_loss": 30, "filter_flow": 25}
