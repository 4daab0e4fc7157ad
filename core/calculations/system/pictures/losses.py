"""The pressure on its way from the source to the worst emitter, loss by loss."""

from core.calculations.system.results import Operation
from core.calculations.system.running import Delivery, Plant, ShiftRun, worst_of
from core.declaring.drawing import Drawing, Item, Line, Text, box
from core.language.messages import Amount, T, Words, joined
from core.language.units import PRESSURE, WATER_WEIGHT

_NAMED_PIPES = 3
_LEFT, _RIGHT, _TOP = 42.0, 84.0, 45.0
_NEGLIGIBLE = 0.002  # of the source's head


def shortened(name: str, most: int = 14) -> str:
    name = " ".join(name.split())
    return name if len(name) <= most else name[: most - 1] + "…"


def marked(words: Words, is_troubled: bool) -> Words:
    return joined(("!", words)) if is_troubled else words


def losses_on_the_way(plant: Plant, run: ShiftRun, to: Delivery) -> list[tuple[Words, float]]:
    """They add up to the source's head less the outlet's lowest pressure. A gain is negative."""
    source, layout, balance = plant.source, plant.layout, run.balance
    last, pressures = to.outlet.pipe if to.ridge is None else to.ridge, balance.pressures
    path = layout.tree.path(last)
    named = sorted(path, key=balance.lost.__getitem__)[-_NAMED_PIPES:]
    suction = source.suction.drop(run.flow) if source.suction else 0.0
    losses: list[tuple[Words, float]] = [(T("Lift and suction"), source.lift + suction)]
    losses += [(each.label, each.drop(run.flow)) for each in (source.well, source.filter, run.gate) if each]
    for pipe in path:
        section = layout.sections[pipe]
        if section.booster:
            losses.append((section.booster.label, -section.booster.boost))
        if pipe in named:
            losses.append((T("Pipe {name}", name=shortened(section.name, 24)), float(balance.lost[pipe])))
    rise = WATER_WEIGHT * float(layout.tree.elevation[last])
    losses += [
        (T("Other pipes"), sum(float(balance.lost[pipe]) for pipe in path if pipe not in named)),
        (T("Rise of the ground") if rise > 0 else T("Fall of the ground"), rise),
    ]
    # The valves follow the fall of the ground, since that is mostly what they take away.
    for pipe in path:
        if valve := layout.sections[pipe].valve:
            losses.append((valve.label, float(pressures.arriving[pipe] - pressures.point[pipe])))
    if to.ridge is not None:
        return losses
    return [*losses, (T("Block valve"), float(pressures.point[last]) - to.inlet), *to.served.losses]


def _destination(plant: Plant, to: Delivery) -> T:
    if to.ridge is not None:
        return T("Lacking at “{place}”", place=shortened(plant.layout.rows[to.ridge].end))
    return T("At the outlet") if to.outlet.is_fixed else T("At the worst emitter")


def losses_drawing(results: Operation) -> Drawing:
    plant, (run, worst) = results.plant, worst_of(results.schedule.runs)
    head = level = plant.head(run)
    first = T("Total head") if plant.source.fixed is None else T("Source pressure")
    bars: list[tuple[Words, float, float]] = [(first, 0.0, head)]
    for label, loss in losses_on_the_way(plant, run, worst):
        if abs(loss) > _NEGLIGIBLE * max(abs(head), 1e4):
            bars.append((label, level, level - loss))
        level -= loss
    bars.append((_destination(plant, worst), 0.0, level))
    levels = [each for bar in bars for each in bar[1:]]
    low, span = min(levels), max(max(levels) - min(levels), 1.0)
    pitch = min(_TOP / len(bars), 6.0)

    def x(pressure: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * (pressure - low) / span

    items: list[Item] = [
        Text(joined((run.label, shortened(worst.outlet.name, 24)), ": "), (50, 48), look="strong"),
        Line([(x(0), _TOP), (x(0), _TOP - pitch * len(bars))], "guide"),
    ]
    for index, (label, start, end) in enumerate(bars):
        y, is_last = _TOP - pitch * (index + 0.5), index == len(bars) - 1
        is_total, is_bad = index == 0 or is_last, is_last and worst.outlet.pipe in results.troubled.outlets
        change = Amount(end if is_total else abs(end - start), PRESSURE)
        figure = joined(("" if is_total else "+" if end > start else "−", change), "")
        if not is_last:
            items.append(Line([(x(end), y), (x(end), y - pitch)], "guide"))
        items += [
            box(
                x(start),
                y - 0.33 * pitch,
                x(end),
                y + 0.33 * pitch,
                "trouble" if is_bad else "water" if is_total else "structure",
            ),
            Text(marked(label, is_bad), (_LEFT - 1.5, y), "right", look="strong" if is_total else "plain"),
            Text(figure, (99, y), "right", look="trouble" if is_bad else "strong" if is_total else "plain"),
        ]
    return Drawing(T("Pressure along the way"), 100, 50, items)
