"""Made-up designs and field checks that an irrigation engineer would sign, as `calculate` takes them.

They were written and judged by a model. Each gives what a consultant would type, and leaves the other
defaults alone. Change one only when it has a true fault, never to be rid of a warning.
"""

from random import Random
from typing import Any, NamedTuple


class Design(NamedTuple):
    name: str
    why_sound: str
    calculation: str
    fields: dict[str, Any]


def _design(name, why_sound, calculation, *parts, **fields):
    return Design(name, why_sound, calculation, {k: v for part in (*parts, fields) for k, v in part.items()})


def _pipe(start, end, length, pipe, elevation, **more):
    return {"start": start, "end": end, "length": length, "pipe": pipe, "elevation": elevation, **more}


def _caught(*laterals):
    """Readings from a line a lateral: mL at four drippers, then mca at the first and the last."""
    return [
        {"lateral": lateral, "position": position, "volume": volume}
        | ({"pressure": f"{head} mca"} if head else {})
        for lateral, (volumes, first, last) in zip(("first", "1/3", "2/3", "last"), laterals, strict=True)
        for position, volume, head in zip(
            ("start", "1/3", "2/3", "end"), volumes, (first, None, None, last), strict=True
        )
    ]


def _cans(spacing, count, mean, cv, digits, field):
    """Cans with a real field's scatter. The first three catch more, as under the inner span of any pivot."""
    scatter = Random(count)
    return [
        {
            "radius": spacing * can,
            field: round(mean * scatter.gauss(1.3 if can <= 3 else 1, cv), digits),
        }
        for can in range(1, count + 1)
    ]


_COFFEE_LINE = {"model": "netafim-uniram-as-16012-2.3lh-75cm", "length": 120}
_TOMATO_TAPE = {"model": "netafim-streamline-x-16080-1.6lh-30cm", "length": 70, "pressure": "10 mca"}
_COFFEE = {
    "name": "Coffee",
    **_COFFEE_LINE,
    "rows": 30,
    "row_spacing": 3.6,
    "sides": 2,
    "manifold_pipe": "PVC DN 75 PN 40",
    "pressure": "20 mca",
}
_TOMATO = {
    "name": "Tomato",
    **_TOMATO_TAPE,
    "rows": 40,
    "row_spacing": 1.2,
    "manifold_pipe": "PVC DN 75 PN 40",
}
_CITRUS = {
    "name": "Citrus",
    "model": "rivulis-d5000-20-mm-40-mil-2lh-75cm",
    "length": 180,
    "slope": 1,
    "rows": 24,
    "row_spacing": 6.5,
    "sides": 2,
    "manifold_pipe": "PVC DN 75 PN 40",
    "manifold_slope": -2,
    "pressure": "20 mca",
}
_GARDEN = {
    "name": "Garden",
    "model": "rivulis-t-tape-508-30-340-1lh-30cm",
    "length": 40,
    "rows": 16,
    "row_spacing": 1,
    "manifold_pipe": "PVC DN 50 PN 40",
    "pressure": "5.6 mca",
}
_DROPS = {"pipe_height": 3.7, "sprinkler_height": 1.8}
_GRAIN_PIVOT = {
    "name": "Grain",
    "length": 400,
    "spacing": 2.29,
    "pipe": "pivot-6.625in",
    "depth": 8,
    "hours": 21,
    "model": "senninger-psr2-10",
    "nozzle_set": "senninger-up3",
    "speed": 250,
    **_DROPS,
}
_SMALL_PIVOT = {
    "name": "Pasture",
    "length": 220,
    "spacing": 2.29,
    "pipe": "pivot-6in",
    "flow": 55,
    "slope": 1.5,
    "model": "fabrimar-exact-10",
    "speed": 200,
    **_DROPS,
}
_COFFEE_FARM = {
    "pump": "schneider-bc-22-r-1-1-2-156",
    "lift": 2,
    "altitude": 900,
    "filter_loss": "5 mca",
    "blocks": [_COFFEE],
    "pipes": [
        _pipe("Pump", "T", 250, "PVC DN 100 PN 60", 4),
        _pipe("T", "V1", 60, "PVC DN 75 PN 60", 5, feeds="Coffee", shift="1", setting="20 mca"),
        _pipe("T", "V2", 150, "PVC DN 75 PN 60", 6, feeds="Coffee", shift="2", setting="20 mca"),
        _pipe("T", "V3", 200, "PVC DN 75 PN 60", 1, feeds="Coffee", shift="3", setting="20 mca"),
    ],
}
_VENTURI = {"injector": "venturi", "motive_flow": 1.2, "differential": "8 mca"}

