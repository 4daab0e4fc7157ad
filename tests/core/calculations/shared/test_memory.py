from core.calculations.registry import CALCULATIONS
from core.calculations.shared.memory import CaseMemory
from core.declaring.records import Record

BLOCK, PIVOT = CALCULATIONS["block"], CALCULATIONS["pivot"]


def test_a_value_holds_only_for_its_own_case_calculation_and_basis():
    memory, case, catalog = CaseMemory(), Record(), []
    memory.put(BLOCK, case, "found", (catalog,))
    assert memory.get(BLOCK, case, (catalog,)) == "found"
    assert memory.get(BLOCK, Record(), (catalog,)) is None
    assert memory.get(PIVOT, case, (catalog,)) is None
    assert memory.get(BLOCK, case, ([],)) is None


def test_the_case_stored_longest_ago_makes_room():
    memory, cases = CaseMemory(2), [Record(), Record(), Record()]
    for number in (0, 1, 0, 2):
        memory.put(BLOCK, cases[number], number)
    assert [memory.get(BLOCK, case) for case in cases] == [0, None, 2]


def test_forgetting_one_calculation_s_cases_leaves_the_others():
    memory = CaseMemory()
    stored = [(BLOCK, Record()), (BLOCK, Record()), (PIVOT, Record())]
    for calculation, case in stored:
        memory.put(calculation, case, "found")
    memory.keep_only(BLOCK, [stored[1][1]])
    assert [memory.get(*each) for each in stored] == [None, "found", "found"]
