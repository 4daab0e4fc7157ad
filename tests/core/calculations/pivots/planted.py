from tests.planted import Planted

PIVOT = {"length": 396, "spacing": 2.25, "diameter": 162.7, "flow": 190, "model": "senninger-psr2-10"}
UNREGULATED = {"length": 300, "spacing": 3, "diameter": 162.7, "flow": 110, "pressure": "18 mca"}
CREST = [{"length": 54, "elevation": 15}, {"length": 54, "elevation": 0}]


def cans(depths):
    return {"readings": [{"radius": 10 * can, "depth": depth} for can, depth in enumerate(depths, 1)]}


def _pivot(code, names, base=PIVOT, level="problem", **changes):
    return Planted(code, level, "pivot", base | changes, names)


PLANTED = [
    _pivot("not_regulating", ("Outlets", "–176", "not regulating", "kPa at the inlet"), pressure="12 mca"),
    _pivot("no_pressure", ("–176", "no water"), pressure="20 mca", slope=5),
    _pivot("regulation_lost_elsewhere", ("Highest ground", "–176", "kPa at the inlet"), slope=-1.5),
    _pivot("spring_vibration", ("spring", "620 kPa"), model="fabrimar-exact-20", spacing=5, pressure=800),
    _pivot("nozzle_too_small", ("–44", "too small, by up to"), spacing=9),
    _pivot(
        "nozzle_too_large",
        ("Outlet 33:", "smallest nozzle", "% too much"),
        flow=1,
        smallest_nozzle="26",
        spacing=12,
    ),
    _pivot("end_gun_pressure", ("end gun has", "needs 294 kPa"), gun="nelson-sr100-17.8"),
    _pivot("poor_overlap", ("overlap too little", "%"), spacing=3, wetted_diameter=2),
    _pivot("runoff_risk", ("run off from a radius", "25 mm/h"), wetted_diameter=8, intake=25),
    _pivot("low_uniformity", ("Lowest ground", "uniformity is only", "90%"), UNREGULATED, slope=4),
    _pivot(
        "flow_not_met",
        ("sprinklers give", "not the 20 m³/h"),
        UNREGULATED,
        length=30,
        flow=20,
        # Flow goes as the diameter squared, so these sizes water evenly.
        nozzles=[{"outlet": outlet, "diameter": round(1.5 * outlet**0.5, 2)} for outlet in range(1, 11)],
    ),
    _pivot(
        "pipe_not_full",
        ("not run full", "radius of 54 m"),
        {"spans": CREST, "spacing": 3, "diameter": 162.7, "flow": 20, "pressure": "14 mca"},
        pipe_height=4,
        sprinkler_height=1,
        spans=[span | {"highest": span["elevation"]} for span in CREST],
    ),
    Planted(
        "off_mean",
        "problem",
        "catch-cans",
        cans([8] * 25 + [4] * 4 + [8] * 11),
        ("dry ring", "260 m to 290 m"),
    ),
    # By hand: the mean is 8.05 and the mean deviation 2.0, so 1 − 2.0 / 8.05 = 75.2%.
    Planted("low_uniformity", "problem", "catch-cans", cans([6, 10] * 20), ("only 75.2%", "80%")),
]