_LATERALS = [
    _design(
        "coffee lateral",
        "Compensating, and well inside its range from end to end.",
        "lateral",
        _COFFEE_LINE,
        pressure="18 mca",
    ),
    _design(
        "uphill citrus lateral",
        "It climbs 5.4 m, and its last dripper still compensates.",
        "lateral",
        model=_CITRUS["model"],
        length=180,
        slope=3,
        pressure="22 mca",
    ),
    _design("tomato tape", "Under 10% flow variation, and under the tape's 12 mca.", "lateral", _TOMATO_TAPE),
    _design(
        "downhill melon tape",
        "The fall repays the friction, so 120 m keeps to 10%.",
        "lateral",
        model="toro-aqua-traxx-ea5081245-1.01lh-30.5cm",
        length=120,
        slope=-1,
        pressure="7 mca",
        max_variation=10,
    ),
    _design(
        "longest lateral from a data sheet",
        "Its length is found for the usual 10% of flow variation.",
        "lateral",
        k=0.65,
        x=0.48,
        pressure_unit="mca",
        spacing=0.5,
        diameter=13.8,
        loss_k=0.3,
        pressure="12 mca",
        max_variation=10,
    ),
    _design(
        "banana lateral with button drippers",
        "Compensating buttons on 60 m of hose, with 10 mca to spare.",
        "lateral",
        model="netafim-pcj-on-line-4lh",
        spacing=1,
        diameter=13.6,
        length=60,
        pressure="16 mca",
    ),
]

_BLOCKS = [
    _design("coffee block", "Every dripper compensates, and the manifold runs at 1.5 m/s.", "block", _COFFEE),
    _design("tomato block", "Under 10% flow variation, and under the tape's 12 mca.", "block", _TOMATO),
    _design(
        "citrus block on a slope",
        "The manifold runs downhill, and every dripper stays in its range.",
        "block",
        _CITRUS,
    ),
    _design(
        "onion block with a sized manifold",
        "The manifold is sized for 10% over the whole block.",
        "block",
        model="rivulis-t-tape-508-30-340-1lh-30cm",
        length=60,
        rows=50,
        row_spacing=0.8,
        sides=2,
        pressure="7 mca",
        max_variation=10,
    ),
    _design(
        "vineyard fed at its middle",
        "Turbulent drippers on short level rows keep to 10%.",
        "block",
        model="jain-turbo-excel-plus-16-2lh-40cm",
        length=50,
        rows=40,
        rows_before=20,
        row_spacing=3,
        manifold_pipe="PVC DN 50 PN 40",
        pressure="12 mca",
    ),
    _design(
        "hillside coffee",
        "Rows follow the contour, and the fall of 8.4 m stays inside the dripper's range.",
        "block",
        model="netafim-dripnet-pc-16250-2lh-50cm",
        length=90,
        rows=20,
        row_spacing=3.5,
        sides=2,
        manifold_slope=-12,
        pressure="14 mca",
        manifold_pipes=[{"pipe": "PVC DN 75 PN 40", "length": 28}, {"pipe": "PVC DN 50 PN 40"}],
    ),
]

