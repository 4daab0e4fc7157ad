"""What the charts along a pivot's radius share."""

import numpy as np

from core.declaring.chart import Axis, Band
from core.hydraulics.pipes import Array
from core.hydraulics.pivot import PivotRun
from core.language.messages import T
from core.language.units import (
    LENGTH,
)

MEAN_BAND = 0.10
RADIUS_AXIS = Axis(T("Radius"), LENGTH)


def relative_depths(run: PivotRun) -> Array:
    """Each open outlet's depth over the mean."""
    return np.asarray(run.flow[run.open] / run.area[run.open] / (run.flow.sum() / run.area.sum()))


def near_mean(mean: float) -> tuple[Band, ...]:
    return (Band(T("Within 10% of the mean"), "y", mean * (1 - MEAN_BAND), mean * (1 + MEAN_BAND)),)
