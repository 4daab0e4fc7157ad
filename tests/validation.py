"""Published and independent values beside Levada's.

`python -m tests.validation` writes docs/validation.md.
"""

from statistics import mean
from typing import NamedTuple

from tests import epanet_models
from tests.core.calculations.drip.block import cases as block_cases
from tests.core.calculations.pivots import published as published_pivots
from tests.core.calculations.running_costs import published as published_pump
from tests.core.calculations.system import farms
from tests.core.calculations.system_check import trials
from tests.support import ROOT, exact_20_readings, published, results

PSI, GPH = 6.894757, 3.785411784
FOOT, HP, ACRE_INCH = 0.3048, 0.7457, 102.79
PIVOT = {"length": 400, "spacing": 2.3, "diameter": 162.7, "flow": 200, "pressure": 250}
LATERALS = [
    {"emitters": 60, "spacing": 0.3, "diameter": 10.4, "k": 0.08636, "x": 0.5052, "pressure": 29.42},
    {"emitters": 333, "spacing": 0.3, "diameter": 13.8, "k": 0.16, "x": 0.5, "pressure": 100},
    {"emitters": 333, "spacing": 0.3, "diameter": 13.8, "k": 0.16, "x": 0.5, "pressure": 100, "slope": -2},
    {
        "emitters": 200,
        "spacing": 0.5,
        "diameter": 13.8,
        "k": 0.25,
        "x": 0.46,
        "pressure": 120,
        "slope": 1,
        "loss_k": 0.3,
    },
]
# Lima et al. 2003, table 3: % from the declared 14 mca, by inlet in kPa, at 0.15, 1.15, 2.3, 3.4 and 4.5
# m³/h.
LIMA_TABLE_3 = {
    172.4: (5.71, 0.00, -2.86, -6.43, -14.29),
    206.7: (8.57, 1.43, -0.71, -3.57, -7.86),
    275.1: (10.00, 2.86, 0.00, -2.86, -6.43),
    413.1: (10.00, 2.86, 0.71, -2.14, -6.43),
    481.7: (10.71, 2.14, 0.71, -2.14, -6.43),
    619.7: (10.00, 2.14, 0.71, -2.14, -5.71),
    688.2: (11.40, 2.86, 0.71, -2.14),
    757.7: (13.60, 5.71, 2.14, -1.43),
    826.3: (17.10, 8.57, 5.00),
}


class Check(NamedTuple):
    what: str
    reference: float
    levada: float
    allowed: float


def _outlet(model, inlet, flow):
    return results("regulator", model=model, inlet=inlet, flow=flow)["outlet_kpa"]


def by_hand():
    """The published equations, worked by hand"""
    yield Check("PSR-2 at 300 kPa, 1.5 m³/h (kPa)", 76.02, _outlet("senninger-psr2-10", 300, 1.5), 0.005)
    yield Check(
        "Talamini's 20 psi at 400 kPa, 2 m³/h (kPa)", 133.66, _outlet("fabrimar-20-talamini", 400, 2), 0.005
    )
    yield Check(
        "Exact-20 at 413.1 kPa, 2.3 m³/h (kPa)", 140.22, _outlet("fabrimar-exact-20", 413.1, 2.3), 0.005
    )
    yield Check(
        "Hydrogol at 19.61 kPa (L/h)",
        0.3884,
        results("dripper", model="hydrogol", pressure=19.61)["flow_lh"],
        5e-5,
    )
    valve = {"size": "2 1/2", "flow": 20}
    yield Check(
        '2½", 12 turns, 20 m³/h (kPa)',
        30.33,
        results("gate-valve", **valve, turns=12)["differential_kpa"],
        0.005,
    )
    yield Check(
        '2½", 5 mca, 20 m³/h (turns)',
        12.44,
        results("gate-valve", **valve, differential="5 mca")["turns"],
        0.005,
    )
    best = results("select-regulator", target=69, inlet_min=150, inlet_max=600, flow_min=0.6, flow_max=3)[
        "candidates"
    ][0]
    yield Check(
        "Komet's worst deviation from 69 kPa, 150–600 kPa, 0.6–3 m³/h (%)",
        4.03,
        best["worst_deviation_pct"],
        0.005,
    )


def allegro():
    """Allegro & Camargo (2023): mean outlet over inlets of 1 to 7 bar"""
    means = {
        "senninger-psr2-10": (0.78, 0.74, 0.71, 0.72),
        "komet-kprx-10": (0.72, 0.69, 0.68, 0.68),
        "fabrimar-exact-10": (0.65, 0.61, 0.59, 0.56),
    }
    for model, row in means.items():
        for flow, bar in zip((0.5, 1.5, 2.5, 3.5), row, strict=True):
            yield Check(
                f"{model} at {flow} m³/h (bar)",
                bar,
                mean(_outlet(model, 100 * p, flow) for p in range(1, 8)) / 100,
                0.025,
            )


