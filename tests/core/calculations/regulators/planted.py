from tests.planted import Planted

DUTY = {"model": "senninger-psr2-10", "inlet": 300, "flow": 1.5}
RANGES = {"target": 69, "inlet_min": 140, "inlet_max": 300, "flow_min": 0.6, "flow_max": 2.2}
# 1.13 m³/h is 1 m/s in a bore of 20 mm.
HIGH_UNITS = [{"sample": unit, "inlet": 150, "flow": 1.13, "outlet": 114 + unit} for unit in (0, 1, 2)]
TWO_AGES = [
    {"hours": hours, "inlet": 500, "flow": 2, "outlet": outlet} for hours, outlet in ((0, 100), (9000, 130))
]


def _problem(code, calculation, fields, *names):
    return Planted(code, "problem", calculation, fields, names)


PLANTED = [
    _problem("not_regulating", "regulator", DUTY | {"inlet": 60}, "Not regulating", "60 kPa", "100 kPa"),
    _problem(
        "spring_vibration",
        "regulator",
        {"model": "fabrimar-exact-20", "inlet": 630, "flow": 4.5},
        "spring",
        "630 kPa",
        "620 kPa",
    ),
    _problem("replace_regulator", "regulator-check", DUTY | {"measured": 127}, "Replace", "127 kPa"),
    _problem("maybe_blocked", "regulator-check", DUTY | {"inlet": 95, "measured": 10}, "blocked", "10 kPa"),
    _problem(
        "far_from_declared",
        "regulator-check",
        DUTY | {"inlet": 600, "flow": 0.6, "measured": 85},
        "23.3% from the declared",  # 85 kPa over 10 psi
    ),
    _problem("none_suitable", "select-regulator", RANGES | {"target": 40}, "No regulator suits", "strays by"),
    _problem(
        "regulator_fails_iso",
        "regulator-test",
        {"declared": 100, "bore": 20, "readings": HIGH_UNITS},
        "Regulation uniformity: 15",
        "limit of 7",
    ),
    _problem("worn_with_age", "regulator-test", {"readings": TWO_AGES}, "9000 h", "30", "500 kPa"),
]
