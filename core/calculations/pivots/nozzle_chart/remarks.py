"""What a nozzle chart says beside its figures: headline, notes, doubts and assumptions."""

from collections.abc import Iterator, Sequence

import numpy as np

from core.calculations.pivots.codes import DROP_ASSUMED
from core.calculations.pivots.nozzle_chart.checks import USUAL_GUN_PRESSURE, Stand
from core.calculations.pivots.nozzle_chart.inputs import Inputs
from core.calculations.pivots.nozzle_chart.layout.pivot import PivotLayout
from core.calculations.pivots.nozzle_chart.tables import Position
from core.calculations.shared.calculation import Assumption
from core.declaring.codes import IMPLAUSIBLE_INPUT, UNREAD_INPUT
from core.declaring.notices import Notice
from core.language.messages import Amount, T, joined
from core.language.units import BORE, FLOW, LENGTH, PERCENT, PRESSURE

# A smaller fall in uniformity on other ground is not worth a place in the headline.
_NOTABLE = 0.005
_CLOGS = 2e-3


def headline(entered: Stand, positions: Sequence[Position], overlap: float | None) -> T:
    run = entered.run
    parts = [
        T(
            "{flow} at {pressure}, uniformity {uniformity}",
            flow=Amount(run.total, FLOW),
            pressure=Amount(run.pressure, PRESSURE),
            uniformity=Amount(run.uniformity, PERCENT),
        )
    ]
    others = [each for each in positions if each.stand is not entered]
    worst = min(others, key=lambda each: each.uniformity, default=None)
    if worst and worst.uniformity < run.uniformity - _NOTABLE:
        uniformity = Amount(worst.uniformity, PERCENT)
        parts.append(T("{uniformity} on {ground}", uniformity=uniformity, ground=worst.ground.in_a_sentence))
    if overlap is not None and overlap < run.uniformity - 4 * _NOTABLE:
        parts.append(T("{uniformity} with the sprays' overlap", uniformity=Amount(overlap, PERCENT)))
    return joined(parts, "; ")


def notes(entered: Stand, positions: Sequence[Position], needed: float | None) -> Iterator[T]:
    inputs, layout, run = entered.inputs, entered.layout, entered.run
    if inputs.pressure is None:
        yield T(
            "{pressure} is the least that keeps every regulator regulating on this ground, with the margin.",
            pressure=Amount(run.pressure, PRESSURE),
        )
    # Where regulation is lost, the warning's remedy gives this pressure.
    regulates = not any(stand.lost.any() for stand in (entered, *(each.stand for each in positions)))
    if regulates and needed and needed > run.pressure * 1.005:
        yield T(
            "To keep the margin all the way round, it needs {pressure}.", pressure=Amount(needed, PRESSURE)
        )
    yield from (*layout.spans.notes, *layout.outlets.notes)
    if entered.designed and not inputs.smallest_nozzle and (fine := run.diameter[run.open].min()) < _CLOGS:
        yield T(
            "Near the centre the nozzles go down to {diameter}, which clogs easily. With unfiltered water, "
            "set a “Smallest nozzle”.",
            diameter=Amount(float(fine), BORE),
        )
    if not entered.designed:
        yield T(
            "These are the installed nozzles, with {count} outlets plugged.", count=int((~run.open).sum())
        )
    elif inputs.spans and not layout.outlets.is_charted and layout.has_gaps_at_towers:
        yield T(
            "The spacing leaves a gap at a tower, so the outlets beside it take larger nozzles. If the span "
            "has no such gap, give its length over its number of outlets as its spacing."
        )


def doubts(inputs: Inputs, layout: PivotLayout) -> Iterator[Notice]:
    """Inputs that are possible, but probably not what was meant."""
    yield from layout.spans.warnings
    if inputs.pipe_height and not inputs.sprinkler_height:
        message = T(
            "With no sprinkler height, the sprinklers are taken to be on the ground, and a drop of {drop} "
            "adds to their pressure.",
            drop=Amount(inputs.drop, LENGTH),
        )
        yield DROP_ASSUMED.notice(message)
    elif inputs.sprinkler_height and not inputs.pipe_height:
        message = T(
            "With no pipe height, the pipe is taken to be on the ground, {rise} below the sprinklers.",
            rise=Amount(-inputs.drop, LENGTH),
        )
        yield DROP_ASSUMED.notice(message)
    radius = layout.outlets.radius
    short = float(layout.spans.ends[-1] - radius[-1])
    if layout.outlets.is_charted and short > max(3 * float(np.diff(radius).max()), 0.02 * radius[-1]):
        message = T(
            "The table's last outlet is at {radius}, on a pivot of {length}. Rows may be missing, or the "
            "radii may be in another unit.",
            radius=Amount(float(radius[-1]), LENGTH),
            length=Amount(float(layout.spans.ends[-1]), LENGTH),
        )
        yield IMPLAUSIBLE_INPUT.notice(message)
    if not inputs.has_gun and (inputs.booster or inputs.gun_needs):
        yield UNREAD_INPUT.notice(T("The end gun's pressures are not used: give its flow or its model."))
    if inputs.intake and not inputs.wetted_diameter:
        yield UNREAD_INPUT.notice(T("The soil's intake is not used: the peak rate needs a wetted diameter."))
    if inputs.timer_setting != 1 and not inputs.speed:
        yield UNREAD_INPUT.notice(T("The timer setting is not used: give the last tower's speed."))


def assumptions(entered: Stand) -> Iterator[Assumption]:
    inputs, layout = entered.inputs, entered.layout
    if entered.pairs and inputs.model:
        yield Assumption("nozzles", T("one regulator feeds both nozzles of a pair"))
    if any(ground.is_mirrored for ground in layout.extremes):
        yield Assumption("spans", T("the far side of the circle mirrors this ground"))
    if inputs.end_gun and inputs.gun_needs is None:
        least = Amount(USUAL_GUN_PRESSURE, PRESSURE)
        yield Assumption("gun_needs", T("the end gun needs {pressure}", pressure=least))
    if inputs.wetted_diameter:
        yield Assumption("wetted_diameter", T("elliptical sprays, without wind"))


def unused_defaults(inputs: Inputs, layout: PivotLayout) -> tuple[str, ...]:
    """The inputs whose defaults have no bearing on this case."""
    has_datum = any(
        value is not None for row in layout.spans.rows for value in (row.elevation, row.highest, row.lowest)
    )
    bearing = {
        "slope": not inputs.has_elevations,
        "elevation": has_datum,
        "pipe_height": not inputs.sprinkler_height,
        "sprinkler_height": bool(inputs.pipe_height),
        "regulator_at": bool(inputs.drop and (inputs.model or inputs.compare)),
        "booster": inputs.has_gun,
        "timer_setting": inputs.speed is not None,
        "margin": inputs.compare or bool(inputs.model and (inputs.pressure is None or layout.extremes)),
        "efficiency": inputs.compare,
    }
    return tuple(name for name, bears in bearing.items() if not bears)
