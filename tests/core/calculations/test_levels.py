import re
import runpy

import pytest

from core.api import calculate
from core.calculations.registry import CALCULATIONS, every_code
from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.declaring.notices import Level
from core.declaring.records import record_of
from core.language.messages import Style
from core.project.plain import plain_case
from tests.support import ROOT

PLANTED = [
    each
    for file in sorted((ROOT / "tests" / "core" / "calculations").rglob("planted.py"))
    for each in runpy.run_path(str(file))["PLANTED"]
]
ORDER = ["danger", "problem", "doubt", "note"]


def case_of(planted):
    if not planted.sources:
        return calculate(planted.calculation, **planted.fields)
    evaluator = Evaluator(Catalog())
    evaluator.follow(
        {
            CALCULATIONS[name]: [record_of(CALCULATIONS[name].inputs, **each) for each in cases]
            for name, cases in planted.sources.items()
        }
    )
    chosen = CALCULATIONS[planted.calculation]
    outcome = evaluator.outcome(chosen, record_of(chosen.inputs, **planted.fields))
    return plain_case(outcome, Style())


@pytest.mark.parametrize("planted", PLANTED, ids=lambda each: f"{each.calculation}-{each.code}")
def test_the_headline_names_a_planted_fault_and_a_remedy_follows(planted):
    case = case_of(planted)
    assert case["error"] is None, case["error"]
    first = case["warnings"][0]
    assert (case["status"], first["level"], first["code"]) == (planted.level, planted.level, planted.code)
    assert planted.names
    assert [words for words in planted.names if words not in case["answer"]] == [], case["answer"]
    levels = [each["level"] for each in case["warnings"]]
    assert levels == sorted(levels, key=ORDER.index)
    assert all(each["remedy"] for each in case["warnings"] if each["level"] in ORDER[:2])
    assert len({each["message"] for each in case["warnings"]}) == len(levels)


def test_every_danger_and_problem_has_a_planted_case_and_a_remedy():
    grave = [code for code in every_code() if code.level >= Level.PROBLEM]
    assert {code.name for code in grave} - {each.code for each in PLANTED} == set()
    assert [code.name for code in grave if code.remedy is None] == []


def test_each_code_is_declared_once_and_none_that_was_released_has_gone():
    names = [code.name for code in every_code()]
    assert len(names) == len(set(names))
    released = (ROOT / "tests" / "samples" / "warning-codes-1.1.txt").read_text().split()
    assert set(released) - set(names) == set()


def test_codes_are_declared_only_where_the_registry_finds_them():
    files = (file for file in (ROOT / "core").rglob("*.py") if file.name != "codes.py")
    assert [file.name for file in files if re.search(r"= Code\(", file.read_text(encoding="utf-8"))] == []


def test_the_table_in_the_manual_is_up_to_date():
    tool = runpy.run_path(str(ROOT / "build" / "warning_table.py"))
    page = tool["PAGE"].read_text(encoding="utf-8")
    assert "`starved`" in page
    assert tool["with_table"](page) == page, "Run python build/warning_table.py"
