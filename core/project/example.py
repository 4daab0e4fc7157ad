"""The worked project: a visit to a made-up farm with a seven-span pivot, and a drip system in two shifts."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from core.calculations.registry import CALCULATIONS
from core.declaring.doubts import as_example
from core.declaring.records import EXAMPLE, NAME, Record, record_of
from core.language.messages import LANGUAGES, Style, T
from core.project.project import Project

_Words = Callable[[T], str]
_Cases = dict[str, list[Record]]
_DETAILS = {
    "client": T("Example client"),
    "farm": T("Example farm"),
    "conclusions": T(
        "Clear the pipe to block 2 first, since that coffee is short of water now. Replace the regulators "
        "before the next planting. The pump can wait for the rains."
    ),
}
_PUMP = "schneider-bc-22-r-1-1-2-156"
# The outlet, and mca before and after its regulator. The inlets are the nozzle chart's, to the nearest half.
_REGULATORS = (
    (44, 24, 7.5),
    (60, 22.5, 11),
    (76, 21, 7.5),
    (92, 20, 8),
    (110, 19, 12),
    (124, 18.5, 7.5),
    (138, 17.5, 7.5),
    (150, 17.5, 7),
    (160, 17, 11.5),
    (172, 17, 7.5),
)
# mm in cans 20 m apart. Those at 140, 240 and 360 m stand near the three worn regulators.
_CANS = (6.6, 6.4, 6.0, 6.2, 5.9, 6.1, 7.0, 6.1, 5.8, 6.1, 5.9, 7.1, 6.2, 5.9, 6.1, 5.8, 6.0, 7.2, 6.1)
_CURRENCY = "R$"
# The coffee's pump runs 8.5 h a night on 180 nights, all at the night's price, and draws 7.27 kW.
_TARIFF = {"price": 0.75, "discount": 60, "yearly_days": 180, "currency": _CURRENCY}
_NIGHT_PRICE, _YEARLY_HOURS, _DRAWN_POWER = 0.3, 1530, 7.27
_DRIPPER = {"nominal_flow": 1.94, "nominal_pressure": "15 mca", "x": 0.5}
_LATERAL = {**_DRIPPER, "spacing": 0.5, "length": 80, "diameter": 13.8, "loss_k": 0.2, "cv": 4}
# mL caught in 3 min and the pressure in mca, on four laterals. The far ends of the last two are clogging.
_CAUGHT = (
    ((97, 15), (94, 14), (92, 13.5), (92, 13.5)),
    ((95, 14.5), (93, 14), (90, 13.5), (88, 13)),
    ((94, 14.5), (90, 13.5), (88, 13), (64, 13)),
    ((93, 14), (90, 13.5), (79, 13), (45, 13)),
)
# mca from EPANET, to the nearest half, with an obstruction on the way to V2.
_GAUGED = (
    ("1", "pump", None, 41.5),
    ("1", "head", None, 38.5),
    ("1", "V1", "after", 15),
    ("1", "V2", "before", 9),
    ("1", "V2", "after", 8.5),
    ("2", "pump", None, 41.5),
    ("2", "head", None, 38),
    ("2", "V3", "after", 15),
)


def _case(calculation: str, name: str, **fields: Any) -> Record:
    return record_of(CALCULATIONS[calculation].inputs, name=name, **fields)


def _page_example(calculation: str, name: str) -> Record:
    return CALCULATIONS[calculation].example().with_values(name=name)


def _pivot(words: _Words) -> _Cases:
    pivot = words(T("Pivot 1"))
    on_pivot = {"model": "senninger-psr2-10", "chart": pivot, "hours": 6000}
    checks = [
        _case(
            "regulator-check",
            words(T("Outlet {number}", number=outlet)),
            outlet_number=outlet,
            inlet=f"{inlet} mca",
            measured=f"{measured} mca",
            **on_pivot,
        )
        for outlet, inlet, measured in _REGULATORS
    ]
    readings = [{"radius": 20 * place, "depth": depth} for place, depth in enumerate(_CANS, 1)]
    cans = _case("catch-cans", words(T("Cans under pivot 1")), design=pivot, readings=readings)
    inlets = {"inlet_min": "17 mca", "inlet_max": "28 mca", "flow_min": 0.5, "flow_max": 2.5}
    return {
        "pivot": [_page_example("pivot", pivot)],
        "catch-cans": [as_example(cans, "readings")],
        "regulator": [
            _case("regulator", words(T("Last span")), model=on_pivot["model"], inlet="17 mca", flow=2)
        ],
        "regulator-check": [as_example(check, "inlet", "measured") for check in checks],
        "select-regulator": [_case("select-regulator", words(T("For pivot 1")), target="7 mca", **inlets)],
    }


def _drip_system(words: _Words) -> _Cases:
    names, system = [words(T("Block {number}", number=n)) for n in (1, 2, 3)], words(T("Coffee drip system"))
    manifolds = (
        {"rows": 20, "manifold_pipe": "pvc-dn50-pn40"},
        {"rows": 20, "manifold_pipe": "pvc-dn50-pn40", "manifold_slope": -1},
        {"rows": 36, "manifold_pipe": "pvc-dn75-pn40"},
    )
    branch = {"start": "T", "setting": "15 mca", "loss_k": 2, "kv": 50, "pipe": "pvc-dn75-pn80"}
    pipes = [
        {
            "start": words(T("Pump house")),
            "end": "T",
            "length": 300,
            "pipe": "pvc-dn100-pn80",
            "elevation": 4,
            "loss_k": 3,
        },
        {**branch, "end": "V1", "length": 40, "elevation": 5, "feeds": names[0], "shift": "1"},
        {**branch, "end": "V2", "length": 120, "elevation": 8, "feeds": names[1], "shift": "1"},
        {**branch, "end": "V3", "length": 100, "elevation": 3, "feeds": names[2], "shift": "2", "kv": 100},
    ]
    readings = [
        {"lateral": lateral, "position": position, "volume": volume, "pressure": f"{head} mca"}
        for lateral, caught in zip((1, 7, 14, 20), _CAUGHT, strict=True)
        for position, (volume, head) in zip(("0%", "33%", "67%", "100%"), caught, strict=True)
    ]
    check = _case("drip-check", words(T("Check of block 1")), time=3, block=names[0], readings=readings)
    source = {"pump": _PUMP, "lift": 2, "altitude": 800}
    head = {"filter_loss": "5 mca", "filter_flow": 25, "size": "2 1/2", "motive_flow": 1.5}
    dose = {"duration": 90, "rate": 10, "nutrient": "n", "fertiliser": "urea"}
    valve = {"flow": 22, "differential": "3 mca"}
    return {
        "dripper": [_case("dripper", words(T("Coffee dripper")), **_DRIPPER, pressure="15 mca")],
        "lateral": [_case("lateral", words(T("Uphill row")), **_LATERAL, slope=1, pressure="15 mca")],
        "block": [
            _case("block", name, **_LATERAL, row_spacing=3.5, sides=2, pressure="15 mca", **manifold)
            for name, manifold in zip(names, manifolds, strict=True)
        ],
        "drip-check": [as_example(check, "readings")],
        "system": [
            _case("system", system, **source, **head, differential=valve["differential"], pipes=pipes)
        ],
        "injection": [
            _case(
                "injection", words(T("Urea on coffee")), injector="venturi", system=system, shift="1", **dose
            )
        ],
        "gate-valve": [_case("gate-valve", words(T("Valve at the head")), size=head["size"], **valve)],
        "select-gate-valve": [_case("select-gate-valve", words(T("For the head")), **valve)],
    }


def _system_check(words: _Words) -> _Cases:
    names = {"pump": words(T("pump")), "head": words(T("Pump house"))}
    readings = [
        {"shift": shift, "point": names.get(point, point), "side": side, "pressure": f"{pressure} mca"}
        for shift, point, side, pressure in _GAUGED
    ]
    system = words(T("Coffee drip system"))
    bill = round(_DRAWN_POWER * _YEARLY_HOURS * _NIGHT_PRICE)
    check = _case(
        "system-check",
        words(T("Why block 2 is dry")),
        system=system,
        readings=readings,
        yearly_cost=bill,
        currency=_CURRENCY,
    )
    return {"system-check": [as_example(check, "readings")]}


def _running_costs(words: _Words) -> _Cases:
    system = words(T("Coffee drip system"))
    # Read in shift 2. The pump keeps to its curve, as the gauges show, but takes too much power for it.
    readings = {"flow": 21, "discharge": "41.5 mca", "volts": 380, "amps": 13, "power_factor": 0.85}
    test = _case(
        "pump-test",
        words(T("Coffee pump")),
        **readings,
        lift=2,
        pump=_PUMP,
        system=system,
        motor_power="10 cv",
        price=_NIGHT_PRICE,
        currency=_CURRENCY,
        yearly_hours=_YEARLY_HOURS,
    )
    coffee = {"feeds": system, "check": words(T("Check of block 1")), "need": 3.5, "interval": 2}
    pivot = {"feeds": words(T("Pivot 1")), "check": words(T("Cans under pivot 1")), "eto": 5, "kc": 1.1}
    return {
        "pump-test": [as_example(test, *readings)],
        "run-time": [
            _case("run-time", words(T("Hours for the coffee")), **coffee, power=_DRAWN_POWER, **_TARIFF),
            _case("run-time", words(T("Hours for pivot 1")), **pivot, interval=2, power=40, **_TARIFF),
        ],
    }


def _bench_tests(words: _Words) -> _Cases:
    return {
        "regulator-test": [_page_example("regulator-test", "Exact-20 (Lima et al. 2003)")],
        "dripper-test": [_page_example("dripper-test", "Hydrogol (Lima et al. 2006)")],
        "gate-valve-test": [as_example(_page_example("gate-valve-test", words(T("Old valve"))), "readings")],
        "venturi-test": [as_example(_page_example("venturi-test", words(T("Spare Venturi"))), "readings")],
    }


def example_project(language: str) -> Project:
    words = Style(language).text
    cases = (
        _pivot(words)
        | _drip_system(words)
        | _system_check(words)
        | _running_costs(words)
        | _bench_tests(words)
    )
    return Project(
        Record({name: words(text) for name, text in _DETAILS.items()}),
        {name: tuple(cases[name]) for name in CALCULATIONS},
    )


def _example_language(details: Record) -> str | None:
    """Set while the client and the farm still say that the project is the example."""
    for language in LANGUAGES:
        if all(details.text(name) == Style(language).text(_DETAILS[name]) for name in ("client", "farm")):
            return language
    return None


def is_example(details: Record) -> bool:
    return _example_language(details) is not None


def _with_kept_marked(case: Record, made_up: Record) -> Record:
    def numbers(record: Record, table: str) -> list[list[float]]:
        rows = record.tables.get(table, ())
        return [sorted(value for value in row.values.values() if isinstance(value, float)) for row in rows]

    kept = [
        name for name, value in case.values.items() if name != NAME.name and made_up.values.get(name) == value
    ]
    kept += [
        name for name in case.tables if any(row in numbers(case, name) for row in numbers(made_up, name))
    ]
    others = tuple(doubt for doubt in case.doubts if doubt.kind != EXAMPLE or not doubt.fields)
    return as_example(replace(case, doubts=others), *kept) if kept else case


def adopted(before: Project, after: Project) -> Project:
    """`after`, with what it keeps of the example marked if it has just been given a real client or farm."""
    language = _example_language(before.details)
    if language is None or is_example(after.details):
        return after
    example = example_project(language)
    for calculation, cases in after.cases.items():
        # A renamed case is still known by its place.
        made_up = example.cases[calculation]
        by_name = {case.name: case for case in made_up}
        origins = (
            by_name.get(case.name, made_up[min(row, len(made_up) - 1)]) for row, case in enumerate(cases)
        )
        after = after.with_cases(calculation, map(_with_kept_marked, cases, origins))
    if after.details.text("conclusions") == example.details.text("conclusions"):
        after = replace(after, details=after.details.with_values(conclusions=None))
    return after
