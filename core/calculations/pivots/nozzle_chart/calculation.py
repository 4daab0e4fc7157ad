"""A centre pivot's nozzle chart, from the regulator's real curve."""

import math
from dataclasses import replace

import numpy as np

from core.calculations.pivots.nozzle_chart import remarks, tables
from core.calculations.pivots.nozzle_chart.charts import charts
from core.calculations.pivots.nozzle_chart.checks import Stand, all_round
from core.calculations.pivots.nozzle_chart.consumer import PivotConsumer
from core.calculations.pivots.nozzle_chart.design import Package
from core.calculations.pivots.nozzle_chart.inputs import Inputs
from core.calculations.pivots.nozzle_chart.layout.installed import installed_nozzles
from core.calculations.pivots.nozzle_chart.layout.pivot import PivotLayout, lay_out
from core.calculations.pivots.nozzle_chart.results import NozzleChart
from core.calculations.pivots.nozzle_chart.sprays import spray_warnings, sprays_of
from core.calculations.shared.calculation import PIVOT, Calculation, Link
from core.calculations.shared.roles import Role
from core.calculations.shared.timer import at_timer, timer_table
from core.catalog.catalog import Catalog
from core.catalog.kinds.regulator import Regulator
from core.catalog.sources import ALLEGRO, TEXTBOOK
from core.declaring.records import Record, Value, needed, record_of
from core.hydraulics.pipes import Array
from core.language.messages import InputError, Refusal, T


def _sprinkler_flow(inputs: Inputs, layout: PivotLayout, is_installed: bool) -> float | None:
    """What the sprinklers are asked to give, less a fixed end gun. An installed package needs no asking."""
    if inputs.depth is not None:
        return inputs.depth * math.pi * layout.pivot.edge**2 * inputs.share_of_circle / inputs.hours
    if inputs.flow is None and is_installed:
        return None
    flow = needed(inputs.flow, "flow", T("Give the system flow or a daily depth.")) - inputs.end_gun
    if flow <= 0:
        raise InputError(T("It must be less than the system flow."), "end_gun")
    return flow


def _sizes(inputs: Inputs) -> Array:
    """The rising diameters to choose from."""
    sizes = inputs.nozzle_set.coefficients[0]
    try:
        least = inputs.nozzle_set.nozzle(inputs.smallest_nozzle).diameter if inputs.smallest_nozzle else 0
    except Refusal as refusal:
        raise InputError(refusal.message, "smallest_nozzle") from None
    allowed = sizes[sizes > least * 0.997]
    if not allowed.size:
        raise InputError(T("The set has no nozzle that large."), "smallest_nozzle")
    return np.asarray(allowed)


def _as_entered(inputs: Inputs) -> Stand:
    layout = lay_out(inputs)
    installed = installed_nozzles(inputs, layout)
    asked = _sprinkler_flow(inputs, layout, installed is not None)
    if inputs.model is None:
        needed(inputs.pressure, "pressure", T("Without regulators there is no least pressure to find."))
    package = Package(layout.pivot, inputs.model, asked or 0.0, inputs.end_gun, _sizes(inputs), inputs.margin)
    if asked:
        package = package.with_gun_settled(inputs.pressure, inputs.flow)
    run = package.design(inputs.pressure, installed.diameter if installed else None)
    if not run.flow.any():
        raise InputError(T("No outlet gets water at this pressure."), "pressure")
    package = package if asked else replace(package, flow=float(run.flow.sum()), gun_flow=run.gun_flow)
    return Stand(
        inputs, layout, package, run, designed=installed is None, pairs=installed.pairs if installed else {}
    )


def _supplied(inputs: Inputs, layout: PivotLayout) -> dict[str, Value]:
    supplied: dict[str, Value] = {}
    if any(row.is_centre and row.elevation is not None for row in inputs.spans):
        supplied["elevation"] = layout.spans.centre_elevation
    if inputs.discharge_coefficient is None and inputs.nozzle_set.rated_pressure is None:
        supplied["discharge_coefficient"] = inputs.nozzle_set.discharge_coefficient
    if inputs.gun and inputs.gun_needs is None:
        supplied["gun_needs"] = inputs.gun.pressure_min
    return supplied


def _to_a_plan(consumer: PivotConsumer, travel: float | None) -> Link:
    revolution = consumer.revolution
    values: dict[str, Value | None] = {
        "injector": "pump",
        "flow": consumer.design.total,
        "pressure": consumer.design_pressure,
        "area": consumer.area,
        "duration": None,
        "area_rate": revolution and consumer.area / revolution,
        "lateral_travel": travel,
    }
    return Link(T("Use in an injection plan"), "injection", values)


