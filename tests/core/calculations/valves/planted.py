from tests.planted import Planted

PLANTED = [
    Planted(
        "out_of_reach",
        "problem",
        "gate-valve",
        {"size": "2 1/2", "flow": 2, "differential": 200},
        ('Deca 2½" cannot give 200 kPa', "2 m³/h", "the most is"),
    ),
    Planted(
        "none_suitable",
        "problem",
        "select-gate-valve",
        {"flow": 0.3, "differential": 300},
        ("No gate valve in the catalogue gives 300 kPa", "0.3 m³/h"),
    ),
    Planted(
        "none_suitable",
        "problem",
        "select-gate-valve",
        {"flow": 1000, "differential": 30},
        ("No gate valve was tested for 30 kPa", "1000 m³/h"),
    ),
]
