"""The hours that meet a crop's need, shift by shift, and their energy and cost."""

from core.calculations.running_costs.run_time import advice
from core.calculations.running_costs.run_time.energy import MONTH, Powers, powers_of, tariff_of
from core.calculations.running_costs.run_time.hours import Round, round_of
from core.calculations.running_costs.run_time.inputs import Inputs
from core.calculations.running_costs.run_time.mending import mending_of, mending_step, mending_warning
from core.calculations.running_costs.run_time.pictures import pictures
from core.calculations.running_costs.run_time.results import OutletRow, RunTime, ShiftRow
from core.calculations.running_costs.run_time.timers import in_turns, timer_of, timer_rows, timer_steps
from core.calculations.shared.calculation import SYSTEM, Calculation
from core.calculations.shared.roles import Role
from core.catalog.catalog import Catalog
from core.catalog.sources import TEXTBOOK
from core.declaring.records import record_of
from core.language.messages import Amount, T, joined
from core.language.units import DAY, TIME_TO_SET, at_most


def _shift_rows(watering: Round, powers: Powers) -> tuple[ShiftRow, ...]:
    rows = []
    for each in watering.shifts:
        time, power = watering.times[each.shift], powers.drawn.get(each.shift)
        running = [outlet for outlet in watering.outlets if each.shift in outlet.flows]
        names = [outlet.name for outlet in running if outlet.name]
        has_it_to_itself = len(running) == 1 and len(running[0].flows) == 1
        turns = in_turns(watering, running[0]) if has_it_to_itself else None
        rows.append(
            ShiftRow(
                shift=each.shift,
                waters=joined(names, ", ") if names else "",
                run_for=turns or joined((Amount(time, TIME_TO_SET),)),
                hours=time,
                flow=sum(watered.flow for watered in each.watered),
                power=power,
                energy=None if power is None else power * time,
            )
        )
    return tuple(rows)


def _outlet_rows(watering: Round) -> tuple[OutletRow, ...]:
    return tuple(
        OutletRow(
            case=outlet.name,
            area=outlet.area,
            hours=watering.own_time(outlet),
            depth=watering.depth(outlet),
            excess=max(watering.depth(outlet) / watering.gross - 1, 0.0),
        )
        for outlet in watering.outlets
    )


def calculate(inputs: Inputs, catalog: Catalog) -> RunTime:
    watering = round_of(inputs)
    powers = powers_of(inputs, watering)
    tariff = tariff_of(inputs, watering, powers)
    daily, mending = watering.daily_time, mending_of(inputs, watering, tariff)
    steps = [*timer_steps(watering), *advice.steps(inputs, watering, tariff)]
    warnings = list(advice.warnings(inputs, watering, tariff))
    claimed = mending if mending and mending.is_shown else None
    uneven = claimed and mending_warning(inputs, watering, tariff, claimed)
    if uneven:
        warnings.append(uneven)
    # A problem leads the page by itself, where a note is folded away.
    if mending and not (uneven and uneven.is_trouble):
        steps.append(mending_step(inputs, watering, tariff, mending))
    unused = {
        "cover": inputs.eto is None,
        "cover_rule": inputs.eto is None or inputs.cover == 1,
        "target_uniformity": mending is None,
        "discount": tariff.cost(daily) is None,
    }
    pivots = [each for each in watering.outlets if each.is_pivot]
    timer = timer_of(watering, pivots[0]) if len(pivots) == 1 else None
    return RunTime(
        headline=advice.headline(inputs, watering, tariff),
        notes=tuple(steps),
        warnings=tuple(warnings),
        assumptions=(*powers.assumptions, *advice.assumptions(inputs, watering)),
        unused_defaults=tuple(name for name, is_unused in unused.items() if is_unused),
        gross=watering.gross,
        daily=daily,
        timer_setting=timer.exact if timer else None,
        need=watering.need,
        uniformity=watering.uniformity,
        area=watering.area,
        hours=watering.time,
        fits_day=at_most(daily, inputs.available_hours),
        fits_cheap_hours=None if tariff.cheap_hours is None else at_most(daily, tariff.cheap_hours),
        daily_energy=tariff.energy(daily),
        daily_cost=tariff.cost(daily),
        monthly_energy=tariff.energy(daily, MONTH),
        monthly_cost=tariff.cost(daily, MONTH),
        mm_ha_energy=tariff.energy(daily, watering.days_for_a_mm_ha),
        mm_ha_cost=tariff.cost(daily, watering.days_for_a_mm_ha),
        yearly_cost=tariff.cost(daily, DAY.from_si(inputs.yearly_days)) if inputs.yearly_days else None,
        saving=claimed.share if claimed else None,
        monthly_saving=claimed.monthly if claimed else None,
        yearly_saving=claimed.yearly if claimed else None,
        shifts=_shift_rows(watering, powers),
        outlets=_outlet_rows(watering) if len(watering.outlets) > 1 else (),
        timer=timer_rows(watering),
        watering=watering,
        cheap_hours=tariff.cheap_hours,
        days_running=tariff.days_to_spread_over(watering),
    )


CALCULATION = Calculation(
    name="run-time",
    title=T("Run time"),
    tab=SYSTEM,
    page=T("Run time"),
    role=Role.PLAN,
    equation="d = ET·n / DU;  t = d·A / Q",
    method=(
        T(
            "How long to run so that the driest quarter gets what the crop needs, and what that costs. The "
            "gross depth is the need of the days between waterings over the low-quarter uniformity. A shift "
            "runs until its slowest outlet has that depth."
        ),
        T(
            "Daily figures are means over those days, and a month is 30 of them. Each day's run fills the "
            "discounted hours first. Charges for demand are not counted."
        ),
        T("The need is yours: Levada has no weather, soil balance or table of crops."),
    ),
    sources=(TEXTBOOK,),
    inputs=Inputs,
    results=RunTime,
    calculate=calculate,
    charts=pictures,
    example=lambda: record_of(
        Inputs, flow=25, area=4, need=4.5, uniformity=78, power=6, price=0.65, discount=60, yearly_days=180
    ),
    source_tables={
        "systems": "system",
        "blocks": "block",
        "pivots": "pivot",
        "checks": "drip-check",
        "cans": "catch-cans",
    },
    main_table="shifts",
    poster=True,
    poster_tables=("timer",),
)
