"""The field sheet: blank, and filled in."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from core.calculations.system_check.inference.nodes import HEAD, PUMP, Spot, Stage, pipe_of
from core.calculations.system_check.inference.survey import Survey, Tolerances
from core.calculations.system_check.inputs import Inputs, Reading
from core.calculations.system_check.points import Points, model_of
from core.declaring.fields import READINGS
from core.declaring.records import Finder, Record, build, record_of
from core.language.messages import InputError, T

MOST_READINGS = 2000


class Filled(NamedTuple):
    points: Points
    survey: Survey
    rows: list[int]  # of the table of readings, for each of the survey's spots
    behind_shut_valves: list[int]  # rows that read no pressure at an outlet that was not running
    unsided: list[int]  # the survey's spots that are taken as after a valve, with no side given


def blank_sheet(case: Record, find: Finder | None) -> tuple[str, tuple[Record, ...]]:
    """Shift by shift, in walking order: the pump, the head, and each fork, valve and outlet on the way."""
    named = Record({"system": case.values["system"]} if "system" in case.values else {})
    system = build(Inputs, named.with_table(READINGS, (record_of(Reading, point="-"),)), find).system
    points = Points(model := model_of(system.offer))
    branches, rows = Counter(model.plant.layout.parents), []
    for index, run in enumerate(model.runs):
        nodes = [PUMP, HEAD]
        for pipe in points.walk(index):
            if branches[pipe] > 1 or model.has_valve[pipe] or pipe in model.outlets:
                nodes += points.gauges_at(pipe, index)
        for node in nodes:
            point, side = points.address(Spot(index, node))
            rows.append(Record().with_values(shift=run.shift, point=point, side=side))
    return READINGS, tuple(rows)


def filled_sheet(inputs: Inputs) -> Filled:
    """A row with neither a pressure nor a flow is a point that was not read. Raises InputError."""
    points = Points(model := model_of(inputs.system.offer, inputs.readings))
    spots, values, rows, shut = [], [], [], []
    for row, reading in enumerate(inputs.readings):
        if reading.leave_out or (reading.pressure is None and reading.flow is None):
            continue
        run = points.run_of(reading, row)
        node = points.node_of(reading, run, row)
        pipe = pipe_of(node)
        is_shut = pipe in model.outlets and not points.is_running(pipe, run)
        read = {Spot(run, node): reading.pressure}
        if is_shut and reading.pressure == 0 and not reading.side and model.described[run].pressure[node] > 0:
            shut.append(row)
            read.clear()
        read[Spot(run, node if pipe < 0 else Stage.POINT.of(pipe), True)] = reading.flow
        for spot, value in read.items():
            if value is not None:
                spots.append(spot)
                values.append(value)
                rows.append(row)
    if not spots:
        raise InputError(T("No row has a pressure or a flow that can be used."), table=READINGS)
    if len(spots) > MOST_READINGS:
        raise InputError(T("A check may have up to {count} readings.", count=MOST_READINGS), table=READINGS)
    tolerances = Tolerances(inputs.gauge_error, inputs.flow_error, inputs.elevation_error)
    unsided = [
        index
        for index, (spot, row) in enumerate(zip(spots, rows, strict=True))
        if points.is_after_a_valve(spot) and not inputs.readings[row].side
    ]
    return Filled(points, Survey(model, spots, np.array(values), tolerances), rows, shut, unsided)
