"""Each fault in the user's terms: what it is, how large, and what to do on the farm."""

from dataclasses import replace

from core.calculations.system_check.effects import Effect
from core.calculations.system_check.inference.departures import Part
from core.calculations.system_check.inference.suspects import Kind
from core.language.messages import Amount, T
from core.language.units import FLOW, PERCENT, PRESSURE, Quantity

NOTICEABLE = 0.02  # of an outlet's flow


def about(value: float | None, quantity: Quantity) -> Amount:
    """With no more figures than a fit deserves."""
    return Amount(abs(value or 0.0), replace(quantity, digits=2, decimals=0))


def percent(share: float) -> Amount:
    return Amount(abs(share), replace(PERCENT, decimals=0))


def finding(effect: Effect) -> T:
    """A phrase, such as “a leak of about 4 m³/h near “T2””."""
    suspect, size, place, model = effect.suspect, effect.size, effect.place, effect.fit.survey.model
    lost, share = about(size.pressure, PRESSURE), percent(size.share)
    match suspect.part:
        case Part.PUMP_HEAD if model.plant.source.pumps:
            return T("a pump that has lost about {share} of its head ({lost})", share=share, lost=lost)
        case Part.PUMP_HEAD:
            return T("a source that gives about {lost} less than described", lost=lost)
        case Part.BOOST:
            pipe = model.plant.layout.pipe_name(suspect.pipe)
            return T("a booster that adds about {lost} too little, in pipe {pipe}", lost=lost, pipe=pipe)
        case Part.HEAD_BLOCKAGE | Part.HEAD_LOSS:
            return T("a loss of about {lost} too much at the filter or the gate valve", lost=lost)
        case Part.OBSTRUCTION:
            pipe = model.plant.layout.pipe_name(suspect.pipe)
            return T("an obstruction that takes about {lost} in pipe {pipe}", lost=lost, pipe=pipe)
        case Part.THROTTLE:
            return T(
                "an obstruction that takes about {lost} in the valve at “{place}”", lost=lost, place=place
            )
        case Part.LEAK:
            return T("a leak of about {flow} near “{place}”", flow=about(size.flow, FLOW), place=place)
        case Part.SETTING:
            setting = float(model.settings[suspect.pipe])
            return T(
                "a reducing valve at “{place}” that gives about {held} instead of {setting}",
                place=place,
                held=about(max(setting - (size.pressure or 0), 0), PRESSURE),
                setting=Amount(setting, PRESSURE),
            )
    name = model.outlets[suspect.pipe].label
    if suspect.kind is Kind.CLOGGING:
        return T("a flow in “{name}” that is about {share} too low for its pressure", name=name, share=share)
    return T("a flow in “{name}” that is about {share} too high for its pressure", name=name, share=share)


def remedy(effect: Effect) -> T:
    suspect, place, model = effect.suspect, effect.place, effect.fit.survey.model
    match suspect.part:
        case Part.PUMP_HEAD if model.plant.source.pumps:
            return T(
                "Check the water level, the strainer and the suction for air, and that every pump runs at "
                "its speed and the right way round. If those are in order, have the impeller inspected."
            )
        case Part.PUMP_HEAD:
            return T(
                "Check the level or the pressure at the source, its strainer, and any valve before the head."
            )
        case Part.BOOST:
            return T("Check that the booster runs at its speed, and have its impeller inspected.")
        case Part.HEAD_BLOCKAGE | Part.HEAD_LOSS:
            return T("Clean or backwash the filter, and check that the valves at the head are fully open.")
        case Part.OBSTRUCTION:
            return T(
                "Open every valve along pipe {pipe} fully. Then look for trapped air at its high points, a "
                "blocked screen, a crushed length, or a narrower pipe than described.",
                pipe=model.plant.layout.pipe_name(suspect.pipe),
            )
        case Part.THROTTLE:
            return T("Open the valve at “{place}” fully, and clean it and its screen.", place=place)
        case Part.LEAK:
            return T(
                "With the system running, walk the pipes that meet at “{place}” and look for wet ground, an "
                "open drain, or a valve that does not shut.",
                place=place,
            )
        case Part.SETTING:
            return T(
                "With a gauge after it, set the valve at “{place}” back to {setting}. If it does not "
                "respond, clean its pilot and check its diaphragm.",
                place=place,
                setting=Amount(float(model.settings[suspect.pipe]), PRESSURE),
            )
    name = model.outlets[suspect.pipe].label
    if suspect.kind is Kind.CLOGGING:
        return T(
            "In “{name}”, look for shut or kinked lines and a blocked screen. Then measure some emitters, "
            "and flush or replace those that are clogged.",
            name=name,
        )
    return T(
        "In “{name}”, look for open ends, burst lines and lost emitters. Then measure some emitters, and "
        "replace the worn ones or their regulators.",
        name=name,
    )


def consequence(effect: Effect) -> T:
    """What it does to the outlet that it touches most."""
    worst = effect.worst
    figures = {
        "name": worst.outlet,
        "share": percent(worst.flow_change),
        "flow": about(worst.lost_flow, FLOW),
    }
    if worst.flow_change <= -NOTICEABLE:
        return T("“{name}” loses {share} of its water by it ({flow}).", **figures)
    if worst.flow_change >= NOTICEABLE:
        return T("“{name}” gets {share} more water by it ({flow}).", **figures)
    if worst.lost_pressure > 1e3:
        lost = about(worst.lost_pressure, PRESSURE)
        return T("No outlet's flow changes by it, but “{name}” loses {lost}.", name=worst.outlet, lost=lost)
    return T("No outlet loses water by it yet.")
