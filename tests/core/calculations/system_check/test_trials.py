"""A quick part of the trial in docs/validation.md. So few faults need wider bounds."""

from tests.core.calculations.system_check import trials


def test_faults_planted_in_epanet_are_found():
    done = [
        trial for seed in trials.REPORTED_SEEDS[:3] for trial in trials.trials_on(seed, [trials.HEAD_METER])
    ]
    assert len(done) > 30
    assert trials.LISTED.of(done) >= 0.88
    assert trials.FIRST.of(done) >= 0.75
    assert trials.LENGTH.of(done) <= 2.5
    assert trials.FALSE_ALARM.of(done) <= 0.07
    assert trials.DOUBLE_WRONG.of(done) <= 0.15