_PIVOTS = [
    _design(
        "50 ha grain pivot",
        "Regulated, at the least pressure that keeps a margin on every regulator.",
        "pivot",
        _GRAIN_PIVOT,
    ),
    _design(
        "small pasture pivot",
        "Regulated on a gentle rise, with the usual small nozzles near the centre.",
        "pivot",
        _SMALL_PIVOT,
    ),
    _design(
        "100 ha pivot on rolling ground",
        "Telescoped, and its pressure serves the highest ground.",
        "pivot",
        depth=7.5,
        hours=21,
        spacing=2.29,
        model="komet-kprx-10",
        nozzle_set="komet-kpt",
        pressure="35 mca",
        **_DROPS,
        spans=[
            {
                "length": 54.96,
                "pipe": "pivot-8in" if tower <= 6 else "pivot-6.625in",
                "elevation": 0.3 * tower,
                "highest": 0.9 * tower,
                "lowest": -0.8 * tower,
            }
            for tower in range(1, 11)
        ],
    ),
    _design(
        "pivot with an end gun",
        "A booster gives the gun over 35 mca, and the sprinklers are regulated.",
        "pivot",
        _GRAIN_PIVOT,
        gun="nelson-sr100-17.8",
        booster="25 mca",
        model="fabrimar-15-talamini",
    ),
    _design(
        "level pivot with no regulators",
        "On level ground the nozzles alone make up for friction.",
        "pivot",
        length=300,
        spacing=2.29,
        pipe="pivot-6.625in",
        flow=110,
        model="none",
        pressure="18 mca",
        nozzle_set="nelson-3tn",
        **_DROPS,
    ),
    _design(
        "pivot with data sheet regulators",
        "15 psi regulators, with over 5 psi to spare at the top of the rise.",
        "pivot",
        length=350,
        spacing=2.29,
        pipe="pivot-6.625in",
        flow=150,
        slope=2,
        model="Nelson 15 psi",
        pressure="30 mca",
        nozzle_set="nelson-3tn",
        wetted_diameter=15,
        **_DROPS,
    ),
]

_SYSTEMS = [
    _design(
        "coffee farm in three shifts",
        "The pump serves each valve, and its shut-off head is within PN 60.",
        "system",
        _COFFEE_FARM,
    ),
    _design(
        "coffee farm with a Venturi",
        "A larger pump has the Venturi's 8 mca to spare, and the main is PN 80.",
        "system",
        _COFFEE_FARM,
        pump="schneider-bc-22-r-1-1-2-167",
        size="2",
        motive_flow=1.2,
        differential="8 mca",
        pipes=[row | {"pipe": row["pipe"].replace("PN 60", "PN 80")} for row in _COFFEE_FARM["pipes"]],
    ),
    _design(
        "citrus farm that needs a pump",
        "Two blocks a shift, a main at 1.2 m/s, and a duty within its class.",
        "system",
        lift=3,
        filter_loss="6 mca",
        blocks=[_CITRUS],
        pipes=[
            _pipe("Pump", "T", 400, "PVC DN 125 PN 80", 8),
            *(
                _pipe(
                    "T",
                    f"V{n}",
                    50 * n,
                    "PVC DN 75 PN 80",
                    7 + n,
                    feeds="Citrus",
                    shift=shift,
                    setting="20 mca",
                    valve="bermad-ir-100-3in",
                )
                for n, shift in enumerate("1212", 1)
            ),
        ],
    ),
    _design(
        "tomatoes from a hydrant",
        "Reducing valves keep the tape at 10 mca, and PN 40 bears 25 mca.",
        "system",
        pressure="25 mca",
        filter_loss="4 mca",
        blocks=[_TOMATO],
        pipes=[
            _pipe("Hydrant", "V1", 120, "PVC DN 75 PN 40", -1, feeds="Tomato", shift="1", setting="10 mca"),
            _pipe("V1", "V2", 50, "PVC DN 75 PN 40", -2, feeds="Tomato", shift="2", setting="10 mca"),
        ],
    ),
    _design(
        "garden under a tank",
        "The tank gives the tape about its 5.6 mca, and cannot give it too much.",
        "system",
        tank_height=6,
        filter_loss="1 mca",
        blocks=[_GARDEN],
        pipes=[_pipe("Tank", "V", 30, "PVC DN 50 PN 40", -1, feeds="Garden")],
    ),
    _design(
        "small pivot on a catalogue pump",
        "The pump keeps to its motor, and its shut-off head is within the class.",
        "system",
        pump="schneider-bc-23-r-f-2-177",
        lift=2,
        altitude=600,
        pivots=[_SMALL_PIVOT],
        pipes=[_pipe("Pump", "Pivot", 450, "PVC DN 125 PN 80", 15, feeds="Pasture")],
    ),
    _design(
        "grain pivot on its maker's curve",
        "A main at 1.6 m/s, with shut-off head well within PN 125.",
        "system",
        lift=2.5,
        altitude=850,
        pivots=[_GRAIN_PIVOT],
        pump_curve=[{"flow": q, "head": h} for q, h in ((0, 74), (100, 72), (150, 69), (200, 63), (250, 54))],
        pipes=[_pipe("Pump", "Pivot", 900, "PVC DEFOFO DN 200 PN 125", 22, feeds="Grain")],
    ),
    _design(
        "duty for a grain pivot",
        "The same main, before a pump is chosen.",
        "system",
        lift=2.5,
        pivots=[_GRAIN_PIVOT],
        pipes=[_pipe("Pump", "Pivot", 900, "PVC DEFOFO DN 200 PN 125", 22, feeds="Grain")],
    ),
    _design(
        "sprinklers as fixed flows",
        "Two hydrants in turn, at 1.2 m/s, each with over its 30 mca.",
        "system",
        pump="schneider-bc-22-r-1-1-2-167",
        lift=2,
        pipes=[
            _pipe("Pump", "H1", 200, "PVC DN 100 PN 80", 9, flow=30, pressure="30 mca", shift="1"),
            _pipe("H1", "H2", 100, "PVC DN 100 PN 80", 11, flow=30, pressure="30 mca", shift="2"),
        ],
    ),
]

