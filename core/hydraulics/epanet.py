"""A network as data, in SI, and its text for EPANET 2.2 or later. A name is one word of up to 31 bytes."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from textwrap import wrap
from typing import Literal, NamedTuple

from core.hydraulics.pipes import PLASTIC_ROUGHNESS, viscosity
from core.language.units import M3_H, MM, WATER_WEIGHT

Place = tuple[float, float]  # on the map, in metres
Points = Sequence[tuple[float, float]]  # flows and pressures, by rising flow

# EPANET raises an emitter's flow to 1/x, and does not settle when x is smaller than this.
LEAST_EXPONENT = 0.2
# EPANET takes viscosity as a multiple of its own, which is 1.1e-5 ft²/s.
_EPANET_VISCOSITY = 1.1e-5 * 0.3048**2
# By about this much, rounding makes the flow through an open valve waver from one trial to the next.
_FLOW_NOISE = M3_H.to_si(5e-5)
_TRICKLE = M3_H.to_si(0.01)
_TITLE_WIDTH = 79
# EPANET's window misreads a line whose comment passes 255 bytes, and a letter can take four.
_LONGEST_LABEL = 60
# To EPANET, a bracket starts a section, a semicolon a comment, and a double quote a label.
_PLAIN_SIGNS = str.maketrans('[];"“”‘’–—·×⁄', "(),'''''---x/")


class Outflow(NamedTuple):
    """An outlet that gives `flow` at `pressure`, and follows pressure to the power `exponent`.

    EPANET has one exponent for a whole network. It gets the commonest, and an outlet with another becomes an
    emitter through this same point. One below LEAST_EXPONENT becomes a fixed demand.
    """

    flow: float
    pressure: float = 0.0
    exponent: float = 0.0

    @property
    def is_emitter(self) -> bool:
        """Whether EPANET can make its flow follow its pressure."""
        return self.exponent >= LEAST_EXPONENT and self.pressure > 0


class Junction(NamedTuple):
    name: str
    elevation: float
    place: Place
    outflow: Outflow | None = None  # Outflow(flow) is a fixed demand


class Reservoir(NamedTuple):
    name: str
    level: float  # its head, in metres
    place: Place


class Conduit(NamedTuple):
    name: str
    start: str
    end: str
    length: float
    bore: float
    loss_k: float = 0.0
    roughness: float = PLASTIC_ROUGHNESS


class Pump(NamedTuple):
    """EPANET joins four or more points with straight lines, and their pressures must fall."""

    name: str
    start: str
    end: str
    curve: Points


class Valve(NamedTuple):
    """A PRV holds the pressure `setting` behind it. A TCV's is a loss K.

    An FCV's is a flow, and a GPV's is its curve of losses. A PRV or an FCV may not touch a reservoir.
    """

    name: str
    start: str
    end: str
    bore: float
    kind: Literal["PRV", "TCV", "FCV", "GPV"]
    setting: float | Points
    loss_k: float = 0.0  # when fully open


def steady_loss(loss: float, flow: float) -> Points:
    """The curve of a GPV that has this loss at `flow`, and nearly the same at any other.

    EPANET's own valve for a fixed loss, the PBV, is so stiff that its rounding errors swamp a small flow.
    """
    if flow > _TRICKLE:
        return [(0.0, 0.999 * loss), (2 * flow, 1.001 * loss)]
    # A loss that jumps at no flow does not settle so near to it, so here it grows with the flow.
    return [(0.0, 0.0), (2 * (flow or _TRICKLE), 2 * loss)]


@dataclass
class Network:
    celsius: float = 20.0
    junctions: list[Junction] = field(default_factory=list)
    reservoirs: list[Reservoir] = field(default_factory=list)
    pipes: list[Conduit] = field(default_factory=list)
    pumps: list[Pump] = field(default_factory=list)
    valves: list[Valve] = field(default_factory=list)
    labels: dict[str, str] = field(default_factory=dict)  # the user's name for a node, by EPANET's

    def text(self, title: str, notes: Iterable[str] = ()) -> str:
        """The .inp file, in m³/h and metres, with Darcy-Weisbach friction.

        EPANET's window drops lines that are only a comment, and shows the title's in its project summary.
        """
        lines = ["[TITLE]", _legible(f"Levada: {title}")[:_TITLE_WIDTH]]
        for note in (*notes, *(f"{name} = {label}" for name, label in self.labels.items())):
            lines += wrap(_legible(note), _TITLE_WIDTH, initial_indent="- ", subsequent_indent="  ")
        for heading, rows in self._sections():
            lines += ["", f"[{heading}]", *rows]
        return "\n".join([*lines, "", "[END]", ""])

    def _sections(self) -> Iterator[tuple[str, Iterable[str]]]:
        """Each section's heading and rows, in the file's order."""
        emitters = {
            node.name: node.outflow for node in self.junctions if node.outflow and node.outflow.is_emitter
        }
        exponent = _commonest_exponent(emitters.values())
        nodes: list[Junction | Reservoir] = [*self.reservoirs, *self.junctions]
        yield "JUNCTIONS", (_junction_row(node) + self._description(node) for node in self.junctions)
        yield (
            "RESERVOIRS",
            (_row(node.name, node.level) + self._description(node) for node in self.reservoirs),
        )
        yield "PIPES", map(_pipe_row, self.pipes)
        yield "PUMPS", (_row(pump.name, pump.start, pump.end, "HEAD", pump.name) for pump in self.pumps)
        yield "VALVES", map(_valve_row, self.valves)
        yield "EMITTERS", (_emitter_row(name, outflow, exponent) for name, outflow in emitters.items())
        yield "CURVES", self._curve_rows()
        yield "OPTIONS", self._option_rows(exponent)
        yield "COORDINATES", (_row(node.name, *node.place) for node in nodes)
        yield "LABELS", (self._label_row(node) for node in nodes if node.name in self.labels)

    def _description(self, node: Junction | Reservoir) -> str:
        """A comment on a node's own line is its description. It keeps the user's spelling."""
        label = self.labels.get(node.name)
        return f" ;{_one_line(label)[:_LONGEST_LABEL]}" if label else ""

    def _label_row(self, node: Junction | Reservoir) -> str:
        return _row(*node.place, f'"{_legible(self.labels[node.name])[:_LONGEST_LABEL]}"', node.name)

    def _curve_rows(self) -> Iterator[str]:
        """A curve has the name of its pump or valve."""
        curves = [(pump.name, pump.curve) for pump in self.pumps]
        curves += [
            (valve.name, valve.setting) for valve in self.valves if isinstance(valve.setting, Sequence)
        ]
        for name, points in curves:
            for flow, pressure in points:
                yield _row(name, M3_H.from_si(flow), pressure / WATER_WEIGHT)

    def _option_rows(self, exponent: float) -> list[str]:
        drawn = sum(node.outflow.flow for node in self.junctions if node.outflow)
        return [
            "UNITS CMH",
            "HEADLOSS D-W",
            "TRIALS 500",
            # Asked for more than its rounding errors allow, EPANET ends “unbalanced”.
            _row("ACCURACY", min(max(_FLOW_NOISE / (drawn or _FLOW_NOISE), 1e-4), 0.1)),
            _row("FLOWCHANGE", M3_H.from_si(max(drawn / 1000, _FLOW_NOISE))),
            # Checked before the flows have settled, a pump near its shut-off head keeps closing and opening.
            "CHECKFREQ 500",
            _row("VISCOSITY", viscosity(self.celsius) / _EPANET_VISCOSITY),
            _row("EMITTER EXPONENT", exponent),
        ]


def _commonest_exponent(emitters: Iterable[Outflow]) -> float:
    """With no emitters, it is that of an orifice."""
    counts = Counter(emitter.exponent for emitter in emitters)
    return max(counts, key=counts.__getitem__, default=0.5)


def _one_line(text: str) -> str:
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


def _legible(text: str) -> str:
    """Without accents, which EPANET's window garbles, and without the signs of its own syntax.

    >>> _legible("[Válvula]; 2½ m³/h")
    '(Valvula), 2 1/2 m3/h'
    """
    letters = unicodedata.normalize("NFKD", re.sub(r"(?<=\d)(?=[¼½¾⅛⅜⅝⅞])", " ", text)).translate(
        _PLAIN_SIGNS
    )
    return _one_line("".join(letter for letter in letters if not unicodedata.combining(letter)))


def _row(*cells: str | float) -> str:
    return " ".join([cell if isinstance(cell, str) else f"{cell:.9g}" for cell in cells])


def _junction_row(node: Junction) -> str:
    demand = node.outflow.flow if node.outflow and not node.outflow.is_emitter else 0.0
    return _row(node.name, node.elevation, M3_H.from_si(demand))


def _emitter_row(name: str, outflow: Outflow, exponent: float) -> str:
    """The coefficient is q / h^exponent, in m³/h and metres of water."""
    return _row(name, M3_H.from_si(outflow.flow) / (outflow.pressure / WATER_WEIGHT) ** exponent)


def _pipe_row(pipe: Conduit) -> str:
    bore, roughness = MM.from_si(pipe.bore), MM.from_si(pipe.roughness)
    return _row(pipe.name, pipe.start, pipe.end, pipe.length, bore, roughness, pipe.loss_k, "OPEN")


def _valve_row(valve: Valve) -> str:
    unit = {"TCV": 1.0, "FCV": M3_H.factor}.get(valve.kind, WATER_WEIGHT)
    setting = valve.name if isinstance(valve.setting, Sequence) else valve.setting / unit
    return _row(valve.name, valve.start, valve.end, MM.from_si(valve.bore), valve.kind, setting, valve.loss_k)
