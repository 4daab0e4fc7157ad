"""From the rows of a field sheet to one sample for each dripper."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from statistics import fmean, median

from core.calculations.drip.codes import FLOWS_DISAGREE
from core.calculations.drip.field_check.inputs import Inputs, Reading
from core.calculations.shared.bench import spans_in_words
from core.calculations.shared.calculation import Assumption
from core.declaring.notices import Notice
from core.language.messages import InputError, T
from core.language.words import fold

FEWEST = 4
# Readings at one place that differ by more than this share of the mean are of different drippers.
_REPEATABLE = 0.1
_AGREEMENT = 0.05

_Place = tuple[int, str, str]


@dataclass(frozen=True)
class Sample:
    side: int
    lateral: str
    position: str
    amount: float  # its flow, or its volume where no time is known
    pressure: float | None

    @property
    def line(self) -> tuple[int, str]:
        return self.side, fold(self.lateral)


@dataclass(frozen=True)
class Survey:
    samples: tuple[Sample, ...]
    pressures: tuple[float, ...]  # every one that was read, at a sample or elsewhere
    gauged: Mapping[tuple[int, str], float]  # the laterals on which one was read, and the median there
    is_timed: bool
    is_mapped: bool  # whether the rows say where they were read
    lost: int
    assumptions: tuple[Assumption, ...]
    warnings: tuple[Notice, ...]


def _caught(reading: Reading, inputs: Inputs) -> float | None:
    """The flow that a row's volume and time give."""
    volume = inputs.container if reading.volume is None and reading.time else reading.volume
    time = reading.time or inputs.time
    return volume / time if volume is not None and time else None


def _amounts(rows: dict[int, Reading], inputs: Inputs) -> tuple[dict[int, float], bool]:
    flows = {row: _caught(each, inputs) if each.flow is None else each.flow for row, each in rows.items()}
    timed = {row: flow for row, flow in flows.items() if flow is not None}
    untimed = {row: each.volume for row, each in rows.items() if each.volume is not None and row not in timed}
    if timed and untimed:
        raise InputError(T("A volume needs its time."), "time", "readings", min(untimed))
    if not timed and not untimed and any(each.time for each in rows.values()):
        raise InputError(T("The rows hold times alone. Give the volume that was timed."), "container")
    if timed:
        # A flow worked out from an empty volume cell shows as 0, but that reading is lost.
        by_volume = all(rows[row].volume is not None for row, flow in timed.items() if flow)
        timed = {row: flow for row, flow in timed.items() if not by_volume or rows[row].volume is not None}
    return timed or untimed, not untimed


def _disagreeing(rows: dict[int, Reading], inputs: Inputs) -> list[Notice]:
    odd = [
        (row, row)
        for row, each in rows.items()
        if each.flow is not None
        and (flow := _caught(each, inputs)) is not None
        and abs(flow - each.flow) > _AGREEMENT * max(flow, each.flow)
    ]
    if not odd:
        return []
    message = T(
        "The flow is not the volume over the time on rows {rows}. The flow was used.",
        rows=spans_in_words(odd),
    )
    return [FLOWS_DISAGREE.notice(message)]


def _placed(rows: dict[int, Reading], amounts: dict[int, float]) -> dict[int, Reading]:
    """Missing positions count along their lateral. Positions that start again begin a new lateral."""
    seen: Counter[object] = Counter()
    placed = {}
    no_laterals = not any(each.lateral for each in rows.values())
    for row, each in rows.items():
        gauge_only = row not in amounts and each.pressure is not None
        if not each.position:
            seen[key := (each.side, fold(each.lateral), gauge_only)] += 1
            # A pressure with no position cannot be told to belong to any one dripper.
            placed[row] = replace(each, position=f"{'p' * gauge_only}{seen[key]}")
        else:
            placed[row] = each
    positions = [fold(each.position) for row, each in placed.items() if row in amounts]
    if no_laterals and len(set(positions)) < min(len(positions), 16):
        for row, each in placed.items():
            seen[turn := (fold(each.position), row not in amounts and each.pressure is not None)] += 1
            placed[row] = replace(each, lateral=str(seen[turn]))
    return placed


def _by_lateral(rows: dict[int, Reading]) -> dict[tuple[int, str], float]:
    read = defaultdict(list)
    for each in rows.values():
        if each.pressure is not None:
            read[int(each.side or 1), fold(each.lateral)].append(each.pressure)
    return {line: median(pressures) for line, pressures in read.items()}


def survey(inputs: Inputs) -> Survey:
    given = {row: each for row, each in enumerate(inputs.readings) if not each.leave_out}
    amounts, is_timed = _amounts(given, inputs)
    rows = _placed(given, amounts)
    at_place: dict[_Place, list[int]] = defaultdict(list)
    for row, each in rows.items():
        at_place[int(each.side or 1), fold(each.lateral), fold(each.position)].append(row)
    read = {place: [amounts[row] for row in own if row in amounts] for place, own in at_place.items()}
    repeated = [own for own in read.values() if len(own) > 1]
    allowed = _REPEATABLE * fmean(amounts.values()) if amounts else 0.0
    are_repeats = all(max(own) - min(own) <= allowed for own in repeated)
    sampled = {position for (_, _, position), own in read.items() if own}
    samples, pressures, lost = [], [], 0
    for place, own in at_place.items():
        gauge = [pressure for row in own if (pressure := rows[row].pressure) is not None]
        pressure, first = fmean(gauge) if gauge else None, rows[own[0]]
        pressures += [fmean(gauge)] if gauge else []
        found = [fmean(read[place])] if are_repeats and read[place] else read[place]
        samples += [Sample(place[0], first.lateral, first.position, amount, pressure) for amount in found]
        lost += not found and (not gauge or place[2] in sampled)
    if len(samples) < FEWEST:
        message = T("Uniformity needs a volume or a flow from at least {count} emitters.", count=FEWEST)
        raise InputError(message, table="readings")
    if not any(sample.amount for sample in samples):
        raise InputError(T("No emitter gave water."), table="readings")
    assumed = []
    if repeated:
        assumed.append(
            T("readings at one place are repeats, and are averaged")
            if are_repeats
            else T("readings at one place are different emitters")
        )
    if any(each.lateral for each in rows.values()) and not any(each.lateral for each in given.values()):
        assumed.append(T("a new lateral where the positions start again"))
    if not is_timed:
        assumed.append(T("every volume was caught in the same time"))
    return Survey(
        tuple(samples),
        tuple(pressures),
        _by_lateral(rows),
        is_timed,
        any(each.lateral for each in rows.values()),
        lost,
        tuple(Assumption("readings", message) for message in assumed),
        tuple(_disagreeing(given, inputs)),
    )
