"""The farm as it really is: an EPANET network with errors and faults, and a person who reads its gauges.

Levada only writes the network as described. Every change is made to that file, and EPANET solves it.
"""

import math
import re
import tempfile
import warnings
from pathlib import Path
from typing import NamedTuple

from epanet import toolkit as en

from core.language.messages import Style
from tests.core.calculations.system_check.farms import KNEE
from tests.epanet_files import opened
from tests.epanet_models import KPA_A_METRE, solve

# The columns of an .inp file's rows.
ELEVATION, DEMAND, LEVEL, COEFFICIENT = 1, 2, 1, 1
LENGTH, BORE, LOSS_K = 3, 4, 6
VALVE_KIND, SETTING = 4, 5
CURVE_FLOW, CURVE_HEAD = 1, 2


class Unconverged(Exception):
    """EPANET found no steady flow."""


class Fault(NamedTuple):
    kind: str
    place: str  # the far end of its pipe, or the first pipe's start
    # A factor on the pump's head, the filter's loss, an outlet's emitters or a valve's setting; an
    # obstruction's K; or a leak's m³/h at 1 m.
    size: float


class Truth(NamedTuple):
    """Of one shift, by the names of the points. A pressure is after the point's valve, if that is open."""

    heads: dict[str, float]  # m
    before_valves: dict[str, float]
    arriving: dict[str, float]  # m³/h
    drawn: dict[str, float]  # by each outlet that runs


class Network:
    """One shift's .inp file, as rows of words under each heading."""

    def __init__(self, text, pipes):
        self.pipes, self.numbers = pipes, {row["end"]: number for number, row in enumerate(pipes, 1)}
        parts = re.split(r"^\[(\w+)\]$", text, flags=re.MULTILINE)[1:]
        self.sections = {
            heading: [words for line in body.splitlines() if (words := line.split(";")[0].split())]
            for heading, body in zip(parts[::2], parts[1::2], strict=True)
            if heading not in ("TITLE", "COORDINATES", "LABELS")
        }

    def rows(self, heading, pattern):
        matches = re.compile(pattern).fullmatch
        return [row for row in self.sections[heading] if matches(row[0])]

    def change(self, heading, pattern, column, times=1.0, plus=0.0):
        for row in self.rows(heading, pattern):
            row[column] = repr(float(row[column]) * times + plus)

    def scale_source(self, factor):
        if self.sections["PUMPS"] and self.rows("CURVES", "pump.*"):
            self.change("CURVES", "pump.*", CURVE_HEAD, factor)
        else:
            self.change("RESERVOIRS", "source", LEVEL, factor)

    def scale_filter(self, factor):
        self.change("CURVES", "filter", CURVE_HEAD, factor)
        if not self.rows("CURVES", "filter"):
            self.change("VALVES", "filter", SETTING, factor)

    def scale_outlet(self, number, factor):
        self.change("EMITTERS", f"O{number}-.*", COEFFICIENT, factor)
        self.change("JUNCTIONS", f"O{number}-.*", DEMAND, factor)

    def scale_setting(self, number, factor):
        for row in self.rows("VALVES", f"V{number}|O{number}-in"):
            if row[VALVE_KIND] == "PRV":
                row[SETTING] = repr(float(row[SETTING]) * factor)

    def misdescribe(self, draw):
        """The errors of the description. Call it with the same seed for each shift."""
        self.scale_source(draw.gauss(1, 0.03))
        self.scale_filter(draw.uniform(0.6, 1.15))
        friction, emitters = draw.gauss(1, 0.1), draw.gauss(1, 0.02)
        for number in self.numbers.values():
            self.change("JUNCTIONS", f"[NV]{number}|O{number}-.*", ELEVATION, plus=draw.gauss(0, 0.5))
            self.change("PIPES", f"P{number}", LENGTH, friction * draw.gauss(1, 0.08))
            self.change("PIPES", f"P{number}", LOSS_K, draw.uniform(0.6, 1.4))
            self.change("CURVES", f"B{number}", CURVE_HEAD, draw.gauss(1, 0.04))
            self.scale_outlet(number, emitters * draw.gauss(1, 0.025))
            self.scale_setting(number, draw.gauss(1, 0.03))

    def plant(self, fault):
        number = self.numbers.get(fault.place)
        match fault.kind:
            case "pump" if number:
                self.change("CURVES", f"B{number}", CURVE_HEAD, fault.size)
            case "pump":
                self.scale_source(fault.size)
            case "filter":
                self.scale_filter(fault.size)
            case "obstruction":
                self.change("PIPES", f"P{number}", LOSS_K, plus=fault.size)
            case "leak":
                self.sections["EMITTERS"].append([f"N{number}", repr(fault.size)])
            case "clogging" | "wear":
                self.scale_outlet(number, fault.size)
            case "valve":
                self.scale_setting(number, fault.size)

    def solved(self):
        # Compensating emitters, regulated sprinklers and fixed flows all fail as orifices below the knee.
        self.sections["OPTIONS"] += [
            ["DEMAND MODEL PDA"],
            ["REQUIRED PRESSURE", repr(KNEE / KPA_A_METRE)],
            ["BACKFLOW ALLOWED NO"],
        ]
        text = "\n".join(
            "\n".join([f"[{heading}]", *map(" ".join, rows)]) for heading, rows in self.sections.items()
        )
        with tempfile.TemporaryDirectory() as folder, opened(text, Path(folder)) as project:
            # EPANET warns of any pressure below zero, which a large fault may well cause.
            with warnings.catch_warnings(action="ignore"):
                solve(project)
            if en.getstatistic(project, en.RELATIVEERROR) > en.getoption(project, en.ACCURACY):
                raise Unconverged
            return self._truth(project)

    def _truth(self, project):
        nodes = {row[0] for row in self.sections["JUNCTIONS"]}

        def head(*names):
            node = en.getnodeindex(project, next(name for name in names if name in nodes))
            return en.getnodevalue(project, node, en.HEAD) - en.getnodevalue(project, node, en.ELEVATION)

        def flow(link):
            return max(en.getlinkvalue(project, en.getlinkindex(project, link), en.FLOW), 0)

        start, numbers = self.pipes[0]["start"], self.numbers.items()
        at_head = {"pump": head("pump", "intake"), start: head("N0")}
        return Truth(
            at_head | {name: head(f"O{n}-in", f"N{n}") for name, n in numbers},
            {name: head(f"V{n}", f"N{n}") for name, n in numbers},
            dict.fromkeys(at_head, flow("intake")) | {name: flow(f"P{n}") for name, n in numbers},
            {name: flow(f"O{n}-in") for name, n in numbers if f"O{n}-in" in nodes},
        )