_INJECTIONS = [
    _design(
        "urea by Venturi",
        "Under 1 g/L in the line, and the block keeps its pressure.",
        "injection",
        _VENTURI,
        feeds="Coffee",
        blocks=[_COFFEE],
        pressure="35 mca",
        duration=90,
        fertiliser="urea",
        rate=5,
        nutrient="n",
        main_length=300,
        main_pipe="PVC DN 100 PN 60",
    ),
    _design(
        "potash by Venturi",
        "A plain plan from the gauges, at 1 g/L with a stock far from saturation.",
        "injection",
        _VENTURI,
        flow=25,
        pressure="35 mca",
        size="2 1/2",
        duration=120,
        area=2.5,
        fertiliser="potassium-chloride",
        product_rate=20,
    ),
    _design(
        "ammonium sulfate by tank",
        "The tank is flushed four times over, and its charge dissolves.",
        "injection",
        injector="tank",
        flow=30,
        pressure="30 mca",
        size="2 1/2",
        duration=90,
        tank_volume=120,
        branch_flow=400,
        branch_differential="3 mca",
        area=2,
        fertiliser="ammonium-sulfate",
        product_rate=10,
        lateral_travel=20,
    ),
    _design(
        "calcium nitrate by dosing pump",
        "About 0.2% of the flow, at 1 g/L.",
        "injection",
        injector="pump",
        flow=40,
        duration=60,
        area=4,
        fertiliser="calcium-nitrate",
        product_rate=10,
        lateral_travel=25,
    ),
    _design(
        "urea through a pivot",
        "30 kg of N a hectare in one pass, by dosing pump.",
        "injection",
        injector="pump",
        feeds="Grain",
        pivots=[_GRAIN_PIVOT],
        fertiliser="urea",
        rate=30,
    ),
    _design(
        "MAP by concentration",
        "A usual feed of 60 mg/L of phosphate.",
        "injection",
        injector="pump",
        flow=15,
        duration=45,
        fertiliser="purified-map",
        nutrient="p2o5",
        concentration=60,
    ),
]

_VALVES_AND_REGULATORS = [
    _design(
        "gate valve for a tank",
        "3 mca from a valve of the line's size, at 1.8 m/s.",
        "gate-valve",
        size="2 1/2",
        flow=20,
        differential="3 mca",
    ),
    _design(
        "gate valve for a Venturi",
        "8 mca, which any gate valve gives only in its last turns.",
        "gate-valve",
        size="2",
        flow=15,
        differential="8 mca",
    ),
    _design(
        "4 in gate valve",
        "A usual valve for 60 m³/h, with its turns counted.",
        "gate-valve",
        size="4",
        flow=60,
        differential="5 mca",
        full_turns=14,
    ),
    _design(
        "choice of a gate valve",
        "A usual duty, which several sizes can give.",
        "select-gate-valve",
        flow=12,
        differential="5 mca",
    ),
    _design(
        "choice of a regulator",
        "10 psi, from inlets that leave 5 psi or more to spare.",
        "select-regulator",
        target="10 psi",
        inlet_min="14 mca",
        inlet_max="30 mca",
        flow_min=0.3,
        flow_max=2.2,
    ),
    _design(
        "regulator on the last span",
        "Inside its tested flows, with 10 mca to spare.",
        "regulator",
        model="senninger-psr2-10",
        inlet="18 mca",
        flow=2,
    ),
]

