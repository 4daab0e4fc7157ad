"""Interpolated states against the solver's own, which the other tests hold to EPANET."""

import pytest

from core.hydraulics.block.solver import solve
from core.hydraulics.block.states import States
from tests.core.calculations.drip.block.cases import COMPENSATING, HUMP, A, B, outcome

BLOCKS = {
    "level": A,
    "sloping": B,
    "much friction": A | {"emitters": 330},
    "laminar": A | {"k": 0.016, "x": 1, "emitters": 280},
    "compensating": A | COMPENSATING,
    "over a crest": A | HUMP,
}


@pytest.mark.parametrize("name", BLOCKS)
def test_a_state_between_two_rungs_is_that_of_a_solve(name):
    designed = outcome(**BLOCKS[name]).results.consumer.designed
    states = States(designed.block, designed.state)
    for inlet in (40e3, 85e3, 107e3, 135e3, 262e3):
        found, exact = states.at(inlet), solve(designed.block, inlet)
        assert (abs(found.pressure - exact.pressure) <= 0.0002 * abs(exact.pressure)).all()
        assert found.drawn == pytest.approx(exact.drawn, rel=0.0002)
