"""Whatever a result table shows as out of range, the case warns of, in every calculation."""

from collections.abc import Callable
from random import Random
from typing import Any, NamedTuple

import pytest

from core.calculations.registry import CALCULATIONS
from core.declaring.fields import tables
from tests.core.calculations.seeded_cases import CASES, solved

KPA, MCA = 1000, 9806.65


class Rule(NamedTuple):
    codes: str  # any one of them will do
    shows: Callable[[Any, Any], Any]  # given a row and its case
    only_then: bool = False  # whether the warning is wrong if no row shows it


def _beyond_its_dripper(low, high, case):
    least, most = case.inputs.dripper.tested_range
    return low < least or high > most


def _over_a_class(run, case):
    """The manifold's class, or the highest pressure of the dripline on it."""
    limit = case.inputs.dripper.pressure_max
    return (run.pipe and run.pressure > run.pipe.rating) or (limit and case.results.highest_pressure > limit)


def _none_suits(table):
    return Rule(
        "none_suitable", lambda row, case: not any(each.suitable for each in getattr(case.results, table))
    )


_RANGE = "outside_tested_range not_compensating"
_DOSE = "uneven_dose uneven_round area_differs"
_MANIFOLD = [
    Rule("high_velocity", lambda row, case: row.velocity > (case.inputs.max_velocity or 2.5) * 1.001, True),
    Rule("over_pressure_class", _over_a_class, True),
]
_OUTLETS = [
    Rule("starved", lambda row, case: row.starved or (row.flow_change or 0) < -0.101),
    Rule("over_supplied", lambda row, case: (row.flow_change or 0) > 0.1),
    Rule("starved no_pressure water_stops", lambda row, case: row.lowest_pressure < 0),
]
_VERDICT = "The test's finding, which the headline and the verdicts give: the readings are not at fault."
_LIST = "Quantities with no range to keep."

