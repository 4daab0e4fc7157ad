"""Faults planted in EPANET on seeded farms, and how often the check finds them."""

from collections.abc import Callable
from functools import partial
from random import Random
from statistics import mean
from textwrap import wrap
from typing import NamedTuple

from tests.core.calculations.system_check.farms import seeded
from tests.core.calculations.system_check.field import Field, metered_at, readings

LEAST_CHANGE = 0.1
_TRIES = 6
NO_METER, HEAD_METER, OUTLET_METERS = METERS = ("No meter", "Meter at the head", "And at each outlet")
# The method's limits were chosen on seeds below 10 and from 1000 up, and never on these.
REPORTED_SEEDS = range(101, 141)


class Trial(NamedTuple):
    seed: int
    planted: tuple  # no fault, one or two
    meter: str
    verdict: str
    listed: list  # (kind, place), the likeliest first
    unseen: list  # (kind, place) of what the answer says that it could not have seen
    is_pumped: bool

    @property
    def is_listed(self):
        return any((fault.kind, fault.place) in self.listed for fault in self.planted)

    @property
    def is_first(self):
        return any([(fault.kind, fault.place)] == self.listed[:1] for fault in self.planted)


def flow_change(sound, faulty):
    """The largest in any shift, of an outlet's flow or the pump's."""
    pairs = [(sound[shift].arriving["pump"], real.arriving["pump"]) for shift, real in faulty.items()]
    pairs += [
        (sound[shift].drawn[at], flow) for shift, real in faulty.items() for at, flow in real.drawn.items()
    ]
    return max(abs(flow / before - 1) for before, flow in pairs)


def _counted(field, kind, draw, errors, sound):
    """A fault of this kind that changes a flow enough, or None if a few tries give none."""
    for _ in range(_TRIES):
        fault = field.random_fault(kind, draw, sound)
        if flow_change(sound, field.truth(fault, errors=errors)) >= LEAST_CHANGE:
            return fault
    return None


def situations(field, seed):
    """The farm sound four times, with each kind of fault, and with two at once twice.

    Each is the faults and the truth. Each has errors of its own in the description.
    """
    draw = Random(f"faults {seed}")
    kinds = [kind for kind, places in field.places().items() if places]
    for wanted in [*[[]] * 4, *([kind] for kind in kinds), draw.sample(kinds, 2), draw.sample(kinds, 2)]:
        errors = partial(Random, draw.random())
        sound = field.truth(errors=errors)
        found = [_counted(field, kind, draw, errors, sound) for kind in wanted]
        if all(found):
            faults = tuple(found)
            yield faults, field.truth(*faults, errors=errors) if faults else sound


def walks_on(farm, seed):
    """For each situation and each set of meters: the faults, the meters, and the readings."""
    draw = Random(f"gauges {seed}")
    for faults, truth in situations(Field(farm), seed):
        rows = readings(truth, draw)
        for meter in METERS:
            yield faults, meter, with_meter(meter, rows)


def with_meter(meter, rows):
    return rows if meter == OUTLET_METERS else metered_at(["Head"] if meter == HEAD_METER else [], rows)


def trials_on(seed, meters=METERS):
    farm = seeded(seed)
    for faults, meter, rows in walks_on(farm, seed):
        if meter in meters:
            case = farm.check(rows)
            assert case.error is None, case.problem
            listed, unseen = (
                [(row.kind, row.place) for row in table]
                for table in (case.results.faults, case.results.unseen)
            )
            yield Trial(
                seed, faults, meter, case.results.verdict, listed, unseen, "pump_curve" in farm.fields
            )


class Figure(NamedTuple):
    """A row of the table: the mean of `value` over the trials that it is `among`."""

    label: str
    among: Callable[[Trial], bool]
    value: Callable[[Trial], float]
    target: str = ""
    shown: str = ".1%"

    def of(self, trials):
        return mean(float(self.value(trial)) for trial in trials if self.among(trial))


def _with(count, *kinds):
    return lambda trial: len(trial.planted) == count and (not kinds or trial.planted[0].kind in kinds)


