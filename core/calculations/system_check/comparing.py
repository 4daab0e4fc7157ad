"""Each reading beside what the described system gives."""

from typing import NamedTuple

import numpy as np

from core.calculations.system_check.inference.fitting import Fit
from core.calculations.system_check.inference.nodes import Spot
from core.calculations.system_check.results import ComparedRow
from core.calculations.system_check.sheet import Filled
from core.language.messages import Amount
from core.language.units import FLOW, GAUGED_PRESSURE

_OFF = 3.0  # standard deviations


class Compared(NamedTuple):
    row: int  # of the table of readings, from 0
    spot: Spot
    value: float
    expected: float
    distance: float  # between the two, in standard deviations of all the errors that are allowed

    @property
    def is_off(self) -> bool:
        return self.distance > _OFF

    @property
    def amounts(self) -> tuple[Amount, Amount]:
        """As read, and as expected."""
        quantity = FLOW if self.spot.is_flow else GAUGED_PRESSURE
        return Amount(self.value, quantity), Amount(self.expected, quantity)


def compared(sheet: Filled, described: Fit) -> list[Compared]:
    """In the order of the survey's spots."""
    survey = sheet.survey
    spread = described.noise * np.sqrt(1 + np.sum(described.slopes**2, axis=1))
    expected, distances = survey.values - described.gaps, np.abs(described.gaps) / spread
    columns = (survey.values.tolist(), expected.tolist(), distances.tolist())
    return [Compared(*each) for each in zip(sheet.rows, survey.spots, *columns, strict=True)]


def compared_rows(sheet: Filled, readings: list[Compared]) -> list[ComparedRow]:
    """A row's pressure and flow stand together again."""
    by_row: dict[int, list[Compared]] = {}
    for each in readings:
        by_row.setdefault(each.row, []).append(each)
    rows = []
    for row, own in by_row.items():
        pressure = next((each for each in own if not each.spot.is_flow), None)
        flow = next((each for each in own if each.spot.is_flow), None)
        point, side = sheet.points.address(own[0].spot)
        listed = ComparedRow(
            row=row + 1,
            shift=sheet.survey.model.runs[own[0].spot.run].shift,
            point=point,
            side=side,
            pressure=pressure.value if pressure else None,
            expected_pressure=pressure.expected if pressure else None,
            flow=flow.value if flow else None,
            expected_flow=flow.expected if flow else None,
            is_off=any(each.is_off for each in own),
        )
        rows.append(listed)
    return rows
