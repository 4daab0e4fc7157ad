"""What the charts of valves share."""

import numpy as np

from core.calculations.valves.setting import differential_range, position_in_words
from core.catalog.kinds.gate_valve import GateValve
from core.declaring.chart import Axis, Band, Chart, Series
from core.hydraulics.pipes import bore_area
from core.language.messages import T
from core.language.units import FLOW, PERCENT, PRESSURE, TURNS

FLOW_AXIS = Axis(T("Flow"), FLOW, log=True)
DIFFERENTIAL = Axis(T("Differential"), PRESSURE, log=True)
TURNS_AXIS = Axis(T("Turns closed"), TURNS)
SHARE_AXIS = Axis(T("Travel closed"), PERCENT)


def turns_label(turns: float) -> T:
    return T("{value}", value=round(float(turns), 2))


def setting_chart(valve: GateValve, flow: float, position: float | None, wanted: float | None) -> Chart:
    """The differential against the setting at one flow, as far as three times what is wanted or set."""
    family = valve.family
    as_set = None if position is None else family.differential(flow, position)
    least, most = family.reach(flow)
    top = 3 * max(as_set or 0.0, wanted or 0.0, least)
    last = max([*family.settings_for(flow, top)[:1], position or 0.0]) or family.turns[-1]
    if top >= most:
        last = family.turns[-1]
    places = np.union1d(
        np.linspace(family.turns[0], last, 60), [t for t in family.turns if t < last]
    ).tolist()
    series = [Series(valve.title, places, [family.differential(flow, place) for place in places], "focus")]
    if valve.pattern:
        spans = np.array([differential_range(valve, flow, place) or (0.0, 0.0) for place in places]).T
        shown = [side <= top for side in spans]
        series += [
            Series(T("Band of the generic curve"), np.array(places)[kept], side[kept], shade=1)
            for side, kept in zip(spans, shown, strict=True)
        ]
    if wanted:
        series.append(Series(T("Differential wanted"), [places[0], last], [wanted] * 2, "guide"))
    if position is not None and as_set is not None:
        series.append(Series(position_in_words(valve, position), [position], [as_set], "point"))
    along = TURNS_AXIS if valve.has_turns else SHARE_AXIS
    return Chart(T("Differential at this flow"), along, Axis(T("Differential"), PRESSURE), tuple(series))


def model_chart(
    valve: GateValve, flow: float | None = None, turns: float | None = None, wanted: float | None = None
) -> Chart:
    area = bore_area(valve.bore)
    tested = (area * (valve.velocity_min or 0.3), area * (valve.velocity_max or 3.0))
    ends = [*tested, *([flow / 1.2, flow * 1.2] if flow else [])]
    flows = np.geomspace(min(ends), max(ends), 16).tolist()

    def curve(setting: float) -> list[float]:
        return [valve.family.differential(each, setting) for each in flows]

    series = [
        Series(
            turns_label(each) if valve.has_turns else T("{value}%", value=round(100 * each)),
            flows,
            curve(each),
            "guide",
            tagged=True,
        )
        for each in valve.family.turns
    ]
    if turns is not None:
        series.append(Series(position_in_words(valve, turns), flows, curve(turns), "focus"))
    if flow and wanted:
        series.append(Series(T("Operating point"), [flow], [wanted], "point"))
    bands = (
        [Band(T("Tested range"), "x", tested[0] if valve.velocity_min else min(ends), tested[1])]
        if valve.velocity_max
        else []
    )
    if valve.differential_max and (top := max(curve(valve.family.turns[-1]))) > valve.differential_max:
        bands.append(Band(T("Above the tested differential"), "y", valve.differential_max, top, caution=True))
    return Chart(T("Curves by turns closed"), FLOW_AXIS, DIFFERENTIAL, tuple(series), tuple(bands))
