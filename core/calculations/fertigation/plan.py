"""An injection plan for one line."""

from dataclasses import replace

from core.calculations.fertigation.advice.checks import warnings_of
from core.calculations.fertigation.advice.steps import headline, steps_of
from core.calculations.fertigation.dose import named_nutrient
from core.calculations.fertigation.inputs import Inputs
from core.calculations.fertigation.line import Line
from core.calculations.fertigation.liquid import is_density_assumed
from core.calculations.fertigation.results import Plan
from core.calculations.fertigation.run import Injecting, run_of
from core.calculations.fertigation.stock import MARGIN, TRIAL_STRENGTH, Stock
from core.calculations.shared.calculation import Assumption
from core.calculations.valves.setting import differential_range
from core.catalog.catalog import Catalog
from core.catalog.kinds.fertiliser import NUTRIENTS
from core.declaring.records import Value
from core.language.messages import Amount, T, joined
from core.language.units import AREA, DENSITY, LIQUID_DENSITY, PERCENT, STRENGTH, VOLUME


def _is_stock_given(inputs: Inputs, run: Injecting) -> bool:
    """As a volume, as a tank, or as what the injector draws in an hour."""
    return bool(inputs.stock_volume or run.tank or (run.hourly and inputs.injection))


def _is_pace_given(inputs: Inputs) -> bool:
    return bool(inputs.duration or inputs.injection or inputs.area_rate) or inputs.turns is not None


def _stock_assumed(solid: Stock, stock: float) -> T:
    volume = Amount(stock, VOLUME)
    if stock < solid.safe:
        return T("a stock of {volume}, since the injector cannot draw a weaker one in time", volume=volume)
    if not solid.is_known:
        return T(
            "a stock of {volume}, at Levada's {strength} for an unknown solubility",
            volume=volume,
            strength=Amount(TRIAL_STRENGTH, STRENGTH),
        )
    if solid.as_advised > solid.with_margin:
        return T("a stock of {volume}, as a supplier advises, since it cools the water", volume=volume)
    return T("a stock of {volume}, at {margin}", volume=volume, margin=MARGIN)


def _assumptions(inputs: Inputs, run: Injecting) -> list[Assumption]:
    dose, line, listed = run.dose, run.line, {}
    if inputs.nutrient_assumed and not inputs.product_rate and (nutrient := named_nutrient(inputs, dose)):
        listed["nutrient"] = T("the dose is of {nutrient}", nutrient=NUTRIENTS[nutrient])
    if dose and dose.solid and run.stock and not _is_stock_given(inputs, run):
        listed["stock_volume"] = _stock_assumed(dose.solid, run.stock)
    if dose and is_density_assumed(inputs):
        listed["density"] = T("a density of {density}, as water's", density=Amount(DENSITY, LIQUID_DENSITY))
    if dose and dose.area and not inputs.area and not run.hourly:
        listed["area"] = T("the {area} of the case named", area=Amount(dose.area, AREA))
    if line.revolution and not _is_pace_given(inputs):
        listed["duration"] = T("one pass of the pivot")
    if timers := [fed for fed in line.watered if fed.timer and fed.revolution]:
        each = (
            T("“{pivot}” at {timer}", pivot=fed.name, timer=Amount(fed.timer or 0, PERCENT)) for fed in timers
        )
        listed["feeds"] = T("the timer as in its own case: {timers}", timers=joined(each, ", "))
    if inputs.system and inputs.system.offer.duty_head is not None:
        listed["system"] = T("a pump that gives just the system's duty, since it names none")
    if line.flush and line.main_travel is None:
        listed["main_length"] = T("no main to flush")
    return [Assumption(*each) for each in listed.items()]


def _supplied(inputs: Inputs, run: Injecting) -> dict[str, Value]:
    venturi = None if run.tank else run.bypass
    found = {
        **run.line.supplied,
        "size": run.bypass.valve.name if run.bypass else None,
        "motive_flow": venturi and venturi.flow,
        "differential": venturi and (venturi.required or venturi.differential),
        "nutrient": named_nutrient(inputs, run.dose),
        "stock_volume": None if run.tank or run.hourly else run.stock,
        "duration": run.line.revolution and run.dose and run.dose.duration,
    }
    empty = {
        name
        for name in found
        if not getattr(inputs, name) or (name == "nutrient" and inputs.nutrient_assumed)
    }
    return {name: value for name, value in found.items() if name in empty and isinstance(value, float | str)}


def plan_for(inputs: Inputs, catalog: Catalog, line: Line) -> Plan:
    if inputs.ratio:
        inputs = replace(inputs, injection=inputs.ratio * line.flow)
    run = run_of(inputs, catalog, line)
    dose, bypass = run.dose, run.bypass
    nutrient, product = (dose.nutrient, dose.solid.mass if dose.solid else None) if dose else (None, None)
    has_bearing = {
        "temperature": dose and dose.solid and dose.solid.is_known,
        "max_concentration": dose and dose.dissolved,
        "downstream_loss": inputs.needed_pressure
        or inputs.regulator
        or (line.need and (line.pressure or bypass)),
    }
    plan = Plan(
        headline=headline(inputs, run),
        notes=tuple(steps_of(inputs, run)),
        warnings=tuple(warnings_of(inputs, catalog, run)),
        assumptions=tuple(_assumptions(inputs, run)),
        unused_defaults=tuple(name for name, bearing in has_bearing.items() if not bearing),
        supplied=_supplied(inputs, run),
        injection=run.rate,
        duration=None if run.hourly else run.duration,
        charge_duration=run.duration / run.charges if run.duration and run.charges > 1 else None,
        flush=line.flush,
        product=None if run.hourly else product,
        stock=run.stock if dose and not run.hourly else None,
        charges=run.charges if run.charges > 1 else None,
        nutrient=named_nutrient(inputs, dose),
        concentration=run.mean(nutrient),
        peak_concentration=run.peak(nutrient),
        product_concentration=run.mean(product),
        peak_product_concentration=run.peak(product),
        run=run,
    )
    if bypass is None:
        return plan
    valve, valve_flow = bypass.valve, line.flow - bypass.flow
    low, high = differential_range(valve, valve_flow, bypass.setting.position) or (None, None)
    return replace(
        plan,
        chosen=() if inputs.size or line.head else (valve,),
        size=valve,
        turns=valve.as_turns(bypass.setting.turns),
        setting=valve.as_turns(bypass.setting.quarter),
        trim_from=valve.as_turns(bypass.setting.trim_from),
        closed=valve.as_share(bypass.setting.quarter),
        differential=bypass.differential,
        differential_low=low,
        differential_high=high,
        upstream=line.pressure,
        downstream=run.downstream,
        valve_flow=valve_flow,
        bypass_flow=bypass.flow,
    )
