"""A whole system, shift by shift: what every outlet gets, irrigating and injecting."""

from typing import NamedTuple

from core.calculations.shared.calculation import SYSTEM, Calculation, Link
from core.calculations.shared.roles import Role
from core.calculations.system import listings, wording
from core.calculations.system.checks.findings import Findings, check_system
from core.calculations.system.checks.pump import no_pump_suits
from core.calculations.system.choosing.pipes import with_pipes_sized
from core.calculations.system.choosing.pumps import Ranking, ranked_pumps
from core.calculations.system.export import exports
from core.calculations.system.inputs import Inputs
from core.calculations.system.layout import check_size, lay_out
from core.calculations.system.pictures.curves import curves_chart
from core.calculations.system.pictures.losses import losses_drawing
from core.calculations.system.pictures.schematic import schematic, sketch
from core.calculations.system.pumping import check_delivery, duty_run, largest_power, least_npsh_margin
from core.calculations.system.results import Operation
from core.calculations.system.running import Plant, worst_of
from core.calculations.system.shifts import Schedule, schedule
from core.calculations.system.source import source_of
from core.catalog.catalog import Catalog
from core.catalog.equipment import Equipment
from core.catalog.kinds.gate_valve import GateValve
from core.catalog.kinds.pipe import Pipe
from core.catalog.kinds.pump import Pump
from core.declaring.drawing import Picture
from core.declaring.records import Record, record_of
from core.language.messages import T

# The window fills the empty `system` with this case's name. The plan keeps no copy of what the system says.
_TO_A_PLAN = Link(
    T("Use in an injection plan"),
    "injection",
    {
        "system": "",
        "injector": "venturi",
        **dict.fromkeys(
            ("motive_flow", "differential", "area", "shift", "lateral_travel", "needed_pressure")
        ),
    },
)
_MOST_RESIZINGS = 2


class _Solved(NamedTuple):
    plant: Plant
    plan: Schedule
    findings: Findings
    ranking: Ranking | None  # None unless a pump is needed, and is still to be chosen


def _solved(plant: Plant, catalog: Catalog) -> _Solved:
    plan = schedule(plant, catalog)
    for shift in plan.shifts:
        check_delivery(plant, shift.irrigating[0])
    found = check_system(plant, plan, catalog)
    needs_a_pump = plant.source.is_wanted and plant.head(duty_run(plant, plan.runs)) > 0
    return _Solved(
        plant, plan, found, ranked_pumps(plant, plan, found.warnings, catalog) if needs_a_pump else None
    )


def _sized_and_solved(inputs: Inputs, catalog: Catalog) -> _Solved:
    entered = Plant(lay_out(inputs, catalog), source_of(inputs))
    solved = _solved(with_pipes_sized(entered, catalog, entered.at_rest), catalog)
    # Sized pipes must bear the named pump's shut-off head, and with stronger pipes another pump may win.
    for _ in range(_MOST_RESIZINGS):
        if solved.plant is entered or solved.ranking is None or solved.ranking.plant is None:
            break
        resized = with_pipes_sized(entered, catalog, solved.ranking.plant.at_rest)
        if resized.layout.sections == solved.plant.layout.sections:
            break
        solved = _solved(resized, catalog)
    return solved


def _chosen(solved: _Solved) -> tuple[Equipment, ...]:
    valve = solved.plan.valve if solved.plant.source.inputs.size is None else None
    pump = solved.ranking.best.pump if solved.ranking and solved.ranking.best else None
    pipes = (section.pipe.entry for section in solved.plant.layout.sections)
    return tuple(entry for entry in (valve, pump, *pipes) if entry)


