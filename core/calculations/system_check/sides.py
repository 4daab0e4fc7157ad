"""On which side of a valve the gauge stood, where the sheet does not say."""

import math
from dataclasses import replace

from core.calculations.system_check.findings import Findings
from core.calculations.system_check.inference.diagnosis import Verdict, diagnose
from core.calculations.system_check.inputs import Inputs
from core.calculations.system_check.sheet import Filled

_BEFORE_ODDS = 0.1  # against after, which is what the sheet asks for
_HIGH = 2.0  # standard deviations, from which a reading may belong before its valve


def _before_valves(sheet: Filled) -> Filled:
    spots = list(sheet.survey.spots)
    for index in sheet.unsided:
        spots[index] = spots[index]._replace(node=spots[index].node - 1)
    return sheet._replace(survey=replace(sheet.survey, spots=spots))


def on_the_likelier_side(inputs: Inputs, sheet: Filled) -> Findings:
    """One person reads all the valves alike, so those with no side are all after, or else all before."""
    after = Findings(inputs, sheet, diagnose(sheet.survey))
    unsided = [after.readings[index] for index in sheet.unsided]
    if not any(each.value > each.expected and each.distance > _HIGH for each in unsided):
        return after
    moved = _before_valves(sheet)
    before = diagnose(moved.survey)
    is_explained = before.verdict is not Verdict.UNEXPLAINED or before.misreading is not None
    if is_explained and before.evidence + math.log(_BEFORE_ODDS) > after.diagnosis.evidence:
        return Findings(inputs, moved, before, if_after_valves=after.diagnosis)
    return after