def calculate(inputs: Inputs, catalog: Catalog) -> NozzleChart:
    entered = _as_entered(inputs)
    layout, package, run = entered.layout, entered.package, entered.run
    positions = tables.positions(entered)
    others = [position for position in positions if position.stand is not entered]
    needed_all_round = tables.pressure_all_round(entered, positions)
    warnings = [
        *remarks.doubts(inputs, layout),
        *all_round(entered, [(each.position, each.stand) for each in others], needed_all_round),
    ]
    sprays = None
    if wetted := inputs.wetted_diameter:
        radius, wet = layout.pivot.radius, [each for each in others if each.stand.run.flow.any()]
        sprays = sprays_of(radius, run, wetted)
        elsewhere = ((each.position, sprays_of(radius, each.stand.run, wetted)) for each in wet)
        warnings += spray_warnings(sprays, elsewhere, inputs.intake)
    overlap = sprays.uniformity if sprays else None
    delivered, area = float(run.flow.sum()), float(run.area.sum()) * inputs.share_of_circle
    fastest = tables.fastest_turn(entered)
    turn = at_timer(inputs.timer_setting, fastest, delivered / area) if fastest else None
    critical, gun_pressure = package.critical(run), entered.gun_pressure
    consumer = PivotConsumer(
        ((T("As entered"), entered), *((each.ground.name, each.stand) for each in others)),
        area * run.total / delivered,
        (None, *(each.least_pressure for each in others)),
        turn.revolution if turn else None,
    )
    travel = layout.pivot.travel(run)
    return NozzleChart(
        headline=remarks.headline(entered, positions, overlap),
        notes=tuple(remarks.notes(entered, positions, needed_all_round)),
        warnings=tuple(warnings),
        links=(_to_a_plan(consumer, travel),),
        assumptions=tuple(remarks.assumptions(entered)),
        unused_defaults=remarks.unused_defaults(inputs, layout),
        supplied=_supplied(inputs, layout),
        flow=run.total,
        uniformity=run.uniformity,
        pressure=run.pressure,
        daily_depth=delivered * inputs.hours / area,
        worst_uniformity=min(run.uniformity, *(each.uniformity for each in others)) if others else None,
        overlap_uniformity=overlap,
        peak_rate=sprays.peak if sprays else None,
        friction=run.friction,
        critical_outlet=int(layout.outlets.number[critical]),
        critical_inlet=float(run.inlet[critical]),
        end_pressure=float(run.line[-1]),
        gun_flow=run.gun_flow if inputs.has_gun else None,
        gun_pressure=gun_pressure,
        gun_throw=inputs.gun.throw_at(gun_pressure or 0) if inputs.gun else None,
        area=area,
        travel=travel,
        revolution=turn.revolution if turn else None,
        turn_depth=turn.depth if turn else None,
        ideal_error=package.ideal_error(run.pressure) if entered.designed else None,
        outlets=tables.outlet_rows(entered),
        parts=tables.parts(entered),
        timer=timer_table(fastest, delivered / area) if fastest else (),
        positions=positions,
        regulators=tables.rivals(entered, catalog) if inputs.compare else (),
        entered=entered,
        sprays=sprays,
        consumer=consumer,
    )


def _example() -> Record:
    """Seven spans and an overhang, on a made-up slope."""
    return record_of(
        Inputs,
        spans=[
            *({"label": n, "length": 54} for n in range(1, 8)),
            {"length": 18, "overhang": "yes"},
        ],
        spacing=2.25,
        diameter=162.7,
        slope=1,
        flow=190,
        hours=21,
        pressure="26 mca",
        model="senninger-psr2-10",
        nozzle_set="senninger-up3",
        smallest_nozzle="6",
        pipe_height=4,
        sprinkler_height=2,
        speed=250,
    )


CALCULATION = Calculation(
    name="pivot",
    title=T("Pivot nozzle chart"),
    tab=PIVOT,
    page=T("Nozzle chart"),
    role=Role.INSTALLATION,
    equation=T("q = C_d·A·√(2p/ρ);  h_f = 10.667·L·(Q/C)^1.852 / D^4.871"),
    method=(
        T(
            "Each outlet is owed the flow of the ring that it waters. Pipe, regulators and nozzles are "
            "solved together, real sizes are chosen, and the pivot is solved again with them. Near the "
            "centre, outlets are plugged until the smallest nozzle suits."
        ),
        T(
            "The design uniformity is Heermann-Hein's, of each outlet's flow over its ring. It knows "
            "nothing of wind or spray patterns, so catch cans will show less. Depths are gross."
        ),
        T(
            "With a wetted diameter, each spray is taken as elliptical. That gives the peak rate and the "
            "uniformity with sprays overlapping, still without wind."
        ),
        T(
            "Without elevations for the highest and lowest ground, the field is taken as a plane and the "
            "given ground is mirrored. Power and energy cover only the pressure at the pivot point."
        ),
    ),
    sources=(ALLEGRO, TEXTBOOK),
    inputs=Inputs,
    results=NozzleChart,
    calculate=calculate,
    charts=charts,
    example=_example,
    ranks=lambda case: (Regulator,) if case.text("compare") == "yes" else (),
    main_table="outlets",
    checklist="outlets",
    checklist_totals="parts",
)
