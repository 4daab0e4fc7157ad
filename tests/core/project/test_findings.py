from dataclasses import replace

from core.calculations.registry import CALCULATIONS
from core.declaring.notices import Code, Level, Status
from core.language.messages import Style, T
from core.project.findings import Findings

LEAK = Code("leak", Level.PROBLEM, "", T("Mend it."))


def told(*cases):
    findings = Findings(Style())
    for calculation, name, warning in cases:
        findings.add_case(CALCULATIONS[calculation], Status(warning.level), [warning], name)
    return findings.gathered()


def texts(lines):
    return [Style().text(line) for line in lines]


def test_an_inherited_warning_joins_its_cause_and_keeps_its_place_when_alone():
    own = LEAK.notice(T("It leaks."))
    naming = ("system", "Farm", replace(own.at("In “North”"), origin=own))
    (both,) = told(naming, ("block", "North", own))
    assert texts(both.causes) == ["North; Farm: It leaks."]
    assert texts(told(naming)[0].causes) == ["Farm: In “North”: It leaks."]


def test_causes_with_one_remedy_stand_together_and_a_short_list_keeps_the_worst():
    (leaks,) = told(*(("block", "", LEAK.notice(T("By {n}.", n=n), severity=n)) for n in range(1, 6)))
    assert texts(leaks.at_most(2)) == ["Case 5: By 5.", "Case 4: By 4.", "And 3 more of this kind."]


def test_one_wording_at_two_levels_is_not_merged():
    grave, slight = (LEAK.notice(T("It leaks."), level=level) for level in (Level.DANGER, Level.NOTE))
    found = told(("block", "South", slight), ("block", "North", grave))
    assert [texts(each.causes) for each in found] == [["North: It leaks."], ["South: It leaks."]]


def test_a_name_that_does_not_say_which_case_is_meant_gets_its_calculation():
    leak = LEAK.notice(T("It leaks."))
    (found,) = told(("block", "North", leak), ("lateral", "North", leak), ("dripper", "Case 1", leak))
    assert texts(found.causes) == [
        "Drip block · North; Drip lateral · North; Dripper discharge · Case 1: It leaks."
    ]
