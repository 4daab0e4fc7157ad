"""A whole system, shift by shift: what every outlet gets, irrigating and injecting."""

from core.calculations.shared.calculation import SYSTEM, Calculation, Link
from core.calculations.system import listings, wording
from core.calculations.system.checks.findings import check_system
from core.calculations.system.checks.pipes import pipe_states, pressures_at_rest
from core.calculations.system.checks.pump import no_pump_suits
from core.calculations.system.export import exports
from core.calculations.system.inputs import Inputs
from core.calculations.system.layout import lay_out
from core.calculations.system.pictures.curves import curves_chart
from core.calculations.system.pictures.losses import losses_drawing
from core.calculations.system.pictures.schematic import schematic
from core.calculations.system.pumping import check_delivery, duty_run, least_npsh_margin, ranked_pumps
from core.calculations.system.results import Operation
from core.calculations.system.running import Plant, worst_of
from core.calculations.system.shifts import schedule
from core.calculations.system.source import source_of
from core.catalog.catalog import Catalog
from core.catalog.equipment import Equipment
from core.catalog.kinds.gate_valve import GateValve
from core.catalog.kinds.pump import Pump
from core.declaring.drawing import Picture
from core.declaring.records import Record, Value, record_of
from core.language.messages import T


def _to_a_plan(inputs: Inputs) -> Link:
    """The window fills the empty `system` with this case's name."""
    venturi: dict[str, Value | None] = {
        "injector": "venturi",
        "motive_flow": inputs.motive_flow,
        "differential": inputs.differential,
    }
    emptied = dict.fromkeys(("area", "shift", "lateral_travel", "needed_pressure"))
    return Link(T("Use in an injection plan"), "injection", {"system": "", **venturi, **emptied})


def calculate(inputs: Inputs, catalog: Catalog) -> Operation:
    plant = Plant(lay_out(inputs), source_of(inputs))
    plan, source, pump = schedule(plant, catalog), plant.source, plant.source.pump
    for shift in plan.shifts:
        check_delivery(plant, shift.irrigating[0])
    runs = plan.runs
    as_entered = [run for run in runs if not run.ground]
    duty = duty_run(plant, runs) if source.is_wanted else None
    candidates = ranked_pumps(plant, runs, catalog) if duty and plant.head(duty) > 0 else ()
    best = candidates[0] if candidates and candidates[0].suitable else None
    found, headline = check_system(plant, plan, catalog), wording.headline(plant, plan)
    unsuited = [no_pump_suits(plant, duty)] if duty and candidates and not best else []
    flow = max(run.flow for run in runs)
    # Power and NPSH that are unknown at the largest flow are unknown at their worst.
    tightest = least_npsh_margin(plant, pump, runs) if pump and pump.npsh_at(flow) else None
    worst, at_rest = worst_of(runs).delivery, pressures_at_rest(plant)
    return Operation(
        headline=headline.words,
        is_verdict=headline.is_verdict,
        notes=tuple(wording.notes(plant, plan, best)),
        warnings=(*found.warnings, *unsuited),
        links=(_to_a_plan(inputs),) if any(shift.setting for shift in plan.shifts) else (),
        assumptions=tuple(wording.assumptions(plant, plan)),
        unused_defaults=(
            *(("suction_loss_k",) if source.suction is None else ()),
            *(("altitude",) if source.npsh_available(0) is None else ()),
        ),
        chosen=(plan.valve,) if plan.valve and inputs.size is None else (),
        duty_flow=duty.flow if duty else None,
        duty_head=plant.head(duty) if duty else None,
        best_pump=best.pump if best else None,
        flow=flow,
        power=max(pump.power_at(run.flow) or 0 for run in runs) if pump and pump.power_at(flow) else None,
        worst_outlet=worst.outlet.label,
        lowest_pressure=worst.served.lowest_pressure,
        npsh_margin=tightest,
        at_rest=None if at_rest is None else float(at_rest.max()),
        size=plan.valve,
        shifts=tuple(
            listings.shift_row(plant, plan, shift, run)
            for shift in plan.shifts
            for run in shift.runs
            if not run.ground
        ),
        outlets=listings.outlet_rows(as_entered),
        positions=listings.position_rows(plant, [run for run in runs if run.ground]),
        pipes=tuple(pipe_states(plant, as_entered)),
        pumps=candidates,
        heads=tuple(
            listings.at_head(plant, plan, shift, found.for_plans[shift.name]) for shift in plan.shifts
        ),
        troubled=found.troubled,
        plant=plant,
        schedule=plan,
    )


def _charts(inputs: Inputs, results: Operation) -> tuple[Picture, ...]:
    return curves_chart(results), losses_drawing(results), schematic(results)


def _ranks(case: Record) -> tuple[type[Equipment], ...]:
    given = {*case.values, *case.tables}
    pumps = () if given & {"pump", "pump_curve", "pressure", "tank_height"} else (Pump,)
    return (*pumps, *((GateValve,) if "differential" in given and "size" not in given else ()))


def _example() -> Record:
    main, branch = {"pipe": "pvc-dn100-pn80", "loss_k": 3}, {"pipe": "pvc-dn75-pn80", "loss_k": 2}
    needs = {"pressure": "20 mca", "area": 2}
    return record_of(
        Inputs,
        pump="schneider-bc-22-r-1-1-2-156",
        lift=2,
        filter_loss="4 mca",
        filter_flow=30,
        size="2 1/2",
        motive_flow=1.5,
        differential="3 mca",
        pipes=[
            {"start": "0", "end": "1", "length": 200, "elevation": 2, **main},
            {
                "start": "1",
                "end": "A",
                "length": 60,
                "elevation": 3,
                "flow": 12,
                "shift": "1",
                **branch,
                **needs,
            },
            {
                "start": "1",
                "end": "B",
                "length": 150,
                "elevation": 6,
                "flow": 12,
                "shift": "1",
                **branch,
                **needs,
            },
            {
                "start": "1",
                "end": "C",
                "length": 120,
                "elevation": 4,
                "flow": 22,
                "shift": "2",
                **branch,
                **needs,
            },
        ],
    )


CALCULATION = Calculation(
    name="system",
    title=T("System"),
    tab=SYSTEM,
    page=T("System"),
    equation="H(Q) = z + h_f(Q) + p;  h_f = (f·L/D + K)·v^2/2g",
    method=(
        T(
            "What every block, pivot or fixed flow gets in each shift, irrigating and injecting. The source, "
            "the filter, the gate valve, the pipes and the outlets are solved together, so that closing the "
            "valve moves the pump along its curve."
        ),
        T(
            "Each shift has its own setting, rounded up to what a person can set, and the figures are those "
            "of that setting. The motive flow goes round the valve; what the injector sucks is left out."
        ),
        T(
            "By Levada's rule, an outlet is short when it gets 10% less water than at its own case's inlet "
            "pressure, or stops compensating or regulating. Pipes are checked at the pump's shut-off head "
            "too, but not for water hammer. Power and energy are at the shaft."
        ),
    ),
    inputs=Inputs,
    results=Operation,
    calculate=calculate,
    charts=_charts,
    example=_example,
    ranks=_ranks,
    epanet=exports,
    is_slow=True,
    source_tables={"blocks": "block", "pivots": "pivot"},
    main_table="shifts",
)