def talamini():
    """Talamini Junior et al.: mean of 20 units at 1.5 × declared and 1.13 m³/h"""
    for psi, declared, measured in ((10, 0.70, 0.62), (15, 1.05, 1.06), (20, 1.41, 1.37)):
        outlet = _outlet(f"fabrimar-{psi}-talamini", 1.5 * declared * 98.0665, 1.13) / 98.0665
        yield Check(f"{psi} psi (kgf/cm²)", measured, outlet, 0.04)


def lima_2003():
    """Lima et al. (2003): the Exact-20 on the bench"""
    test = results("regulator-test", declared="14 mca", readings=exact_20_readings())
    found = {
        (round(row["inlet_kpa"], 1), round(row["flow_m3h"], 2)): row["deviation_pct"]
        for row in test["set_points"]
    }
    gaps = [
        abs(found[p, q] - pct)
        for p, row in LIMA_TABLE_3.items()
        for q, pct in zip((0.15, 1.15, 2.3, 3.4, 4.5), row, strict=False)
    ]
    yield Check(f"Table 3: the largest gap over its {len(gaps)} deviations (points of %)", 0, max(gaps), 0.05)
    yield Check("Greatest deviation at 1 m/s (%)", 8.57, test["verdicts"][3]["value_pct"], 0.005)
    for row, start in zip(test["ranges"][1:], (132.2, 143.0, 162.6, 190.0), strict=True):
        # The paper reads these off its fitted curves, and Levada between the readings.
        yield Check(
            f"Table 4: level A starts at {row['flow_m3h']:.3g} m³/h (kPa)",
            start,
            row["a_from_kpa"],
            0.03 * start,
        )
    yield Check("RMSE of the best fit, by an independent search (kPa)", 3.258, test["rmse_kpa"], 0.001)


def drippers():
    """Lima et al. (2006): the Hydrogol"""
    rows = [(float(p), float(q)) for p, q, *_ in published("hydrogol-test")]
    gap = max(abs(results("dripper", model="hydrogol", pressure=p)["flow_lh"] / q - 1) for p, q in rows)
    yield Check("The published curve's largest gap from the measured means (%)", 0, 100 * gap, 3.7)
    fit = results("dripper-test", readings=[{"pressure": p, "flow": q} for p, q in rows])
    yield Check("k of the printed means, by an independent fit", 0.0920, fit["k"], 5e-5)
    yield Check("x of the printed means, by an independent fit", 0.4854, fit["x"], 5e-5)


def laterals():
    """EPANET 2.3: drip laterals"""
    for design in LATERALS:
        name = f"{design['emitters']} emitters, {design['diameter']} mm, {design.get('slope', 0)}% slope"
        (flow, end), solved = epanet_models.lateral(**design), results("lateral", **design)
        yield Check(f"{name}: flow (L/h)", flow, solved["flow_lh"], 0.005 * flow)
        yield Check(f"{name}: end pressure (kPa)", end, solved["end_pressure_kpa"], 0.005 * end)


def blocks():
    """Drip blocks: EPANET 2.3's answers, and Eisenhauer et al.'s example 14.4 (second-hand)"""
    keys = ("flow_m3h", "lowest_pressure_kpa", "highest_pressure_kpa")
    for name, block, epanet in (
        ("Level, one side", block_cases.A, (9.931, 102.76, 119.17)),
        ("Sloping, two sides", block_cases.B, (10.585, 112.70, 129.69)),
    ):
        solved = results("block", **block)
        for key, value in zip(keys, epanet, strict=True):
            yield Check(f"{name}: {key}", value, solved[key], 0.001 * value)
    # 25 outlets of 30 gph, on 200 ft of pipe and 5 ft more for the fittings.
    outlets = {"k": 30 * GPH, "x": 0, "emitters": 1, "rows": 25, "row_spacing": "8.2 ft"}
    for bore, loss in ((1.049, 2.99), (1.61, 0.38)):
        solved = results("block", **block_cases.A | outlets | {"manifold_diameter": f"{bore} in"})
        yield Check(
            f"Manifold of {bore} in: loss (psi)", loss, solved["manifold_friction_kpa"] / PSI, 0.1 * loss
        )


def pivots():
    """A pivot of 400 m and 200 m³/h at 250 kPa, with outlets every 2.3 m on 162.7 mm"""
    for model in ("senninger-psr2-10", "komet-kprx-10", "fabrimar-exact-10"):
        design = results("pivot", **PIVOT, model=model)
        radii, flows, line = (
            [row[key] for row in design["outlets"]] for key in ("radius_m", "flow_m3h", "line_kpa")
        )
        theirs = epanet_models.pivot_pressures(250, radii, [162.7] * len(radii), [0] * len(radii), flows)
        yield Check(f"{model}: flow asked and delivered (m³/h)", 200, design["flow_m3h"], 1.0)
        yield Check(
            f"{model}: largest gap from EPANET's line pressures (kPa)",
            0,
            max(abs(a - b) for a, b in zip(line, theirs, strict=True)),
            0.5,
        )


