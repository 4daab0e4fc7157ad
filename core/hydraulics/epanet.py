"""A network as data, in SI, and its text for EPANET 2.2 or later. A name is one word of up to 31 bytes."""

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
    """A PRV holds the pressure `setting` behind it, and a PBV loses that much. A TCV's is a loss K.

    An FCV's is a flow, and a GPV's is its curve of losses. A PRV or an FCV may not touch a reservoir.
    """

    name: str
    start: str
    end: str
    bore: float
    kind: Literal["PRV", "PBV", "TCV", "FCV", "GPV"]
    setting: float | Points
    loss_k: float = 0.0  # when fully open


@dataclass
class Network:
    celsius: float = 20.0
    junctions: list[Junction] = field(default_factory=list)
    reservoirs: list[Reservoir] = field(default_factory=list)
    pipes: list[Conduit] = field(default_factory=list)
    pumps: list[Pump] = field(default_factory=list)
    valves: list[Valve] = field(default_factory=list)

    def text(self, title: str, comments: Iterable[str] = ()) -> str:
        """The .inp file, in m³/h and metres, with Darcy-Weisbach friction."""
        # Behind a word of ours, the user's text cannot pass for a section's heading.
        lines = ["[TITLE]", f"Levada: {' '.join(title.split())}"[:79]]
        lines += [f"; {part}" for comment in comments for part in wrap(comment, 110)]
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
        yield "JUNCTIONS", map(_junction_row, self.junctions)
        yield "RESERVOIRS", (_row(node.name, node.level) for node in self.reservoirs)
        yield "PIPES", map(_pipe_row, self.pipes)
        yield "PUMPS", (_row(pump.name, pump.start, pump.end, "HEAD", pump.name) for pump in self.pumps)
        yield "VALVES", map(_valve_row, self.valves)
        yield "EMITTERS", (_emitter_row(name, outflow, exponent) for name, outflow in emitters.items())
        yield "CURVES", self._curve_rows()
        yield "OPTIONS", self._option_rows(exponent)
        yield "COORDINATES", (_row(node.name, *node.place) for node in nodes)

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
        return [
            "UNITS CMH",
            "HEADLOSS D-W",
            "TRIALS 500",
            "ACCURACY 0.00001",
            _row("VISCOSITY", viscosity(self.celsius) / _EPANET_VISCOSITY),
            _row("EMITTER EXPONENT", exponent),
        ]


def _commonest_exponent(emitters: Iterable[Outflow]) -> float:
    """With no emitters, it is that of an orifice."""
    counts = Counter(emitter.exponent for emitter in emitters)
    return max(counts, key=counts.__getitem__, default=0.5)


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
