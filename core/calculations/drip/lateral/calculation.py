"""Pressure and flow along a drip lateral."""

import numpy as np

from core.calculations.drip.inlet import ALL_DRY
from core.calculations.drip.lateral.advice import design_advice, each_cause_once, line_warnings
from core.calculations.drip.lateral.charts import charts
from core.calculations.drip.lateral.design import (
    Longest,
    inlet_pressure,
    longest_laterals,
    supply_pressure,
    with_length,
)
from core.calculations.drip.lateral.inputs import Inputs
from core.calculations.drip.lateral.results import Point, Solved
from core.calculations.drip.sprinklers import title_for, with_overlap_caveat
from core.calculations.shared.calculation import DRIPPERS, Calculation, Link
from core.catalog.catalog import Catalog
from core.catalog.sources import KELLER_KARMELI
from core.declaring.records import record_of
from core.hydraulics.emitters import emission_uniformity, flow_variation
from core.hydraulics.lateral import DRY
from core.language.messages import Amount, InputError, T
from core.language.units import LENGTH, PERCENT, PRESSURE, SMALL_FLOW, WATER_WEIGHT


def calculate(inputs: Inputs, catalog: Catalog) -> Solved:
    inputs = with_length(inputs)
    line, count, supply = inputs.line, inputs.count, supply_pressure(inputs)
    inlet = inlet_pressure(line, count, supply, inputs.regulator)
    state = line.solve(count, inlet)
    pressure, flow, distances = state.pressure, state.flow, line.distances(count)
    if not flow.any():
        at_fault = "tank_height" if inputs.tank_height else "pressure"
        raise InputError(ALL_DRY, at_fault)
    dry = pressure < DRY
    total, variation, cv = float(flow.sum()), flow_variation(flow), inputs.manufacturing_cv
    notes, warnings = list[T](), line_warnings(inputs, supply, inlet, state)
    own, others = None, tuple[Longest, ...]()
    if inputs.has_limit:
        own, others = longest_laterals(inputs, supply)
        notes, more = design_advice(inputs, supply, own, state)
        warnings += more
    if inputs.mean_flow is None:
        headline = T(
            "{flow}, flow variation {variation}",
            flow=Amount(total, SMALL_FLOW),
            variation=Amount(variation, PERCENT),
        )
    else:
        headline = T(
            "Inlet {pressure}, tank at {height}",
            pressure=Amount(inlet, PRESSURE),
            height=Amount(inlet / WATER_WEIGHT, LENGTH),
        )
    travel = None if dry[-1] else line.travel(flow)
    line_flow = total * inputs.laterals
    return Solved(
        headline=with_overlap_caveat(headline, inputs.dripper),
        title=title_for(inputs.dripper.works_as, T("Sprinkler lateral"), T("Microsprinkler lateral")),
        notes=tuple(notes),
        warnings=tuple(each_cause_once(warnings, own)),
        assumptions=inputs.assumptions,
        unused_defaults=inputs.unused_defaults,
        supplied=inputs.supplied,
        links=(
            Link(T("Choose a gate valve"), "select-gate-valve", {"flow": line_flow}),
            Link(
                T("Use in an injection plan"),
                "injection",
                {
                    "flow": line_flow,
                    "needed_pressure": supply or None,
                    "size": None,
                    "system": None,
                    "lateral_travel": travel,
                },
            ),
        ),
        flow=total,
        flow_variation=variation,
        emission_uniformity=None if cv is None else emission_uniformity(flow, cv, inputs.per_plant),
        inlet_pressure=inlet,
        needed_pressure=inputs.pressure or inlet,
        tank_height=inlet / WATER_WEIGHT,
        end_pressure=float(pressure[-1]),
        lowest_pressure=float(pressure.min()),
        highest_pressure=float(pressure.max()),
        mean_flow=total / count,
        lowest_flow=float(flow.min()),
        highest_flow=float(flow.max()),
        friction=state.friction,
        length=float(distances[-1]),
        travel=travel,
        line_flow=line_flow,
        water_stops=float(distances[dry.argmax()]) if dry.any() else None,
        longest=own.length if own else None,
        longest_table=others,
        line=line,
        emitters=tuple(
            Point(emitter=index + 1, distance=at, pressure=p, flow=q)
            for index, (at, p, q) in enumerate(np.column_stack([distances, pressure, flow]).tolist())
        ),
    )


CALCULATION = Calculation(
    name="lateral",
    title=T("Drip lateral"),
    tab=DRIPPERS,
    page=T("Lateral"),
    equation="q = k·h^x;  Δp = (f·L/D + K)·ρv²/2",
    method=(
        T(
            "Solves the lateral emitter by emitter with Darcy-Weisbach, for smooth plastic: 64/Re in "
            "laminar flow, Swamee-Jain in turbulent flow, and a smooth join between them. Water does not "
            "siphon over high ground."
        ),
        T(
            "The travel time adds up each stretch's volume over the flow in it, to the last emitter. It is "
            "the mean water's: in slow flow, some lags behind."
        ),
        T(
            "Flow variation is (qmax − qmin) / qmax. Emission uniformity is (1 − 1.27·CV/√n)·qmin/qmean, "
            "with n emitters a plant (Keller and Karmeli, read second-hand)."
        ),
        T(
            "The longest lateral is found at the same inlet pressure, and keeps a compensating emitter "
            "compensating."
        ),
    ),
    sources=(KELLER_KARMELI,),
    inputs=Inputs,
    results=Solved,
    calculate=calculate,
    charts=charts,
    example=lambda: record_of(Inputs, model="hydrogol", emitters=60, spacing=0.3, pressure="3 mca"),
)
