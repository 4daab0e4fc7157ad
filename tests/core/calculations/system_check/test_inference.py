import numpy as np
import pytest

from core.calculations.system_check.inference.departures import Part
from core.calculations.system_check.inference.response import response
from core.calculations.system_check.points import Points, model_of
from tests.core.calculations.system_check.farms import Farm
from tests.core.calculations.system_check.sample import BLOCKS, FIELDS, PIPES

# Each changes some pressure by a few kPa.
STEPS = {Part.HEAD_BLOCKAGE: 1e8, Part.OBSTRUCTION: 1e8, Part.THROTTLE: 1e8, Part.LEAK: 5e-8}
STEPS |= {Part.ELEVATION: 0.2, Part.WATER_LEVEL: 0.2, Part.EXPONENT: 0.04}


@pytest.fixture(scope="module")
def model():
    """With a well, a booster to a fixed flow, a reducing valve on a main and one at an outlet."""
    changes = {
        "T2": {"setting": 150, "kv": 80},
        "B": {"setting": 90},
        "A": {"boost": 30, "feeds": None, "flow": 10},
    }
    pipes = [row | changes.get(row["end"], {}) for row in PIPES]
    return model_of(Farm(BLOCKS, **FIELDS | {"pipes": pipes, "specific_capacity": 20}).system.results)


@pytest.mark.parametrize("part", Part, ids=lambda part: part.name)
def test_the_linear_response_is_that_of_the_solver(model, part):
    spots = [spot for spot in Points(model).readable() if spot.run == 0]
    # With a weak pump, a fixed flow is away from its described pressure.
    weak = model.departures.joined({Part.PUMP_HEAD: -0.08, Part.EXPONENT: 2.5})
    state, scale = model.solve(0, weak), np.where([spot.is_flow for spot in spots], 1e8, 1)
    linear, step, largest = response(model, state, spots), STEPS.get(part, 0.01), 0
    for pipe in range(len(model.departures.split(weak)[part])):
        if part is Part.THROTTLE and not (model.has_valve[pipe] or pipe in model.outlets):
            continue
        departures = weak.copy()
        departures[index := model.departures.index(part, pipe)] += step
        solved = scale * (model.solve(0, departures).read(spots) - state.read(spots))
        assert scale * linear[:, index] * step == pytest.approx(solved, abs=0.03 * abs(solved).max() + 5)
        largest = max(largest, abs(solved).max())
    assert largest > 50
