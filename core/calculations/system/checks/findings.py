"""All of a system's warnings, and the parts that they are about."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from core.calculations.shared.codes import PIPE_NOT_FULL
from core.calculations.system.checks.outlets import flooded, outlet_warnings, warnings_for_a_plan
from core.calculations.system.checks.pipes import pipe_warnings
from core.calculations.system.checks.pump import pump_warnings
from core.calculations.system.checks.telling import across_shifts
from core.calculations.system.checks.valve import valve_warnings
from core.calculations.system.results import Troubled
from core.calculations.system.running import Delivery, Plant
from core.calculations.system.shifts import Schedule
from core.catalog.catalog import Catalog
from core.declaring.notices import Affected, Notice
from core.language.messages import T


class Findings(NamedTuple):
    warnings: tuple[Notice, ...]
    for_plans: dict[str, list[Notice]]  # by shift
    troubled: Troubled


def check_quickly(plant: Plant, plan: Schedule) -> list[Notice]:
    """The warnings that need no block or pivot solved emitter by emitter."""
    return [
        *pump_warnings(plant, plan.runs),
        *(each.notice for each in pipe_warnings(plant, plan.runs)),
        *(each.notice for each in flooded(plan, bursting=set())),
    ]


def _affecting(notice: Notice, deliveries: Iterable[Delivery]) -> Notice:
    fed = dict.fromkeys(each.outlet.name for each in deliveries if each.outlet.row.feeds)
    # The headline has the figures of the worst outlet alone.
    how = notice.headline if len(fed) == 1 else T("It suffers from a fault in its system")
    return replace(notice, affected=tuple(Affected(name, how) for name in fed))


def check_system(plant: Plant, plan: Schedule, catalog: Catalog) -> Findings:
    runs = plan.runs
    at_valve = {shift.name: valve_warnings(plant, plan, shift, catalog) for shift in plan.shifts}
    of_valve = across_shifts((shift, each) for shift, found in at_valve.items() for each in found)
    of_pump = pump_warnings(plant, runs)
    of_outlets, of_pipes = outlet_warnings(plant, plan, catalog), pipe_warnings(plant, runs)

    outlets: dict[int, Delivery] = {}
    for notice, supplies in sorted(of_outlets, key=lambda each: each.notice.rank):
        if notice.is_trouble:
            outlets |= {each.outlet.pipe: each.delivery for each in supplies}
    not_full = {pipe for notice, pipes in of_pipes if notice.kind is PIPE_NOT_FULL for pipe in pipes}
    deliveries = (each for run in runs for each in run.deliveries if not_full)
    cut_off = [each for each in deliveries if not_full.intersection(plant.layout.tree.path(each.outlet.pipe))]
    for each in cut_off:
        outlets.setdefault(each.outlet.pipe, each)
    troubled = Troubled(
        pump=any(each.is_trouble for each in of_pump),
        valve=any(each.is_trouble for each in of_valve),
        pipes={pipe for notice, pipes in of_pipes if notice.is_trouble for pipe in pipes},
        outlets=outlets,
    )
    warnings = (
        *(_affecting(notice, (each.delivery for each in supplies)) for notice, supplies in of_outlets),
        *of_valve,
        *of_pump,
        *(_affecting(notice, cut_off) if notice.kind is PIPE_NOT_FULL else notice for notice, _ in of_pipes),
    )
    return Findings(
        warnings,
        {shift.name: [*at_valve[shift.name], *warnings_for_a_plan(shift)] for shift in plan.shifts},
        troubled,
    )
