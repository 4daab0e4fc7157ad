"""The system's schematic for each shift that was read, with the readings and the suspects on it."""

from collections.abc import Iterator
from dataclasses import replace

from core.calculations.system.pictures.diagram import DrawnHead, DrawnPipe, Grid, diagram
from core.calculations.system.pictures.losses import marked, shortened
from core.calculations.system_check.comparing import Compared
from core.calculations.system_check.findings import Findings
from core.calculations.system_check.inference.departures import Part
from core.calculations.system_check.inference.nodes import HEAD, PUMP, pipe_of
from core.calculations.system_check.inputs import BEFORE, SIDES
from core.declaring.drawing import Circle, Drawing, Item, Text
from core.language.messages import T, Words, joined

_LINE = 2.4  # the height of a line of text
_FILTER_AT = 13.0  # across the diagram
_LONGEST_NAME = 10  # that fits in the list under the head
_MOST_OUTLETS = 8  # with more, only the part that bears on the shift is drawn
_IN_PIPE = (Part.OBSTRUCTION, Part.BOOST)
_AT_VALVE_OR_OUTLET = (Part.OUTLET, Part.SETTING, Part.THROTTLE)


def _figures(reading: Compared) -> T:
    read, expected = reading.amounts
    return T("{read} ({expected})", read=read, expected=expected)


class _ShiftPicture:
    """An outlet's label has room for one reading. The others are listed under the head."""

    def __init__(self, findings: Findings, run: int) -> None:
        self.findings, self.run = findings, run
        self.points, self.model = findings.sheet.points, findings.sheet.survey.model
        self.layout = self.model.plant.layout
        self.suspects = [each.suspect for each in findings.diagnosis.faults]
        self.beside: dict[int, Compared] = {}
        self.listed: list[Compared] = []
        for each in findings.readings:
            if each.spot.run == run:
                self._place(each)

    def _place(self, reading: Compared) -> None:
        pipe = pipe_of(reading.spot.node)
        is_before = self.points.address(reading.spot).side == BEFORE and self.points.is_running(
            pipe, self.run
        )
        if pipe in self.model.outlets and pipe not in self.beside and not is_before:
            self.beside[pipe] = reading
        else:
            self.listed.append(reading)

    def _is_suspect(self, pipe: int, *parts: Part) -> bool:
        return any(each.pipe == pipe and each.part in parts for each in self.suspects)

    def _shown_pipes(self) -> list[int]:
        if len(self.model.outlets) <= _MOST_OUTLETS:
            return list(range(self.model.pipes))
        ends = {
            *(outlet.pipe for outlet in self.model.runs[self.run].outlets),
            *(pipe_of(each.spot.node) for each in (*self.listed, *self.beside.values())),
            *(each.pipe for each in self.suspects),
        }
        return sorted({pipe for end in ends for pipe in self.layout.tree.path(end)})

    def _drawn_pipe(self, pipe: int) -> DrawnPipe:
        section, reading = self.layout.sections[pipe], self.beside.get(pipe)
        name = shortened(section.row.end, 12)
        return DrawnPipe(
            None,
            joined((name, _figures(reading)), ": ") if reading else name,
            has_outlet=pipe in self.model.outlets,
            has_valve=self.model.has_valve[pipe],
            has_booster=section.booster is not None,
            is_troubled=self._is_suspect(pipe, *_IN_PIPE),
            is_outlet_troubled=pipe in self.model.outlets and self._is_suspect(pipe, *_AT_VALVE_OR_OUTLET),
        )

    def _drawn_head(self) -> DrawnHead:
        source = self.model.plant.source
        return DrawnHead(
            pumps=source.pumps.count if source.pumps else 0,
            has_filter=source.filter is not None,
            has_injector=False,
            has_valve=self.findings.inputs.system.offer.schedule.valve is not None,
            is_pump_troubled=self._is_suspect(-1, Part.PUMP_HEAD),
        )

    def _name(self, reading: Compared) -> Words:
        name, side = self.points.address(reading.spot)
        if reading.spot.node == PUMP:
            return T("Pump") if self.model.plant.source.pumps else T("Source")
        if reading.spot.node == HEAD and (side or len(name) > _LONGEST_NAME):
            return T("At the head")
        return (
            joined((shortened(name, 6), SIDES[BEFORE])) if side == BEFORE else shortened(name, _LONGEST_NAME)
        )

    def _list(self, top: float) -> Iterator[Item]:
        """Where there is no room for all, those furthest off stay."""
        room, readings = int(top / _LINE) - 1, self.listed
        kept = sorted(readings, key=lambda each: -each.distance)[
            : room if len(readings) <= room else room - 1
        ]
        for line, each in enumerate(each for each in readings if each in kept):
            words = joined((self._name(each), _figures(each)), ": ")
            yield Text(words, (0.5, top - line * _LINE), "left", look="strong" if each.is_off else "plain")
        if more := len(readings) - len(kept):
            words = T("{count} more in the table", count=more)
            yield Text(words, (0.5, top - len(kept) * _LINE), "left", look="quiet")

    def _at_point(self, pipe: int, x: float, y: float) -> Iterator[Item]:
        """The mark of a leak or of a valve on a main, and the name of a fork that was read."""
        is_fork = pipe not in self.model.outlets
        is_marked = self._is_suspect(pipe, Part.LEAK, *(_AT_VALVE_OR_OUTLET if is_fork else ()))
        if is_marked:
            yield Circle((x, y), 0.9, "trouble")
        if is_marked or (is_fork and any(pipe_of(each.spot.node) == pipe for each in self.listed)):
            name = marked(shortened(self.layout.rows[pipe].end, 8), is_marked)
            yield Text(name, (x, y + 1.2), up="bottom", look="trouble" if is_marked else "plain")

    def drawing(self) -> Drawing:
        shown = {pipe: place for place, pipe in enumerate(self._shown_pipes())}
        parents = tuple(shown.get(self.layout.parents[pipe], -1) for pipe in shown)
        key = T("As read (as expected). ! marks a suspect.")
        plain = diagram(self._drawn_head(), [self._drawn_pipe(pipe) for pipe in shown], parents, key)
        grid = Grid(parents, [place for pipe, place in shown.items() if pipe in self.model.outlets])
        level = grid.start[1]
        items = [*plain.items, *self._list(level - 8)]
        if self._is_suspect(-1, Part.HEAD_BLOCKAGE, Part.HEAD_LOSS):
            items.append(
                Text(marked(T("Filter"), True), (_FILTER_AT, level + 3), up="bottom", look="trouble")
            )
        for pipe, place in zip(shown, grid.places, strict=True):
            items += self._at_point(pipe, *place)
        return replace(plain, title=self.model.runs[self.run].label, items=items)


def schematics(findings: Findings) -> list[Drawing]:
    """The shift with the reading that is furthest off comes first."""
    first = max(findings.readings, key=lambda each: each.distance).spot.run
    runs = sorted(findings.sheet.survey.rows, key=lambda run: (run != first, run))
    return [_ShiftPicture(findings, run).drawing() for run in runs]
