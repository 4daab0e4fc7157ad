from tests.core.calculations.running_costs.cases import FIELD, NEW, PUMP, outlet, system
from tests.planted import Planted

PLANTED = [
    Planted(
        "pump_worn",
        "problem",
        "pump-test",
        {**NEW, "pump": PUMP, "discharge": "57.08 mca"},
        ("20% less head than its curve", "41.0 m³/h"),
    ),
    Planted(
        "low_efficiency",
        "problem",
        "pump-test",
        {"flow": 200, "discharge": "60 mca", "lift": 0, "power": 82.5},
        ("60.0% of the Nebraska criteria",),
    ),
    Planted(
        "throttled",
        "problem",
        "pump-test",
        {**NEW, "pump": PUMP, "downstream": "47.1 mca"},
        ("The valve throws away 25 m", "33.3%"),
    ),
    Planted(
        "motor_overload",
        "danger",
        "pump-test",
        {**NEW, "motor_power": 11},
        ("overloaded", "13.5 kW", "11 kW"),
    ),
    Planted(
        "day_too_short",
        "problem",
        "run-time",
        {**FIELD, "area": 12},
        ("needs 30 h a day", "the day has 24 h"),
    ),
    Planted(
        "uneven_watering",
        "problem",
        "run-time",
        {**FIELD, "uniformity": 51},
        ("51%", "wastes 40% of the water"),
    ),
    Planted(
        "unequal_shift",
        "problem",
        "run-time",
        {"feeds": "Farm", "need": 4},
        ("“A” gets 100% more",),
        {"system": [system(outlet("A", 10, 1, "1"), outlet("B", 10, 2, "1"))]},
    ),
]