class Field:
    def __init__(self, farm, injecting=False):
        self.farm, self.pipes = farm, farm.fields["pipes"]
        runs = [run for run in farm.system.results.schedule.runs if not run.ground]
        exports = zip(runs, farm.system.exports, strict=True)
        self._texts = {run.shift: each.text(Style()) for run, each in exports if run.injecting == injecting}

    def truth(self, *faults, errors=None):
        """By shift. `errors` makes a fresh random generator, or is None for an exact description."""
        found = {}
        for shift, text in self._texts.items():
            network = Network(text, self.pipes)
            if errors:
                network.misdescribe(errors())
            for fault in faults:
                network.plant(fault)
            found[shift] = network.solved()
        return found

    def places(self):
        """For each kind of fault, where it can be."""
        start, ends = self.pipes[0]["start"], [row["end"] for row in self.pipes]
        outlets = [row["end"] for row in self.pipes if "shift" in row]
        return {
            "pump": [start, *(row["end"] for row in self.pipes if "boost" in row)],
            "filter": [start],
            "obstruction": ends,
            "leak": ends,
            "clogging": outlets,
            "wear": outlets,
            "valve": [row["end"] for row in self.pipes if "setting" in row],
        }

    def random_fault(self, kind, draw, sound):
        """From slight to grave, and sized by the flows and pressures of the `sound` farm."""
        place = draw.choice(self.places()[kind])
        busiest = max(sound.values(), key=lambda shift: shift.arriving[place])
        head = max(busiest.before_valves.get(place, 0), 1)
        if kind == "obstruction":
            bore = next(row["diameter"] for row in self.pipes if row["end"] == place) / 1000
            velocity = busiest.arriving[place] / 3600 / (math.pi * bore**2 / 4)
            return Fault(kind, place, 0.15 * 20 ** draw.random() * head / (velocity**2 / 19.6))
        sizes = {
            "pump": draw.uniform(0.55, 0.9),
            "filter": draw.uniform(2, 7),
            "leak": draw.uniform(0.1, 0.6) * busiest.arriving["pump"] / math.sqrt(head),
            "clogging": draw.uniform(0.45, 0.9),
            "wear": draw.uniform(1.1, 1.6),
            "valve": draw.choice([draw.uniform(0.45, 0.85), draw.uniform(1.2, 1.7)]),
        }
        return Fault(kind, place, sizes[kind])


def readings(truth, draw=None):
    """The pressure at the pump, and the pressure and flow at the head and at each outlet that runs.

    With `draw`, one gauge is carried round and read to half a metre. Without, the readings are exact.
    """
    gain, rows = draw.gauss(1, 0.01) if draw else 1, []
    for shift, real in truth.items():
        pump, start, *_ = real.heads
        for point in (pump, start, *real.drawn):
            head, flow = real.heads[point], real.arriving[point]
            if draw:
                head, flow = round(2 * draw.gauss(gain * head, 0.4)) / 2, flow * draw.gauss(1, 0.03)
            metered = {"flow": flow} if point != pump else {}
            rows.append({"shift": shift, "point": point, "pressure": f"{max(head, 0):.4f} mca", **metered})
    return rows


def metered_at(points, rows):
    """The same readings, with a flow only at these points."""
    return [row if row["point"] in points else row | {"flow": None} for row in rows]
