from tests.core.calculations.fertigation.test_consistency import BLOCK, PIVOT
from tests.core.calculations.fertigation.test_named_cases import THROTTLED, two_shifts
from tests.planted import Planted

PUMP = {"injector": "pump", "flow": 20, "duration": 60, "area": 1, "fertiliser": "KCl", "product_rate": 20}
FEEDING = {"injector": "pump", "feeds": "A", "injection": 10}
ON_PIVOT = {
    "injector": "pump",
    "feeds": "A",
    "pivots": [PIVOT | {"name": "A"}],
    "rate": 10,
    "fertiliser": "urea",
}
ON_SYSTEM = {"injector": "venturi", "system": "A", "duration": 60}
# Both in one shift: “a” has 21 of the 37 m³/h on 2 of the 3 ha, and “b” the rest.
TOGETHER = [pipe | {"shift": "1"} if "shift" in pipe else pipe for pipe in two_shifts()["pipes"]]
TAPE = {"name": "A", "k": 0.16, "x": 0.5, "spacing": 0.3, "diameter": 13.8, "emitters": 100, "rows": 10}
TAPE |= {"row_spacing": 1.5, "manifold_pipe": "PVC DN 75 PN 40", "pressure": 120}


def plan(code, fields, *names, level="problem", system=None):
    sources = {"system": [system | {"name": "A"}]} if system else None
    return Planted(code, level, "injection", fields, names, sources)


PLANTED = [
    plan("high_concentration", PUMP | {"product_rate": 100}, "5 g/L", "Potassium chloride", "limit of 2 g/L"),
    plan("will_not_dissolve", PUMP | {"stock_volume": 50}, "20 kg", "will not dissolve in 50 L", "2 charges"),
    plan("low_pressure", PUMP | {"pressure": 150, "needed_pressure": 200}, "Only 150 kPa", "200 kPa"),
    plan(
        "low_pressure",
        FEEDING | {"blocks": [BLOCK | {"name": "A"}], "pressure": 80},
        "80 kPa",
        "“A”",
        "120 kPa",
    ),
    plan("not_regulating", PUMP | {"pressure": 60, "regulator": "senninger-psr2-10"}, "60 kPa", "regulators"),
    plan("over_supplied", FEEDING | {"blocks": [TAPE], "pressure": 200}, "200 kPa", "“A” draws about"),
    plan(
        "over_pressure_class",
        PUMP | {"pressure": 500, "main_pipe": "PVC DN 75 PN 40", "main_length": 100},
        "PN 40",
        "500 kPa",
        level="danger",
    ),
    plan(
        "over_pressure_class",
        FEEDING | {"blocks": [TAPE], "pressure": 500},
        "“A”, fed at 500 kPa",
        "392 kPa",
        level="danger",
    ),
    # 10 h of a pass of 25.13 h.
    plan("uneven_round", ON_PIVOT | {"duration": 600}, "60.2% of “A” gets no fertiliser"),
    # 16/37 of 30 kg on its one hectare.
    plan(
        "uneven_dose",
        ON_SYSTEM | {"injector": "pump", "rate": 10, "fertiliser": "urea"},
        "“b” gets 13.0 kg/ha",
        "29.7% more",
        system=two_shifts(pipes=TOGETHER),
    ),
    plan("system_differs", ON_SYSTEM | {"differential": 80}, "the Venturi needs 80 kPa", system=THROTTLED),
    plan(
        "shift_not_planned",
        ON_SYSTEM | {"shift": "b", "liquid_rate": 600},
        "Shift a: Its dose cannot be planned",
        "1200 L/h",
        system=THROTTLED,
    ),
]