_FIELD_CHECKS = [
    _design(
        "healthy compensating drippers",
        "Within 7% of 2.3 L/h everywhere, at pressures inside the range.",
        "drip-check",
        model=_COFFEE["model"],
        time=3,
        readings=_caught(
            ((118, 112, 116, 110), 20, 16),
            ((114, 120, 111, 115), 19.5, 15.5),
            ((109, 116, 118, 112), 19, 15),
            ((115, 110, 113, 108), 18.5, 15),
        ),
    ),
    _design(
        "healthy tape against its block",
        "The flows follow the design's pressures, with a scatter of 4%.",
        "drip-check",
        block="Tomato",
        blocks=[_TOMATO],
        time=3,
        readings=_caught(
            ((82, 76, 77, 73), 10, 8.5),
            ((78, 79, 73, 75), 10, 8.5),
            ((80, 74, 76, 72), 9.5, 8.5),
            ((77, 78, 72, 74), 9.5, 8),
        ),
    ),
    _design(
        "drippers checked without a gauge",
        "A low quarter over 90% needs no cause.",
        "drip-check",
        time=3,
        nominal_flow=1.6,
        readings=_caught(
            ((84, 79, 81, 75), None, None),
            ((80, 83, 74, 78), None, None),
            ((78, 82, 79, 73), None, None),
            ((81, 76, 77, 74), None, None),
        ),
    ),
    _design(
        "cans under a good pivot",
        "A scatter of 11% is a Heermann and Hein uniformity of about 91%.",
        "catch-cans",
        readings=_cans(5, 80, 8, 0.11, 1, "depth"),
    ),
    _design(
        "cans read by volume",
        "A scatter of 13% is still good, near 90%.",
        "catch-cans",
        can_diameter=80,
        readings=_cans(3, 73, 30, 0.13, 0, "volume"),
    ),
    _design(
        "regulator in mid life",
        "It holds 10 psi to within the gauge's error.",
        "regulator-check",
        model="senninger-psr2-10",
        inlet="22 mca",
        measured="7.2 mca",
        flow=1.4,
        hours=4000,
    ),
    _design(
        "regulator known by its nozzle",
        "It holds its 20 psi to within 3%.",
        "regulator-check",
        model="fabrimar-exact-20",
        inlet="28 mca",
        measured="14.3 mca",
        nozzle="5 mm",
    ),
    _design(
        "regulator known by its label",
        "It reads within 3% of its declared 15 psi.",
        "regulator-check",
        model="Nelson 15 psi",
        inlet="25 mca",
        measured="10.3 mca",
        flow=1.2,
    ),
]

_CLAMPED = {"volts": 380, "price": 0.65, "yearly_hours": 2000}
_RUNNING_COSTS = [
    _design(
        "new pump on its curve",
        "Its head and power are those of the maker's chart.",
        "pump-test",
        _CLAMPED,
        pump="schneider-bc-22-r-1-1-2-201",
        flow=41,
        discharge="72 mca",
        lift=3,
        amps=26,
        power_factor=0.87,
    ),
    _design(
        "small pump with no curve",
        "At about 42% it is as good as new ones of its size, though far from the Nebraska criteria.",
        "pump-test",
        flow=5,
        discharge="18 mca",
        suction="-2 mca",
        power=0.85,
        motor_power="1 cv",
    ),
    _design(
        "pivot's pump with a guessed power factor",
        "It is within 5% of the Nebraska criteria.",
        "pump-test",
        _CLAMPED,
        flow=200,
        discharge="62 mca",
        lift=3,
        amps=99,
        motor_power="75 cv",
    ),
    _design(
        "coffee watered by night",
        "It is even, and fits the discounted hours.",
        "run-time",
        blocks=[_COFFEE],
        feeds="Coffee",
        eto=5,
        kc=1.1,
        cover=70,
        uniformity=92,
        power=5.5,
        price=0.65,
        discount=60,
    ),
    _design(
        "sprinklers every four days",
        "80% is usual for sprinklers, and the day has hours to spare.",
        "run-time",
        flow=60,
        area=12,
        need=5,
        uniformity=80,
        interval=4,
        power=15,
        price=0.65,
        discount=60,
    ),
]

SOUND_DESIGNS = [
    *_LATERALS,
    *_BLOCKS,
    *_PIVOTS,
    *_SYSTEMS,
    *_INJECTIONS,
    *_VALVES_AND_REGULATORS,
    *_FIELD_CHECKS,
    *_RUNNING_COSTS,
]