def _ends(verdict):
    return lambda trial: trial.verdict == verdict


def _is_one_on_a_pumped_farm(trial):
    return len(trial.planted) == 1 and trial.is_pumped


def _is_listed(trial):
    return trial.is_listed


def _is_listed_or_owned_up_to(trial):
    return trial.is_listed or (trial.planted[0].kind, trial.planted[0].place) in trial.unseen


def _is_wrong(trial):
    return trial.verdict == "fault" and not trial.is_listed


LISTED = Figure("One fault: it is in the list", _with(1), _is_listed, "≥ 95%")
FIRST = Figure("… it is first", _with(1), lambda trial: trial.is_first, "≥ 80%")
LENGTH = Figure(
    "… mean length of a list",
    lambda trial: len(trial.planted) == 1 and bool(trial.listed),
    lambda trial: len(trial.listed),
    "≤ 2.5",
    ".2f",
)
WRONG = Figure("… a list without it", _with(1), _is_wrong)
FALSE_ALARM = Figure("No fault: one is declared", _with(0), _ends("fault"), "≤ 5%")
DOUBLE_WRONG = Figure("… a list with neither", _with(2), _is_wrong)
FIGURES = (
    LISTED,
    FIRST,
    LENGTH,
    WRONG,
    Figure("… unexplained", _with(1), _ends("unexplained")),
    Figure("… taken as described", _with(1), _ends("as_described")),
    Figure("… listed, or named as one that could not have been seen", _with(1), _is_listed_or_owned_up_to),
    Figure(
        "In the list: pump, filter, obstruction or valve",
        _with(1, "pump", "filter", "obstruction", "valve"),
        _is_listed,
    ),
    Figure("… leak", _with(1, "leak"), _is_listed),
    Figure("… clogging or wear", _with(1, "clogging", "wear"), _is_listed),
    Figure("On pump-fed farms: in the list", _is_one_on_a_pumped_farm, _is_listed),
    Figure("… first", _is_one_on_a_pumped_farm, lambda trial: trial.is_first),
    FALSE_ALARM,
    Figure("… unexplained", _with(0), _ends("unexplained")),
    Figure("Two faults: unexplained", _with(2), _ends("unexplained")),
    Figure("… a true one is in the list", _with(2), _is_listed),
    Figure("… taken as described", _with(2), _ends("as_described")),
    DOUBLE_WRONG,
)


# Reread this when the figures move.
_OUTCOME = (
    "The first target is met only with a meter at each outlet, and the second only with a meter. What is "
    "missed is mostly clogging or wear that moves no reading beyond its errors. With gauges alone, "
    "[an ideal test](methods/system-check.md#what-any-method-could-reach) misses nearly as many."
)


def markdown():
    trials = [trial for seed in REPORTED_SEEDS for trial in trials_on(seed)]
    by_meter = [[trial for trial in trials if trial.meter == meter] for meter in METERS]
    sound, single, double = (sum(map(_with(count), by_meter[0])) for count in range(3))
    rows = (
        [figure.label, figure.target, *(format(figure.of(own), figure.shown) for own in by_meter)]
        for figure in FIGURES
    )
    about = (
        f"**The check has met no real field.** On {len(REPORTED_SEEDS)} seeded farms, EPANET 2.3 solved "
        f"{single} single faults, {double} double ones and {sound} sound states. A fault counts if it "
        f"changes the flow of an outlet or of the source by {LEAST_CHANGE:.0%} or more. The pressure is read "
        "at the pump, the head and each running outlet, in every shift. The farms and their errors are "
        "given with the [method](methods/system-check.md#the-trial)."
    )
    return [
        "## System field check: faults planted in EPANET",
        "",
        *wrap(about, 118, break_on_hyphens=False),
        "",
        f"| | Target | {' | '.join(METERS)} |",
        "|---|--:|--:|--:|--:|",
        *(f"| {' | '.join(row)} |" for row in rows),
        "",
        *wrap(_OUTCOME, 118, break_on_hyphens=False),
    ]