def calculate(inputs: Inputs, catalog: Catalog) -> Operation:
    plant, plan, found, ranking = solved = _sized_and_solved(inputs, catalog)
    source, pumps, runs = plant.source, plant.source.pumps, plan.runs
    as_entered = [run for run in runs if not run.ground]
    duty = duty_run(plant, runs) if source.is_wanted else None
    best = ranking.best if ranking else None
    of_pump = ranking.warnings if ranking else ()
    if duty and ranking and not best:
        of_pump = (no_pump_suits(plant, duty),)
    headline, flow, worst = (
        wording.headline(plant, plan),
        max(run.flow for run in runs),
        worst_of(runs).delivery,
    )
    # An NPSH that is unknown at the largest flow is unknown at its worst.
    tightest = least_npsh_margin(plant, runs) if pumps and pumps.npsh(flow) else None
    return Operation(
        headline=headline.words,
        is_verdict=headline.is_verdict,
        notes=tuple(wording.notes(plant, plan, ranking)),
        warnings=(*found.warnings, *of_pump),
        links=(_TO_A_PLAN,) if any(shift.setting for shift in plan.shifts) else (),
        assumptions=tuple(wording.assumptions(plant, plan)),
        unused_defaults=(
            *(("suction_loss_k",) if source.suction is None else ()),
            *(("altitude",) if source.npsh_available(0) is None else ()),
        ),
        chosen=_chosen(solved),
        duty_flow=duty.flow if duty else None,
        duty_head=plant.head(duty) if duty else None,
        best_pump=best.pump if best else None,
        flow=flow,
        power=largest_power(plant, runs),
        worst_outlet=worst.outlet.label,
        lowest_pressure=worst.served.lowest_pressure,
        npsh_margin=tightest,
        at_rest=None if plant.at_rest is None else float(plant.at_rest.max()),
        size=plan.valve,
        shifts=tuple(
            listings.shift_row(plant, plan, shift, run)
            for shift in plan.shifts
            for run in shift.runs
            if not run.ground
        ),
        outlets=listings.outlet_rows(as_entered),
        positions=listings.position_rows(plant, [run for run in runs if run.ground]),
        pipes=tuple(listings.pipe_rows(plant, as_entered)),
        materials=tuple(listings.material_rows(plant.layout)),
        pumps=ranking.candidates if ranking else (),
        heads=tuple(
            listings.at_head(plant, plan, shift, found.for_plans[shift.name]) for shift in plan.shifts
        ),
        watering=tuple(listings.watering(plant, shift) for shift in plan.shifts),
        troubled=found.troubled,
        plant=plant,
        schedule=plan,
    )


def _charts(inputs: Inputs, results: Operation) -> tuple[Picture, ...]:
    return curves_chart(results), losses_drawing(results), schematic(results)


def _ranks(case: Record) -> tuple[type[Equipment], ...]:
    given = {*case.values, *case.tables}
    kinds: list[type[Equipment]] = []
    if not given & {"pump", "pump_curve", "pressure", "tank_height"}:
        kinds.append(Pump)
    if "differential" in given and "size" not in given:
        kinds.append(GateValve)
    if any(not row.values.keys() & {"pipe", "diameter"} for row in case.tables.get("pipes", ())):
        kinds.append(Pipe)
    return tuple(kinds)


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
    role=Role.INSTALLATION,
    equation="H(Q) = z + h_f(Q) + p;  h_f = (f·L/D + K)·v^2/2g",
    method=(
        T(
            "What every block, pivot or fixed flow gets in each shift, irrigating and injecting. The source, "
            "the filter, the gate valve, the pipes and the outlets are solved together, so that closing the "
            "valve moves the pump along its curve."
        ),
        T(
            "Each shift has its own setting, rounded up to what a person can set, and the figures are those "
            "of that setting. Where that gives over 10% too much, the valve is trimmed by the gauges. The "
            "motive flow goes round the valve; what the injector sucks is left out."
        ),
        T(
            "By Levada's rule, an outlet is short when it gets 10% less water than at its own case's inlet "
            "pressure, or stops compensating or regulating. Pipes are checked at the pump's shut-off head "
            "too. Their surge is Joukowsky's, for a sudden stop. Power and energy are at the shaft."
        ),
    ),
    inputs=Inputs,
    results=Operation,
    calculate=calculate,
    charts=_charts,
    example=_example,
    sketch=sketch,
    small_picture=schematic,
    check_size=check_size,
    ranks=_ranks,
    epanet=exports,
    is_slow=True,
    source_tables={"blocks": "block", "pivots": "pivot"},
    main_table="shifts",
)