def textbook():
    """Eisenhauer, Martin, Heeren & Hoffman (2021), read second-hand"""
    for bore, gpm, psi in ((5.782, 600, 7.15), (6.407, 800, 7.39), (7.782, 1400, 8.09)):
        design = results(
            "pivot",
            length="1000 ft",
            spacing="5 ft",
            diameter=f"{bore} in",
            flow=f"{gpm} gpm",
            pressure=350,
            model="fabrimar-exact-20",
        )
        yield Check(
            f"Table 13.3: friction in {bore} in at {gpm} gpm (psi per 1,000 ft)",
            psi,
            design["friction_kpa"] / PSI,
            0.03 * psi,
        )
    worst = {}
    for name, psi, found in published_pivots.two_bores():
        worst[name] = max(worst.get(name, (0,)), (abs(found / psi - 1), psi, found))
    for name, (_, psi, found) in worst.items():
        yield Check(f"Table 13.4: worst of 11 mixes of {name} (psi per 1,000 ft)", psi, found, 0.03 * psi)
    yield Check("Example 13.1: peak application rate (in/h)", 3.54, published_pivots.peak_rate(), 0.1)
    yield Check("Example 15.4: travel along a pivot (min)", 6.9, published_pivots.travel(), 0.2)
    two_points = [{"pressure": "15 ft", "flow": "0.75 gph"}, {"pressure": "30 ft", "flow": "1 gph"}]
    yield Check(
        "Example 14.6: emitter exponent", 0.42, results("dripper-test", readings=two_points)["x"], 0.005
    )
    tape = {"k": 0.0044, "x": 0, "flow_unit": "gpm", "diameter": "0.859 in", "spacing": "1.5 ft"}
    travel = results("lateral", **tape, length="1300 ft", pressure=100)["travel_min"]
    yield Check("Example 15.3: travel along a drip lateral (min)", 75, travel, 0.5)
    plan = results(
        "injection",
        injector="venturi",
        flow="500 gpm",
        motive_flow=2,
        differential=60,
        duration="24 h",
        area="78 ac",
        rate="15 lb/ac",
        solution="3 lb/gal",
        main_length="925 ft",
        main_diameter="7.762 in",
    )
    yield Check("Example 15.3: injection rate (gph)", 16.2, plan["injection_lh"] / GPH, 0.051)
    yield Check("Example 15.2: flushing a main (min)", 4.55, plan["flush_min"], 0.005)


def dosing():
    """Dosing pumps: UNL CropWatch (2023) and a chlorination example, both read second-hand."""
    pivot = results("injection", injector="pump", flow="800 gpm", liquid_rate="10 gal/ac", area_rate="5 ac/h")
    yield Check("10 gal/ac on a pivot that covers 5 ac/h (gph)", 50, pivot["injection_lh"] / GPH, 0.005)
    bleach = results("injection", injector="pump", flow="100 gpm", concentration="10 ppm", solution=52.5)
    yield Check(
        "10 ppm of chlorine in 100 gpm, from 5.25% bleach (gph)", 1.143, bleach["injection_lh"] / GPH, 0.0005
    )


def systems():
    """A pump, three blocks and a throttled gate valve: EPANET 2.3, with straight lines between pump points"""
    for row in results("system", **farms.FARM, **farms.VENTURI, turns=13)["outlets"]:
        epanet = farms.EPANET[row["shift"], row["injecting"], row["case"]]
        name = f"Block {row['case']}, {'injecting' if row['injecting'] else 'irrigating'}"
        for key, value in zip(("inlet_kpa", "flow_m3h"), epanet, strict=False):
            yield Check(f"{name}: {key}", value, row[key], 0.005 * value)


def wells_and_surge():
    """A well and a surge: published examples, read second-hand"""
    main = {"start": "pump", "end": "field", "length": 10, "flow": "600 gpm"}
    well = results("system", pipes=[main | {"diameter": 200}], specific_capacity="40 gpm/ft", submerged="yes")
    drawdown = well["shifts"][0]["drawdown_m"] / FOOT
    yield Check("Eisenhauer, example 9.1: drawdown at 600 gpm, from 20 ft at 800 (ft)", 15, drawdown, 0.01)
    (steel,) = results("system", pipes=[main | {"pipe": "610 x 5 mm", "material": "steel"}])["pipes"]
    yield Check(
        "Wave speed in steel of 600 × 5 mm (m/s)", 951, steel["surge_kpa"] / steel["velocity_ms"], 0.5
    )


