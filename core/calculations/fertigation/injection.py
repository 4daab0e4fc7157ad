"""An injection plan: the dose, the valve's setting, the gauges and the times."""

from core.calculations.fertigation.charts import charts
from core.calculations.fertigation.inputs import Inputs
from core.calculations.fertigation.line import typed_line
from core.calculations.fertigation.plan import plan_for
from core.calculations.fertigation.results import Plan
from core.calculations.fertigation.shifts import plan_for_system
from core.calculations.shared.calculation import FERTIGATION, Calculation
from core.calculations.shared.roles import Role
from core.calculations.valves import setting
from core.catalog.catalog import Catalog
from core.catalog.kinds.gate_valve import GateValve
from core.catalog.sources import TEXTBOOK
from core.declaring.records import record_of
from core.language.messages import T


def calculate(inputs: Inputs, catalog: Catalog) -> Plan:
    if inputs.system:
        return plan_for_system(inputs, catalog, tuple(inputs.system.offer.heads))
    return plan_for(inputs, catalog, typed_line(inputs))


CALCULATION = Calculation(
    name="injection",
    title=T("Injection plan"),
    tab=FERTIGATION,
    page=T("Injection plan"),
    role=Role.PLAN,
    equation="Δh = a·(Q − q)^b;  C = C₀·exp(−q·t/V)",
    method=(
        T(
            "The gate valve carries the line flow Q less the bypass flow q. For a Venturi the turns are "
            "rounded up to a quarter, so that it gets at least its differential. If that gives over 10% "
            "more, the valve is closed to the quarter before and then by the gauges, and the figures are "
            "those of the differential needed."
        ),
        T(
            "A tank of volume V is taken as well mixed, and its branch's loss as growing with the square of "
            "the flow. A dosing pump needs no valve: its rate is the stock over the time. Flushing replaces "
            "the water once, from the injector to the last outlet."
        ),
        T(
            "Solubility is for a litre of water at its temperature, and the salt takes room too. The default "
            "stock holds 80% of what dissolves in water 10 °C colder, which is Levada's own margin, or less "
            "where a supplier advises it. The default limit of 2 g/L in the line is Levada's, after the "
            "FAO's "
            "threshold of severe salinity; the water's own salts are not counted."
        ),
        setting.INTERPOLATION,
        setting.GENERIC,
    ),
    sources=(TEXTBOOK,),
    inputs=Inputs,
    results=Plan,
    calculate=calculate,
    charts=charts,
    example=lambda: record_of(
        Inputs,
        injector="venturi",
        flow=25,
        pressure="25 mca",
        size="2 1/2",
        duration=60,
        motive_flow=1,
        differential="4 mca",
        area=2,
        rate=10,
        nutrient="n",
        fertiliser="urea",
        main_length=300,
        main_diameter=72,
        lateral_travel=15,
    ),
    ranks=lambda case: (
        () if case.text("size") or case.text("system") or case.text("injector") == "pump" else (GateValve,)
    ),
    source_tables={"laterals": "lateral", "blocks": "block", "pivots": "pivot"},
    main_table="shifts",
    poster=True,
)
