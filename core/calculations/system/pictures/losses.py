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
    source, layout, balance, last = plant.source, plant.layout, run.balance, to.outlet.pipe
    path = layout.tree.path(last)
    named = sorted(path, key=balance.lost.__getitem__)[-_NAMED_PIPES:]
    rise = WATER_WEIGHT * float(layout.tree.elevation[last])
    return [
        (T("Lift and suction"), source.lift + source.suction_loss(run.flow)),
        (T("Filter"), source.filter_loss(run.flow)),
        (T("Gate valve"), run.differential),
        *(
            (T("Pipe {name}", name=shortened(layout.pipe_name(pipe), 24)), float(balance.lost[pipe]))
            for pipe in path
            if pipe in named
        ),
        (T("Other pipes"), sum(float(balance.lost[pipe]) for pipe in path if pipe not in named)),
        (T("Rise of the ground") if rise > 0 else T("Fall of the ground"), rise),
        (T("Block valve"), float(balance.pressure[last]) - to.inlet),
        *to.served.losses,
    ]


def losses_drawing(results: Operation) -> Drawing:
    plant, (run, worst) = results.plant, worst_of(results.schedule.runs)
    head = level = plant.head(run)
    first = T("Total head") if plant.source.fixed is None else T("Source pressure")
    bars: list[tuple[Words, float, float]] = [(first, 0.0, head)]
    for label, loss in losses_on_the_way(plant, run, worst):
        if abs(loss) > _NEGLIGIBLE * max(abs(head), 1e4):
            bars.append((label, level, level - loss))
        level -= loss
    bars.append((T("At the outlet") if worst.outlet.is_fixed else T("At the worst emitter"), 0.0, level))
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