def pumping_plants():
    """Pumping plants: Eisenhauer et al. (2021) and Gomes (2013), read second-hand"""
    well = {"flow": "800 gpm", "discharge": "50 psi", "lift": "100 ft"}
    diesel = results("pump-test", **well, fuel="diesel", fuel_rate="4 gal/h")
    for what, book, found in (
        ("head (ft)", 216, diesel["head_m"] / FOOT),
        ("water horsepower", 44, diesel["hydraulic_kw"] / HP),
        ("Nebraska rating (%)", 88, diesel["rating_pct"]),
        ("diesel at the criterion (gal/h)", 3.52, diesel["criterion_fuel_rate_lh"] / GPH),
    ):
        yield Check(f"Examples 8.6 to 8.10: {what}", book, found, 0.012 * book)
    # Any flow will do. At the criterion, 800 gpm against 285 ft draws 800 × 285 / 3960 / 0.885 kW.
    throttled = results(
        "pump-test", flow="800 gpm", discharge="285 ft", downstream="235 ft", lift=0, power=65.06
    )
    yield Check("Example 8.11: at the criterion (%)", 100, throttled["rating_pct"], 0.2)
    for what, book, key in (
        ("throttled", 36.8, "energy_kwhm3"),
        ("unthrottled", 30.3, "unthrottled_energy_kwhm3"),
    ):
        yield Check(f"Example 8.11: {what} (kWh an acre-inch)", book, throttled[key] * ACRE_INCH, 0.1)
    gomes = results("pump-test", flow=172.8, discharge="64.94 mca", lift=0, power=56.63, motor_efficiency=90)
    yield Check("Gomes, example 6.1, third-hand: power to the water (kW)", 30.58, gomes["hydraulic_kw"], 0.02)
    yield Check("Gomes, example 6.1: pump efficiency at 56.63 kW (%)", 60, gomes["pump_efficiency_pct"], 0.05)


def pump_readings():
    """A textbook's pump readings, through FOSSEE's Scilab copies; the references are model-computed"""
    columns = (
        ("head (m)", "head_m", "head_m", 0.01),
        ("power drawn (kW)", "electric_kw", "input_kw", 0.01),
        ("overall efficiency (%)", "wire_to_water_pct", "overall_efficiency_pct", 0.06),
        ("pump efficiency (%)", "pump_pct", "pump_efficiency_pct", 0.06),
    )
    points = results("pump-test", **published_pump.TEST)["points"]
    for row, point in zip(published_pump.ROWS, points, strict=True):
        for what, column, key, allowed in columns:
            yield Check(f"{row['flow_gpm']} gpm: {what}", float(row[column]), point[key], allowed)


def run_times():
    """Run times: Eisenhauer et al. (2021), read second-hand"""
    # A circle of 1,280 ft holds 118.2 acres, at 7 gpm each.
    pivot = {
        **PIVOT,
        "length": "1280 ft",
        "flow": "827 gpm",
        "speed": "8 ft/min",
        "model": "senninger-psr2-10",
    }
    watering = {"need": "0.26 in", "interval": 5, "uniformity": 100}
    found = results("run-time", pivots=[{"name": "P", **pivot}], feeds="P", **watering)
    yield Check("Section 13.5: timer for 1.3 in (%)", 20, found["timer_setting_pct"], 0.5)
    dripper = results(
        "run-time", flow="2 gal/h", area=f"{12 * FOOT**2:.6f} m²", need="0.27 in", uniformity=100
    )
    yield Check("Example 14.10: 0.27 in from 2 gal/h on 12 ft² (h)", 1, dripper["daily_h"], 0.015)


GROUPS = (
    by_hand,
    allegro,
    talamini,
    lima_2003,
    drippers,
    laterals,
    blocks,
    pivots,
    systems,
    wells_and_surge,
    textbook,
    dosing,
    pumping_plants,
    pump_readings,
    run_times,
)


def markdown():
    lines = [
        "# Validation",
        "",
        "Written by `python -m tests.validation`. The tests assert every row with an allowed gap, and",
        "repeat a part of the trial of planted faults. EPANET is run afresh, through owa-epanet.",
        "None of this is a field trial: it shows that Levada does what its sources say.",
    ]
    for group in GROUPS:
        lines += [
            "",
            f"## {group.__doc__}",
            "",
            "| Check | Reference | Levada | Allowed gap |",
            "|---|--:|--:|--:|",
        ]
        lines += [
            f"| {c.what} | {c.reference:.5g} | {round(c.levada, 5):.5g} | {c.allowed:.2g} |" for c in group()
        ]
    return "\n".join([*lines, "", *trials.markdown()]) + "\n"


if __name__ == "__main__":
    (ROOT / "docs" / "validation.md").write_text(markdown(), encoding="utf-8")