# For each result table, its rules, or why it needs none.
RULES = {
    "regulator-test": {
        "residuals": [Rule("suspect_readings", lambda row, case: row.mark or row.outlet > row.inlet)],
        **dict.fromkeys(("verdicts", "set_points", "ranges", "ages", "comparisons", "groups"), _VERDICT),
        "at_no_flow": _VERDICT,
    },
    "select-regulator": {"candidates": [_none_suits("candidates")]},
    "lateral": {
        "emitters": [
            Rule("water_stops", lambda row, case: row.pressure < 100, True),
            Rule(_RANGE, lambda row, case: _beyond_its_dripper(row.pressure, row.pressure, case), True),
        ],
        "longest_table": "Other bores and slopes than the case's own, each marked in its row.",
    },
    "block": {
        "rows": [
            Rule("water_stops", lambda row, case: row.lowest_pressure < 100),
            Rule(
                _RANGE, lambda row, case: _beyond_its_dripper(row.lowest_pressure, row.highest_pressure, case)
            ),
        ],
        "manifold": _MANIFOLD,
        "sized_manifold": "Sizing keeps to the velocity and the class, so it cannot show either passed.",
        "materials": _LIST,
    },
    "drip-check": {
        "drippers": [
            Rule("blocked_drippers", lambda row, case: row.state == "blocked", True),
            Rule("uneven_drippers", lambda row, case: row.state in ("low", "high")),
            Rule("uneven_drippers off_nominal", lambda row, case: row.state.startswith("clogged")),
            Rule("uneven_pressure off_pressure not_compensating", lambda row, case: "short" in row.state),
            Rule("no_pressure", lambda row, case: row.state == "no-pressure" or row.pressure == 0, True),
        ]
    },
    "dripper-test": {"pressures": _VERDICT, "k_in_units": _LIST},
    "injection": {
        "shifts": [
            Rule("will_not_dissolve", lambda row, case: row.charges, True),
            Rule("shift_not_planned", lambda row, case: not (row.duration or row.charge_duration)),
            Rule(
                "unreadable_differential",
                lambda row, case: row.setting and row.upstream - row.downstream < 5 * KPA,
            ),
        ],
        "doses": [Rule(_DOSE, lambda row, case: abs(row.deviation or 0) > 0.1)],
    },
    "gate-valve-test": {
        "samples": [Rule("sample_differs", lambda row, case: row.differs, True)],
        "curves": [Rule("poor_fit suspect_readings", lambda row, case: row.r2 < 0.8)],
    },
    "venturi-test": {
        "inlets": [
            Rule("no_motive_flow", lambda row, case: row.motive_flow is None),
            Rule("single_point", lambda row, case: row.count == 1),
        ],
        "points": [
            Rule("suspect_readings", lambda row, case: row.motive_flow and row.suction > row.motive_flow)
        ],
    },
    "select-gate-valve": {"candidates": [_none_suits("candidates")]},
    "pivot": {
        "outlets": [
            Rule("not_regulating", lambda row, case: row.regulating is False, True),
            Rule("no_pressure", lambda row, case: row.nozzle and row.inlet <= 0),
            Rule("pipe_not_full", lambda row, case: row.line < 0),
            Rule(
                "outside_tested_range",
                lambda row, case: (
                    row.nozzle
                    and (model := case.inputs.model)
                    and not (model.is_ideal or model.is_tested(row.inlet, row.flow))
                ),
            ),
        ],
        "positions": [
            Rule("not_regulating regulation_lost_elsewhere", lambda row, case: row.lost),
            Rule("no_pressure", lambda row, case: row.lowest_inlet <= 0),
            Rule("low_uniformity", lambda row, case: row.uniformity < 0.9),
            Rule("end_gun_pressure", lambda row, case: (row.gun_pressure or 3e5) < 294 * KPA),
            Rule(
                "outside_tested_range",
                lambda row, case: case.inputs.model and row.highest_inlet > case.inputs.model.inlet_max,
            ),
        ],
        "regulators": "Other regulators than the case's own, each with its reason.",
        "parts": _LIST,
        "timer": _LIST,
    },
    "catch-cans": {
        "stretches": [Rule("off_mean", lambda row, case: abs(row.deviation) > 0.1)],
        "lines": _VERDICT,
    },
    "system-check": {
        "faults": [Rule("fault_found", lambda row, case: row.probability > 0, True)],
        "compared": [
            Rule("fault_found unexplained_readings suspected_misreading", lambda row, case: row.is_off)
        ],
        "outlets": [Rule("fault_found", lambda row, case: abs(row.flow_change) > 0.1)],
        "unseen": "What the readings could not show, which a note or `too_few_readings` tells.",
    },
    "pump-test": {
        "savings": [
            Rule("pump_worn low_efficiency", lambda row, case: row.measure == "repair"),
            Rule("throttled", lambda row, case: row.measure != "repair", True),
        ],
        "points": [Rule("doubtful_efficiency", lambda row, case: row.pump_efficiency > 0.9)],
    },
    "run-time": {
        "shifts": [Rule("day_too_short", lambda row, case: row.hours > 86_400 * case.results.watering.days)],
        "outlets": [Rule("unequal_shift", lambda row, case: row.excess > 0.1, True)],
        "timer": _LIST,
    },
    "system": {
        "shifts": [
            Rule("cavitation", lambda row, case: row.npsh_margin is not None and row.npsh_margin < 0.5 * MCA),
            Rule("pipe_not_full", lambda row, case: row.flow and row.downstream < -1),
        ],
        "outlets": _OUTLETS,
        "positions": _OUTLETS,
        "pipes": [
            Rule("over_pressure_class", lambda row, case: row.within_class is False),
            Rule("high_velocity", lambda row, case: row.velocity > 2.5),
            Rule("pipe_not_full", lambda row, case: row.flow and row.end_pressure < -1),
        ],
        "materials": _LIST,
        "pumps": [_none_suits("pumps")],
    },
}


@pytest.mark.parametrize("name", CALCULATIONS)
def test_every_result_table_has_rules_or_a_reason(name):
    assert set(RULES.get(name, ())) == {table.name for table in tables(CALCULATIONS[name].results)}
    assert all(RULES.get(name, {}).values())


def _rules(name):
    return [
        (table, rule) for table, rules in RULES[name].items() if isinstance(rules, list) for rule in rules
    ]


@pytest.mark.parametrize("name", [name for name in RULES if _rules(name)])
def test_whatever_a_table_shows_as_out_of_range_is_warned_of(name):
    make, count = CASES[name]
    met, spared = set(), set()
    for seed in range(count):
        case = solved(name, **make(Random(seed)))
        warned = {warning.code for warning in case.warnings}
        assert case.results is None or case.charts()
        for table, rule in _rules(name) if case.results else ():
            is_warned = bool(warned & set(rule.codes.split()))
            if any(rule.shows(row, case) for row in getattr(case.results, table)):
                assert is_warned, f"seed {seed}: {table} shows what {rule.codes} should tell"
                met.add((table, rule))
            elif is_warned:
                assert not rule.only_then, f"seed {seed}: no row of {table} bears out {rule.codes}"
            else:
                spared.add((table, rule))
    # A rule that no case meets, or a warning that every case has, would prove nothing.
    assert [(table, rule.codes) for table, rule in _rules(name) if (table, rule) not in met & spared] == []
