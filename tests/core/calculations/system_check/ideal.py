"""How many of the trial's faults any method could declare. Run it with python -m; it takes minutes.

The ideal test knows how the trial draws its errors and its faults, and uses nothing of the check. By Neyman
and Pearson's lemma, no test beats their likelihood ratio. This estimates that ratio from EPANET's samples,
with the errors taken as normal. It only has to say that there is a fault, and not which.
"""

from contextlib import suppress
from functools import partial
from random import Random

import numpy as np
from scipy.special import logsumexp

from tests.core.calculations.system_check import trials
from tests.core.calculations.system_check.farms import seeded
from tests.core.calculations.system_check.field import Field, Unconverged, readings

FALSE_ALARMS = (0.02, 0.05)
_SOUND_STATES, _WALKS_EACH = 60, 20
# A fault that takes pressure shows so plainly that a few samples of it will do.
_SAMPLES = {"leak": 30, "clogging": 30, "wear": 30, "pump": 5, "filter": 5, "obstruction": 12, "valve": 8}


def _numbers(rows, meter):
    rows = trials.with_meter(meter, rows)
    pressures = [float(row["pressure"].split()[0]) for row in rows]
    return np.array([*pressures, *(row["flow"] for row in rows if row.get("flow") is not None)])


def _solved(field, faults):
    for fault in faults:
        with suppress(Unconverged):
            yield field.truth(fault)


class IdealTest:
    """For one farm."""

    def __init__(self, field, draw):
        exact = field.truth()
        self.exact = readings(exact)
        states = [field.truth(errors=partial(Random, draw.random())) for _ in range(_SOUND_STATES)]
        self.sound = [readings(state, draw) for state in states for _ in range(_WALKS_EACH)]
        self.faulty, self.weights = [], []
        for kind in (kind for kind, places in field.places().items() if places):
            drawn = _solved(field, (field.random_fault(kind, draw, exact) for _ in range(_SAMPLES[kind])))
            counted = [
                readings(each) for each in drawn if trials.flow_change(exact, each) >= trials.LEAST_CHANGE
            ]
            self.faulty += counted
            self.weights += [1 / len(counted) for _ in counted]

    def scores(self, walks, meter):
        """The logarithm of each walk's likelihood ratio."""
        sound, faulty, read = (
            np.array([_numbers(rows, meter) for rows in each]) for each in (self.sound, self.faulty, walks)
        )
        whiten = np.linalg.inv(np.linalg.cholesky(np.cov(sound.T))).T
        shifts, gaps = (faulty - _numbers(self.exact, meter)) @ whiten, (read - sound.mean(axis=0)) @ whiten
        ratios = gaps @ shifts.T - np.sum(shifts**2, axis=1) / 2
        return logsumexp(ratios, axis=1, b=np.array(self.weights) / sum(self.weights))


def main():
    sound, faulty = ({meter: [] for meter in trials.METERS} for _ in range(2))
    for seed in trials.REPORTED_SEEDS:
        farm = seeded(seed)
        test, walks = IdealTest(Field(farm), Random(f"ideal {seed}")), list(trials.walks_on(farm, seed))
        for meter in trials.METERS:
            single = [rows for faults, used, rows in walks if len(faults) == 1 and used == meter]
            sound[meter].extend(test.scores(test.sound, meter))
            faulty[meter].extend(test.scores(single, meter))
    for share in FALSE_ALARMS:
        for meter in trials.METERS:
            declared = np.mean(faulty[meter] > np.quantile(sound[meter], 1 - share))
            print(f"{share:.0%} of false alarms. {meter}: {declared:.1%} of {len(faulty[meter])} declared")


if __name__ == "__main__":
    main()
